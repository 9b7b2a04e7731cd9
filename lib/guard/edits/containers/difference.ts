import { commonEnds, fill } from '../../../engine/data/copy.js';
import { isDate, isMap, isSet, type Fields } from '../../../engine/data/values.js';
import type { Cell } from '../../graph/cell.js';
import { spliceInput } from './array.js';
import { deleteEntry, mutateCollection } from './collection.js';
import { deleteKey, setKeyInput } from './object.js';

/** Makes the edits to a cell that would turn one container of its kind into another. */
export function editDifference(cell: Cell, from: object, to: object): void {
  if (cell.type === 'array') editItems(cell, from as unknown[], to as unknown[]);
  else if (cell.type === 'object') editKeys(cell, from as Fields, to as Fields);
  else if (cell.type === 'date') mutateCollection(cell, 'setTime', [+to]);
  else editEntries(cell, from as Map<unknown, unknown>, to as Map<unknown, unknown>);
}

function editItems(cell: Cell, from: unknown[], to: unknown[]): void {
  const [head, tail] = commonEnds(from, to);
  // A cell that holds a copy of `from` may have changed since. What was appended still goes to its end.
  const length = cell.raw.length as number;
  const start = head === from.length ? length : Math.min(head, length);
  const count = Math.min(from.length - head - tail, length - start);
  spliceInput(cell, start, count, to.slice(head, to.length - tail));
}

function editKeys(cell: Cell, from: Fields, to: Fields): void {
  for (const key of Object.keys(from)) if (!Object.hasOwn(to, key)) deleteKey(cell, key);
  for (const key of Object.keys(to)) {
    if (!Object.hasOwn(from, key) || !Object.is(from[key], to[key]))
      setKeyInput(cell, key, to[key]);
  }
}

function editEntries(cell: Cell, from: Map<unknown, unknown>, to: Map<unknown, unknown>): void {
  for (const key of from.keys()) if (!to.has(key)) deleteEntry(cell, key);
  for (const [key, member] of to.entries()) {
    const isSame = from.has(key) && (cell.type === 'set' || Object.is(from.get(key), member));
    if (!isSame) mutateCollection(cell, cell.type === 'set' ? 'add' : 'set', [key, member]);
  }
}

/** Gives a raw container the members of another. Gives `false`, and changes nothing, if it is frozen. */
export function restore(target: object, source: object): boolean {
  if (isDate(target)) target.setTime(+source);
  else if (isMap(target) || isSet(target)) target.clear();
  else if (!Object.isExtensible(target)) return false;
  else if (Array.isArray(target)) {
    target.length = 0;
    target.length = (source as unknown[]).length;
  } else {
    // A key that is put back goes to the end, so then all are.
    const lostKeys = Object.keys(source).some((key) => !Object.hasOwn(target, key));
    for (const key of Object.keys(target)) {
      if (lostKeys || !Object.hasOwn(source, key)) Reflect.deleteProperty(target, key);
    }
  }
  fill(target, source, (member) => member);
  return true;
}
