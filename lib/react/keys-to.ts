import type { Cell } from '../guard/graph/cell.js';
import { keysIn } from '../guard/graph/places.js';
import { withAncestors } from '../guard/graph/traversal.js';

const ROOT = Symbol('root');

/**
 * The keys on all ways from the root to a cell, and none if it is out of the data. Indexes are left
 * out, so that sorting or filtering a list does not render each of its rows.
 */
export function keysTo(cell: Cell): unknown[] {
  const keys: unknown[] = [];
  for (const each of withAncestors(cell)) {
    if (each === cell.tree.root) keys.push(ROOT);
    for (const parent of each.parents())
      if (parent.type === 'object' || parent.type === 'map') keys.push(...keysIn(parent, each));
  }
  return keys;
}

/** Whether some key occurs less often than before. */
export function hasLostKey(before: unknown[], now: unknown[]): boolean {
  if (before.every((key, index) => index < now.length && key === now[index])) return false;
  const counts = new Map<unknown, number>();
  for (const key of before) counts.set(key, (counts.get(key) ?? 0) + 1);
  for (const key of now) counts.set(key, (counts.get(key) ?? 0) - 1);
  return [...counts.values()].some((count) => count > 0);
}
