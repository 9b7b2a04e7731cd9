import { toIndex } from '../../engine/data/values.js';
import type { Edit } from '../../guard/edits/edit.js';
import type { Cell } from '../../guard/graph/cell.js';
import type { Shadow } from '../../guard/graph/shadow.js';
import { budgets } from '../../guard/graph/shadows.js';
import { eachAncestor } from '../../guard/graph/traversal.js';
import type { Observer, Tree } from '../../guard/graph/tree.js';
import { reportError } from '../../issues/error.js';
import { subscribe } from '../../state/watch/watcher.js';
import { changedKeys, DEEP } from './changed-keys.js';
import type { Framework, Signals } from './framework.js';

const RESTART = Symbol('restart');

/** An edit that the framework has yet to hear of, with the signals that it triggers. */
interface Pending {
  edit: Edit;
  keys: unknown[];
  holders: Cell[];
}

/** Whether the caller has changed what a signal stands for. Comparing a large container at each read would be quadratic. */
function isChangedAt(shadow: Shadow, key: unknown): boolean {
  if (shadow.size <= budgets.write) return shadow.differs();
  if (shadow.cell.type !== 'array') return shadow.differsAt(key, 1);
  const index = typeof key === 'number' ? key : toIndex(key);
  return shadow.differsAt(index ?? 0, index === undefined ? 0 : 1);
}

/**
 * Tells a framework what is read from one writer, and what has changed at each commit. It observes the
 * edits itself, since no subscription hears of those to an object that is out of the data.
 */
export class Notifier implements Observer {
  private readonly signals = new WeakMap<Cell, Signals>();
  /** For what was read in the middle of a change, and is wrong if that is rolled back. */
  private readonly uncommitted = new WeakMap<Cell, Signals>();
  private pending: Pending[] = [];
  /** All that is read depends on this, since changes are missed while nobody observes. */
  private readonly restarts: Signals;
  private users = 0;
  private unsubscribe: (() => void) | undefined;

  /** `onEdit` hears of each committed edit before the framework does. */
  constructor(
    private readonly tree: Tree,
    private readonly framework: Framework,
    private readonly onEdit: (edit: Edit) => void,
  ) {
    this.restarts = framework.createSignals();
  }

  /** Observes the writer until each caller has called the function that it got. */
  retain(): () => void {
    let isHeld = true;
    this.users++;
    if (this.users === 1) this.start();
    return () => {
      if (!isHeld) return;
      isHeld = false;
      this.users--;
      if (this.users === 0) this.stop();
    };
  }

  private start(): void {
    const { tree } = this;
    // Effects may write, and so take their turn among the listeners, whose changes stay in order.
    this.unsubscribe = subscribe(tree.root, { pattern: undefined, listener: () => this.flush() });
    tree.observers = [...tree.observers, this];
    this.framework.batch(() => this.restarts.trigger(RESTART));
  }

  private stop(): void {
    const { tree } = this;
    this.unsubscribe!();
    tree.observers = tree.observers.filter((observer) => observer !== this);
    this.pending = [];
  }

  track(cell: Cell, key: unknown): void {
    this.restarts.track(RESTART);
    const signals = this.signalsIn(this.signals, cell);
    signals.track(key);
    if (this.tree.journal.length) this.signalsIn(this.uncommitted, cell).track(key);
    // The caller has changed an object that it had just assigned. If the writer refuses that, in its
    // microtask, it restores the object without an edit.
    if (cell.shadow && isChangedAt(cell.shadow, key))
      void Promise.resolve().then(() => this.framework.batch(() => signals.trigger(key)));
  }

  private signalsIn(table: WeakMap<Cell, Signals>, cell: Cell): Signals {
    if (!table.has(cell)) table.set(cell, this.framework.createSignals());
    return table.get(cell)!;
  }

  editing(edit: Edit, undoing: boolean): void {
    if (undoing) return this.discard(edit);
    const holders: Cell[] = [];
    eachAncestor(edit.cell, (holder) => holders.push(holder), undefined);
    this.pending.push({ edit, keys: changedKeys(edit), holders });
  }

  private discard(edit: Edit): void {
    if (this.pending.at(-1)?.edit === edit) this.trigger(this.uncommitted, [this.pending.pop()!]);
  }

  committed(): void {
    const reachesSubscription = this.pending.some(({ holders }) =>
      holders.includes(this.tree.root),
    );
    if (!reachesSubscription) this.flush();
  }

  private flush(): void {
    const { pending } = this;
    this.pending = [];
    for (const { edit } of pending) this.onEdit(edit);
    this.trigger(this.signals, pending);
  }

  private trigger(table: WeakMap<Cell, Signals>, edits: Pending[]): void {
    try {
      this.framework.batch(() => {
        for (const { edit, keys, holders } of edits) {
          const signals = table.get(edit.cell);
          if (signals) for (const key of keys) signals.trigger(key);
          for (const holder of holders) table.get(holder)?.trigger(DEEP);
        }
      });
    } catch (error) {
      // An effect has thrown, which is not the fault of whoever wrote.
      reportError(error);
    }
  }
}
