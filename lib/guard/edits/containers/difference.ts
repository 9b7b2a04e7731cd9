import { commonEnds } from '../../../engine/data/copy.js';
import type { Fields } from '../../../engine/data/values.js';
import type { Cell } from '../../graph/cell.js';
import { keysOfBoth } from '../../graph/shadow.js';
import { spliceInput } from './array.js';
import { deleteEntry, mutateCollection } from './collection.js';
import { deleteKey, setKeyInput } from './object.js';

type Collection = Map<unknown, unknown>;

/** Makes the edits to a cell that would turn one container of its kind into another. */
export function editDifference(cell: Cell, from: object, to: object): void {
  if (cell.type === 'array') editItems(cell, from as unknown[], to as unknown[]);
  else if (cell.type === 'object') editKeys(cell, from as Fields, to as Fields);
  else if (cell.type === 'date') mutateCollection(cell, 'setTime', [+to]);
  else editEntries(cell, from as Collection, to as Collection);
}

function editItems(cell: Cell, from: unknown[], to: unknown[]): void {
  const [head, tail] = commonEnds(from, to);
  // A cell that holds a copy of `from` may have changed since. What was done at the end still is.
  const length = cell.raw.length as number;
  const count = Math.min(from.length - head - tail, length);
  const start = tail || !head ? Math.min(head, length - count) : length - count;
  const appends = head === from.length;
  spliceInput(cell, appends ? length : start, count, to.slice(head, to.length - tail));
}

function editKeys(cell: Cell, from: Fields, to: Fields): void {
  const keys = keysOfBoth(to, from);
  for (const key of keys) if (!Object.hasOwn(to, key)) deleteKey(cell, key);
  for (const key of keys) {
    const isSame = Object.hasOwn(from, key) && Object.is(from[key], to[key]);
    if (Object.hasOwn(to, key) && !isSame) setKeyInput(cell, key, to[key]);
  }
}

/** The keys of `from` that can stay where they are, if `to` is to be reached by deleting and appending. */
export function keysInOrder(from: Iterable<unknown>, to: Iterable<unknown>): Set<unknown> {
  const positions = new Map([...from].map((key, position) => [key, position]));
  const staying = new Set<unknown>();
  let last = -1;
  for (const key of to) {
    if (!(positions.get(key)! > last)) break;
    last = positions.get(key)!;
    staying.add(key);
  }
  return staying;
}

function editEntries(cell: Cell, from: Collection, to: Collection): void {
  const staying = keysInOrder(from.keys(), to.keys());
  for (const key of from.keys()) if (!staying.has(key)) deleteEntry(cell, cell.tree.storedFor(key));
  for (const [key, member] of to.entries()) {
    const isSame = staying.has(key) && (cell.type === 'set' || Object.is(from.get(key), member));
    if (!isSame) mutateCollection(cell, cell.type === 'set' ? 'add' : 'set', [key, member]);
  }
}
