import { countMembers } from '../../engine/data/copy.js';
import type { Cell } from './cell.js';
import { Shadow } from './shadow.js';

/*
 * No trap sees what a caller does to an object that it has just assigned, as in
 * `(w.tags ??= []).push(x)`. So until the next microtask a writer keeps a shadow of each such
 * container. docs/architecture.md has the invariant, and `edits/catch-up.ts` acts on a difference.
 */

/**
 * How many members are compared on the mere chance of a difference. These decide when one is noticed,
 * never whether, and the model tests also run with all of them at zero.
 */
export const budgets = {
  /** Before a write, beside all that was assigned since the last one. */
  write: 32,
  /** The same, before a snapshot or a transaction. */
  batch: 1024,
  /** For comparisons of everything, until the next microtask. Ordinary programs never use it up. */
  reserve: 2 ** 17,
};

export type Scope = 'write' | 'batch' | 'all';

/** A value that was assigned, and the copy that was stored for it. */
export interface CopiedValue {
  holder: Cell;
  given: object;
  stored: unknown;
}

/** The shadows of one writer, from the newest to the oldest. */
export class Shadows {
  newest: Shadow | undefined = undefined;
  /** The serial number of the last one that was added. */
  serial = 0;
  /** What comparing all of them costs. */
  cost = 0;
  /** Those that are known to differ. */
  due: Shadow[] = [];
  /** The lowest serial number of those whose difference the transaction at hand has consumed. */
  oldestConsumed = Infinity;
  /** For cells that a search for shadows has given up on: how many members they have at least. */
  readonly weights = new Map<Cell, number>();
  /** Under `copy` and `parse`: the keys that were just read and had nothing, as `??=` does. */
  emptyReads: [Cell, PropertyKey][] = [];
  /** The operation at hand is such a `??=`, so the caller goes on with the value that it assigns. */
  followsCopies = false;
  /** Some shadow is of a value that was copied, so even a read has to catch up. */
  hasCopies = false;
  /** The copies that the operation at hand has made. */
  copied: CopiedValue[] | undefined = undefined;
  /** The error for the differences that were undone, for the next operation to throw. */
  refusal: { error: unknown } | undefined = undefined;
  private readonly comparedUpTo = { write: 0, batch: 0 };
  private spent = 0;
  private scheduled = false;

  constructor(private readonly lastLook: () => void) {}

  /** Whether the caller may have changed something that it assigned, or has yet to hear of a refusal. */
  get mayBeBehind(): boolean {
    return this.newest !== undefined || this.refusal !== undefined;
  }

  add(shadow: Shadow): void {
    shadow.serial = ++this.serial;
    shadow.older = this.newest;
    if (this.newest) this.newest.newer = shadow;
    this.newest = shadow;
    this.cost += shadow.cost;
    this.schedule();
  }

  /** Starts to watch the raw object of a cell. */
  watch(cell: Cell): void {
    cell.shadow = new Shadow(cell, cell.raw);
    this.add(cell.shadow);
  }

  /** Watches a cell through the container that it was copied from, which is all that the caller has. */
  watchSource(cell: Cell, source: object): void {
    this.unwatch(cell);
    cell.sourceShadow = new Shadow(cell, source);
    this.add(cell.sourceShadow);
  }

  unwatch({ shadow, sourceShadow }: Cell): void {
    if (shadow) this.drop(shadow);
    if (sourceShadow) this.drop(sourceShadow);
  }

  drop(shadow: Shadow): void {
    const { older, newer, cell } = shadow;
    if (older) older.newer = newer;
    if (newer) newer.older = older;
    else this.newest = older;
    shadow.older = undefined;
    shadow.newer = undefined;
    shadow.isDue = false;
    this.cost -= shadow.cost;
    if (cell.shadow === shadow) cell.shadow = undefined;
    else if (cell.sourceShadow === shadow) cell.sourceShadow = undefined;
  }

  resize(shadow: Shadow, size: number): void {
    this.cost += size - shadow.size;
    shadow.size = size;
  }

  /** Takes the source of a shadow as it is now for known. */
  renew(shadow: Shadow): void {
    shadow.seen = shadow.copySource();
    this.resize(shadow, countMembers(shadow.seen));
  }

  markDue(shadow: Shadow): void {
    if (!shadow.isDue) this.due.push(shadow);
    shadow.isDue = true;
  }

  compare(shadow: Shadow): void {
    if (shadow.differs()) this.markDue(shadow);
  }

  /** Compares those of one cell, unless they have more members than a limit. */
  compareCell({ shadow, sourceShadow }: Cell, maxSize = Infinity): void {
    if (shadow && shadow.size <= maxSize) this.compare(shadow);
    if (sourceShadow && sourceShadow.size <= maxSize) this.compare(sourceShadow);
  }

  /** Compares those that were added after the one with this serial number. */
  compareSince(serial: number): void {
    for (let shadow = this.newest; shadow && shadow.serial > serial; shadow = shadow.older)
      this.compare(shadow);
  }

  /** Compares as many as a scope allows. Gives the serial number of the newest that it left out. */
  compareRecent(scope: Scope): number {
    let shadow = this.newest;
    const { comparedUpTo } = this;
    const comparesAll = scope === 'all' || (scope === 'batch' && this.spendOnAll());
    const paidFor = comparesAll ? 0 : comparedUpTo[scope];
    for (let allowance = comparesAll ? 0 : budgets[scope]; shadow; shadow = shadow.older) {
      allowance -= shadow.cost;
      if (allowance < 0 && shadow.serial <= paidFor) break;
      this.compare(shadow);
    }
    comparedUpTo.write = this.serial;
    if (scope !== 'write') comparedUpTo.batch = this.serial;
    return shadow?.serial ?? 0;
  }

  /** Takes the cost of comparing all from the reserve, if that has so much left. */
  spendOnAll(): boolean {
    if (this.spent + this.cost > budgets.reserve) return false;
    this.spent += this.cost;
    return true;
  }

  /** Gives those that are due, oldest first. */
  takeDue(): Shadow[] {
    const due = this.due.filter((shadow) => shadow.isDue).sort((a, b) => a.serial - b.serial);
    for (const shadow of due) shadow.isDue = false;
    this.due = [];
    return due;
  }

  /** Starts the budgets anew. */
  endTick(): void {
    this.spent = 0;
    this.emptyReads = [];
    this.hasCopies &&= !!this.newest;
    this.weights.clear();
  }

  schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    // Not `queueMicrotask`, which fake timers replace.
    void Promise.resolve().then(() => {
      this.scheduled = false;
      this.lastLook();
    });
  }
}
