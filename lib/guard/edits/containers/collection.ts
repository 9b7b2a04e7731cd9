import type { Node } from '../../../engine/node.js';
import type { Cell } from '../../graph/cell.js';
import { pathOf } from '../../graph/places.js';
import { planOf } from '../../graph/plan.js';
import { Edit, perform } from '../edit.js';
import { admitInput, noteCopy } from '../intake/admit.js';
import { Replaced } from '../intake/stored-values.js';
import { unwrapGuards } from '../intake/unwrap-guards.js';

type Collection = Map<unknown, unknown>;

const collectionOf = (cell: Cell): Collection => cell.raw as unknown as Collection;

/** The member at a key that is there. In a Set that is the key itself. */
const entryAt = (cell: Cell, key: unknown): unknown =>
  cell.type === 'map' ? collectionOf(cell).get(key) : key;

/** Sets a key of a Map, or adds it to a Set. Both are admitted already. */
export function setEntry(cell: Cell, key: unknown, value: unknown): void {
  const removed = collectionOf(cell).has(key) ? [entryAt(cell, key)] : [];
  if (!removed.length || !Object.is(removed[0], value))
    perform(new Edit(cell, key, removed, [value]));
}

export function deleteEntry(cell: Cell, key: unknown, clears = false): boolean {
  if (!collectionOf(cell).has(key)) return false;
  const edit = new Edit(cell, key, [entryAt(cell, key)], []);
  edit.clears = clears;
  perform(edit);
  return true;
}

function mutateDate(cell: Cell, method: string, args: unknown[]): number {
  const old = +(cell.raw as unknown as Date);
  const time = new Date(old)[method as 'setTime'](...(args as [number]));
  if (!Object.is(time, old)) perform(new Edit(cell, undefined, [old], [time]));
  return time;
}

/** The key of a Map as it is stored, or will be. */
function admitKey(cell: Cell, given: unknown): unknown {
  const key = cell.tree.storedFor(given);
  if (typeof key !== 'object' || collectionOf(cell).has(key)) return key;
  const declared = (): Node[] => planOf(cell).containers.flatMap((node) => node.keys ?? []);
  const stored = unwrapGuards(cell.tree, given, declared, () => pathOf(cell) ?? []);
  noteCopy(cell, given, stored);
  return stored;
}

/** Does what a mutating method of a Map, Set or Date does, as edits. */
export function mutateCollection(cell: Cell, method: string, args: unknown[]): unknown {
  if (cell.type === 'date') return mutateDate(cell, method, args);
  const raw = collectionOf(cell);
  const [given, value] = args;
  if (method === 'delete') return deleteEntry(cell, cell.tree.storedFor(given));
  if (method === 'clear') return [...raw.keys()].forEach((key) => deleteEntry(cell, key, true));
  if (method === 'add') {
    const stored = cell.tree.storedFor(given);
    const item = raw.has(stored) ? stored : admitInput(cell, stored, given);
    setEntry(cell, item, item);
    return cell.guard;
  }
  // What remains is `set`, `getOrInsert` and `getOrInsertComputed`.
  const key = admitKey(cell, given);
  if (method === 'set' || !raw.has(key)) {
    const made =
      method === 'getOrInsertComputed' ? (value as (key: unknown) => unknown)(given) : value;
    const replaced = cell.tree.settings.parse ? new Replaced([raw.get(key)]) : undefined;
    setEntry(cell, key, admitInput(cell, key, made, replaced));
  }
  return method === 'set' ? cell.guard : cell.wrap(raw.get(key), key);
}
