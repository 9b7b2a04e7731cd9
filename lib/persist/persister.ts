import type { Persistence, PersistError, PersistOptions } from '../../types/persist.js';
import type { Cell } from '../guard/graph/cell.js';
import { reportError } from '../issues/error.js';
import { render } from '../issues/render.js';
import { unrecordedOrigins } from '../state/history/unrecorded.js';
import { subscribe } from '../state/watch/watcher.js';
import { asPersistError, persistError } from './error.js';
import { Item } from './item.js';
import { followPage, isHidden } from './page.js';
import { Queue, type Task } from './queue.js';
import type { SavedState } from './saved-state.js';
import { decode, encode, type Envelope } from './text/envelope.js';

export interface Settings extends Pick<PersistOptions, 'key' | 'storage'> {
  version: number;
  delay: number;
  migrate: PersistOptions['migrate'];
  onError: (error: PersistError) => void;
}

/** Decides when one writer is loaded and saved. */
export class Persister {
  readonly handle: Persistence;
  private readonly item: Item;
  private readonly queue = new Queue();
  private readonly unsubscribe: () => void;
  private resolveReady!: () => void;
  /** It is set by the first `load()`, before which the storage is left alone. */
  private leavePage: (() => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isDirty = false;
  private isStopped = false;

  constructor(
    private readonly root: Cell,
    private readonly state: SavedState,
    private readonly settings: Settings,
  ) {
    this.item = new Item(settings.key, settings.storage);
    this.handle = {
      ready: new Promise((resolve) => (this.resolveReady = resolve)),
      load: () => this.load(),
      flush: () => this.flush(),
      clear: () => this.queue.run(this.remove()),
      stop: () => this.stop(),
    };
    unrecordedOrigins.add(this.handle);
    this.unsubscribe = subscribe(root, {
      pattern: undefined,
      listener: ({ origin }) => origin === this.handle || this.noteChange(),
    });
  }

  private noteChange(): void {
    this.isDirty = true;
    if (!this.leavePage) return;
    // A listener of `pagehide` may write after ours has run, and no timer fires after that.
    if (isHidden()) void Promise.resolve().then(this.handle.flush);
    else this.timer ??= setTimeout(() => void this.flush(), this.settings.delay);
  }

  private async load(): Promise<void> {
    if (this.isStopped) return;
    const { key } = this.settings;
    this.leavePage ??= followPage(key, this.handle.load, this.handle.flush);
    await this.queue.run(this.read());
    if (this.isDirty && !this.isStopped) this.noteChange();
    this.resolveReady();
  }

  private flush(): Promise<boolean> {
    clearTimeout(this.timer);
    this.timer = undefined;
    return this.queue.run(this.save());
  }

  private stop(): Promise<boolean> {
    this.state.detach();
    this.isStopped = true;
    this.unsubscribe();
    this.leavePage?.();
    this.resolveReady();
    return this.flush();
  }

  /** Returns whether the state has taken in all that it can of the storage, so that it may be saved over it. */
  private *read(): Task<boolean> {
    const { item } = this;
    const isFirst = item.text === undefined;
    let text: string | undefined;
    try {
      text = yield* item.read();
    } catch (thrown) {
      return this.report(thrown, 'E_STORAGE', 'The storage failed to read');
    }
    if (text === undefined) return true;
    item.needsBackup = true;
    try {
      const saved = decode(text);
      const migrated = yield* this.migrated(saved);
      yield* this.committed();
      const { issues, hasConflict } = this.state.takeIn(migrated, this.handle);
      // Between tabs the later change wins, as it would within one.
      item.needsBackup = issues.length > 0 || (isFirst && hasConflict);
      this.isDirty ||= isFirst && migrated !== saved;
      if (issues.length)
        throw persistError('E_DROPPED', `Saved values were dropped: ${issues[0].message}`, {
          issues,
        });
    } catch (thrown) {
      this.report(thrown, 'E_UNREADABLE', 'The saved state could not be loaded');
    }
    return true;
  }

  private *migrated(saved: Envelope): Task<Envelope> {
    const { version, migrate } = this.settings;
    const versions = `version ${saved.version} to version ${version}`;
    if (saved.version > version)
      throw persistError('E_NEWER_VERSION', `The saved state cannot go back from ${versions}`);
    if (saved.version === version || !migrate) return saved;
    try {
      const state = yield migrate(saved.state, saved.version);
      if (typeof state === 'object' && state) return { ...saved, state };
    } catch (cause) {
      throw persistError('E_MIGRATION', `migrate threw on the way from ${versions}`, { cause });
    }
    throw persistError('E_MIGRATION', `migrate returned no state on the way from ${versions}`);
  }

  private *save(): Task<boolean> {
    const { item } = this;
    yield* this.committed();
    if (!this.isDirty) return true;
    if (!this.leavePage) return false;
    // The event of another tab's save may still be on its way. A slow read here could outlast the page.
    const mustRead = item.text === undefined || item.isSynchronous;
    if (mustRead && !(yield* this.read())) return false;
    try {
      if (!item.storage) return false;
      const state = this.state.current();
      this.isDirty = false;
      yield* item.write(encode(this.state.envelope(state, this.settings.version)));
      this.state.noteSaved(state);
      return true;
    } catch (thrown) {
      this.isDirty = true;
      return this.report(thrown, 'E_STORAGE', 'The storage failed to save');
    }
  }

  private *remove(): Task {
    try {
      this.isDirty = false;
      yield* this.item.remove();
    } catch (thrown) {
      this.report(thrown, 'E_STORAGE', 'The storage failed to remove');
    }
  }

  /** Waits for the end of a transaction, which may yet be rolled back. */
  private *committed(): Task {
    const { tree } = this.root;
    if (tree.transaction || tree.busy) yield Promise.resolve();
  }

  private report(thrown: unknown, code: PersistError['code'], message: string): false {
    const { key, onError } = this.settings;
    const problem = asPersistError(thrown, code, message);
    try {
      onError(persistError(problem.code, `${problem.message} (key ${render(key)})`, problem));
    } catch (failure) {
      reportError(failure);
    }
    return false;
  }
}
