import type { CachedSnapshot, Cell } from '../../guard/graph/cell.js';
import { eachAncestor } from '../../guard/graph/traversal.js';
import type { Observer } from '../../guard/graph/tree.js';
import { shared } from '../../issues/shared.js';

/** The last snapshot of a cell, and what has changed since. */
export class SnapshotCache implements CachedSnapshot {
  copy: object | undefined = undefined;
  current = false;
  /** For an array: how many items at its start and at its end no edit has replaced. */
  head = 0;
  tail = 0;
  /** For an array: the items in which something has changed. */
  staleItems: Cell[] | undefined = undefined;
  /** The last call of `snapshot` that has met the cell. */
  pass = 0;
  /** The call that has made `copy`. */
  madeIn = 0;
  /** The next copy, while its members are being made. */
  draft: object | undefined = undefined;
  /** A member of the draft refers back to it. */
  inCycle = false;

  release(): void {
    this.current = false;
    this.head = 0;
    this.tail = 0;
    this.staleItems = undefined;
  }
}

export const cacheOf = (cell: Cell): SnapshotCache | undefined =>
  cell.snapshot as SnapshotCache | undefined;

/** Marks the snapshots that an edit puts out of date. All copies of the package share it. */
export const invalidator = shared<Observer>('snapshotInvalidator', {
  editing({ cell, key, removed, added }, undoing) {
    const cache = cacheOf(cell);
    if (!cache) return eachAncestor(cell, markStale, undefined);
    if (cell.type === 'array') {
      const end = (key as number) + (undoing ? added : removed).length;
      cache.head = Math.min(cache.head, key as number);
      cache.tail = Math.min(cache.tail, (cell.raw.length as number) - end);
    }
    // Whatever holds a stale cell is stale already.
    if (cache.current) eachAncestor(cell, markStale, undefined);
  },
});

function markStale(cell: Cell): void {
  const cache = cacheOf(cell);
  if (cache) cache.current = false;
  if (cell.parent) noteStaleItem(cell.parent, cell);
  else for (const parent of cell.parents()) noteStaleItem(parent, cell);
}

function noteStaleItem(parent: Cell, item: Cell): void {
  const cache = parent.type === 'array' ? cacheOf(parent) : undefined;
  if (!cache) return;
  if (!cache.staleItems) cache.staleItems = [item];
  else if (cache.staleItems.at(-1) !== item) cache.staleItems.push(item);
  // With so many, it is as quick to go through all items.
  if (cache.staleItems.length > (parent.raw.length as number)) cache.release();
}
