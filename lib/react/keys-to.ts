import type { Cell } from '../guard/graph/cell.js';
import { keysIn } from '../guard/graph/places.js';
import { eachAncestor } from '../guard/graph/traversal.js';

const ROOT = Symbol('root');

/**
 * The keys on all ways from the root to a cell, and none if it is out of the data. Indexes are left
 * out, so that sorting or filtering a list does not render each of its rows.
 */
export function keysTo(cell: Cell): unknown[] {
  const keys: unknown[] = [];
  eachAncestor(cell, addKeys, keys);
  return keys;
}

const hasNamedKeys = ({ type }: Cell): boolean => type === 'object' || type === 'map';

function addKeys(cell: Cell, keys: unknown[]): void {
  if (cell === cell.tree.root) keys.push(ROOT);
  if (cell.parent && hasNamedKeys(cell.parent)) keys.push(cell.key);
  if (!cell.places) return;
  for (const parent of cell.parents()) if (hasNamedKeys(parent)) keys.push(...keysIn(parent, cell));
}

/** Whether some key occurs less often than before. */
export function hasLostKey(before: unknown[], now: unknown[]): boolean {
  let same = 0;
  while (same < before.length && same < now.length && before[same] === now[same]) same++;
  if (same === before.length) return false;
  const counts = new Map<unknown, number>();
  for (const key of before) counts.set(key, (counts.get(key) ?? 0) + 1);
  for (const key of now) counts.set(key, (counts.get(key) ?? 0) - 1);
  return [...counts.values()].some((count) => count > 0);
}
