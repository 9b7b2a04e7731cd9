import type { PersistOptions, PersistStorage } from '../../types/persist.js';
import { isThenable } from '../engine/interpreter/halt.js';
import { demand } from '../issues/error.js';
import type { Task } from './queue.js';

/** With all of them taken, the last is used again. Two tabs of different versions could otherwise fill the storage. */
const MAX_BACKUPS = 9;

export function demandStorage(storage: unknown): void {
  const hasMethod = (name: string): boolean =>
    typeof Reflect.get(Object(storage) as object, name) === 'function';
  const isStorage = ['getItem', 'setItem', 'removeItem'].every(hasMethod);
  // A storage may hold anything, so the message does not show it.
  demand(isStorage || storage === undefined, 'storage of type', typeof storage);
}

/** One key of a storage, with its backups. */
export class Item {
  /** What the storage held when it was last read or written. It is `undefined` before the first read. */
  text: string | null | undefined;
  /** The state lacks something that `text` has, so `text` gets a backup before it is overwritten. */
  needsBackup = false;
  isSynchronous = false;
  private readonly backupKeys: string[];

  constructor(
    private readonly key: string,
    private source: PersistOptions['storage'],
  ) {
    this.backupKeys = Array.from(
      { length: MAX_BACKUPS },
      (_, index) => `${key}.backup${index ? `.${index + 1}` : ''}`,
    );
  }

  /** A browser may throw for the mere mention of `localStorage`, so a function is called only now. */
  get storage(): PersistStorage | undefined {
    if (typeof this.source === 'function' && !('getItem' in this.source))
      this.source = this.source();
    return this.source as PersistStorage | undefined;
  }

  /** Returns the text if it is new. */
  *read(): Task<string | undefined> {
    const text = yield* this.get(this.key);
    if (text === this.text) return undefined;
    // Someone else has overwritten or removed the text, and was the one to keep it.
    this.needsBackup = false;
    this.text = text;
    return text ?? undefined;
  }

  *write(text: string): Task {
    if (text === this.text) return;
    if (this.needsBackup) yield* this.backUp(this.text!);
    this.needsBackup = false;
    yield this.storage!.setItem(this.key, text);
    this.text = text;
  }

  *remove(): Task {
    for (const key of [this.key, ...this.backupKeys]) yield this.storage?.removeItem(key);
    this.needsBackup = false;
    this.text = null;
  }

  private *backUp(text: string): Task {
    for (const key of this.backupKeys) {
      const kept = yield* this.get(key);
      if (kept === text) return;
      if (kept === null || key === this.backupKeys.at(-1))
        return void (yield this.storage!.setItem(key, text));
    }
  }

  private *get(key: string): Task<string | null> {
    const answer = this.storage?.getItem(key);
    this.isSynchronous = !isThenable(answer);
    const text: unknown = (yield answer) ?? null;
    demand(text === null || typeof text === 'string', 'item of type', typeof text);
    return text;
  }
}
