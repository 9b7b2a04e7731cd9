import type { Atom } from './infer.js';

/**
 * Data as a reader or a snapshot shows it: `readonly` at every depth.
 *
 * @example
 * function connect(config: Reader<Infer<typeof configSchema>>) {}
 */
export type Reader<T> = T extends Atom
  ? T
  : T extends Date
    ? Readonly<Date>
    : T extends ReadonlyMap<infer K, infer V>
      ? ReadonlyMap<Reader<K>, Reader<V>>
      : T extends ReadonlySet<infer V>
        ? ReadonlySet<Reader<V>>
        : T extends object
          ? { readonly [K in keyof T]: Reader<T[K]> }
          : T;

/**
 * Data as a writer shows it. A key that partial data still lacks reads as `undefined`.
 *
 * @example
 * function rename(state: Writer<Infer<typeof person>>) { state.name = 'Ada'; }
 */
export type Writer<T> = T;

/**
 * Data as `plain` gives it: with no `readonly`, at any depth.
 *
 * @example
 * const options: Plain<typeof config.db> = plain(config.db);
 */
export type Plain<T> = T extends Atom
  ? T
  : T extends Readonly<Date>
    ? Date
    : T extends ReadonlyMap<infer K, infer V>
      ? Map<Plain<K>, Plain<V>>
      : T extends ReadonlySet<infer V>
        ? Set<Plain<V>>
        : T extends object
          ? { -readonly [K in keyof T]: Plain<T[K]> }
          : T;

/** One operation of JSON Patch (RFC 6902). */
export type Patch =
  | { op: 'add' | 'test'; path: string; value: unknown }
  | { op: 'replace'; path: string; value: unknown; sameAs?: string }
  | { op: 'remove'; path: string }
  | { op: 'move' | 'copy'; path: string; from: string };

/** What a listener of `watch` gets: the patches that redo the change, and those that undo it. */
export interface Change {
  patches: Patch[];
  inverse: Patch[];
  /** The `origin` that was given to `transaction`, `applyPatch` or `reconcile`, if one was. */
  origin?: unknown;
}

/** What `watch` takes. */
export interface WatchOptions {
  /** For an assigned container, reports what differs from the one that it replaces. */
  minimal?: boolean | undefined;
}

/** What `transaction`, `applyPatch` and `reconcile` take. */
export interface ChangeOptions {
  /** Any value that tells listeners where the change came from. */
  origin?: unknown;
}

/** What `history` takes. */
export interface HistoryOptions {
  /** How many steps can be undone. By default, all. */
  limit?: number | undefined;
  /** Leaves out the changes that have an `origin`: all, or those whose origin passes the test. */
  ignore?: boolean | ((origin: unknown) => unknown) | undefined;
}

/** What `history.group()` gives. Once the group has ended, both methods do nothing. */
export interface HistoryGroup {
  /** Makes one step of the changes since the group began. */
  end(this: void): void;
  /** Takes back the changes since the group began, and leaves no step. */
  cancel(this: void): void;
}

/** What `history` gives. */
export interface History {
  /** Takes back the last step, and tells whether there was one. */
  undo(this: void): boolean;
  /** Makes the last step that was undone again, and tells whether there was one. */
  redo(this: void): boolean;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /**
   * Begins a group: all changes until its `end()` are one step, across events and `await`s.
   *
   * @example
   * const drag = edits.group();
   * element.onpointerup = drag.end;
   */
  group(this: void): HistoryGroup;
  /** Forgets all steps. */
  clear(this: void): void;
  /** Forgets all steps, and records no more. */
  stop(this: void): void;
}

/** `Reader`, under its name in `@studio/schema`. */
export type SchemaReader<T> = Reader<T>;

/** `Writer`, under its name in `@studio/schema`. */
export type SchemaWriter<T> = Writer<T>;
