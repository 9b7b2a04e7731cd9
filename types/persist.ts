import type { Issue } from './issue.js';

/** Where text is kept, such as `localStorage`. Each method may return a promise. */
export interface PersistStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  setItem(key: string, text: string): unknown;
  removeItem(key: string): unknown;
}

/** A key of the state, or a path that starts with one: `'auth.token'` or `['auth', 'token']`. */
export type SavedKey<T> =
  | (keyof T & string)
  | `${(keyof T & string) | '*'}.${string}`
  | readonly [(keyof T & string) | '*', ...(string | number)[]];

/** What `persist` takes. */
export interface PersistOptions<T = Record<string, unknown>> {
  /** The name of the item in the storage. */
  key: string;
  /** A function is called on first use. With `undefined`, as on a server, nothing is read or saved. */
  storage: PersistStorage | (() => PersistStorage | undefined) | undefined;
  /** What to save. By default everything except secrets, which are saved only if they are named. */
  keys?: readonly SavedKey<T>[] | undefined;
  /** The version of the state's shape. By default 0. */
  version?: number | undefined;
  /** Returns the saved state of an older version in today's shape, or a promise of it. */
  migrate?(this: void, saved: unknown, version: number): unknown;
  /** Nothing is read or saved until `load()` is called. */
  manual?: boolean | undefined;
  /** For how many milliseconds changes are collected into one save. By default 100. */
  delay?: number | undefined;
  /** Gets each problem of loading and saving. By default `console.error`. */
  onError?: ((error: PersistError) => void) | undefined;
}

/** What `persist` returns. It is also the `origin` of the changes that it makes. No promise here rejects. */
export interface Persistence {
  /** Resolves when the first load has ended. */
  readonly ready: Promise<void>;
  /** Reads the storage, and merges what it holds into the state. */
  load(this: void): Promise<void>;
  /** Saves now. Resolves to whether every change is saved. */
  flush(this: void): Promise<boolean>;
  /** Removes the saved text and its backups. The state stays, and its next change is saved. */
  clear(this: void): Promise<void>;
  /** Saves the changes so far, and then neither saves nor loads. */
  stop(this: void): Promise<boolean>;
}

/** What `onError` gets, and what `serialize` and `deserialize` throw. */
export interface PersistError extends Error {
  code:
    | 'E_DROPPED'
    | 'E_UNREADABLE'
    | 'E_NEWER_VERSION'
    | 'E_MIGRATION'
    | 'E_STORAGE'
    | 'E_UNSERIALIZABLE'
    | 'E_LIMIT';
  /** For `E_DROPPED`: why each saved value was dropped. */
  issues: Issue[];
}
