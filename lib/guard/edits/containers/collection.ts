import { isDate, isMap } from '../../../engine/data/values.js';
import type { Node } from '../../../engine/node.js';
import type { Cell } from '../../graph/cell.js';
import { pathOf } from '../../graph/places.js';
import { planOf } from '../../graph/plan.js';
import { rawOf } from '../../graph/tree.js';
import { perform } from '../edit.js';
import { admit, unwrapGuards } from '../intake.js';

type Collection = Map<unknown, unknown>;

/** Sets a key of a Map, or adds it to a Set. Both are admitted already. */
export function setEntry(cell: Cell, key: unknown, value: unknown): void {
  const raw = cell.raw as unknown as Collection;
  const removed = raw.has(key) ? [isMap(raw) ? raw.get(key) : value] : [];
  if (!removed.length || !Object.is(removed[0], value))
    perform({ cell, key, removed, added: [value] });
}

export function deleteEntry(cell: Cell, key: unknown, remaining?: number): boolean {
  const raw = cell.raw as unknown as Collection;
  if (!raw.has(key)) return false;
  const removed = [isMap(raw) ? raw.get(key) : key];
  perform({ cell, key, removed, added: [], ...(remaining !== undefined && { remaining }) });
  return true;
}

/** Does what a mutating method of a Map, Set or Date does, as edits. */
export function mutateCollection(cell: Cell, method: string, args: unknown[]): unknown {
  const { tree, guard } = cell;
  const raw = cell.raw as unknown as Collection | Date;
  if (isDate(raw)) {
    const time = new Date(+raw)[method as 'setTime'](...(args as [number]));
    if (!Object.is(time, +raw)) perform({ cell, key: undefined, removed: [+raw], added: [time] });
    return time;
  }
  const [given, value] = args;
  if (method === 'delete') return deleteEntry(cell, rawOf(given));
  if (method === 'clear')
    return [...raw.keys()].forEach((key) => deleteEntry(cell, key, raw.size - 1));

  const keyNodes = (): Node[] => planOf(cell).containers.flatMap((node) => node.keys ?? []);
  let key = rawOf(given);
  const present = raw.has(key);
  if (!present)
    key =
      method === 'add'
        ? admit(cell, key, given)
        : unwrapGuards(tree, given, keyNodes, () => pathOf(cell) ?? []);
  if (method === 'add') setEntry(cell, key, key);
  else if (method === 'set' || !present) {
    const made =
      method === 'getOrInsertComputed' ? (value as (key: unknown) => unknown)(given) : value;
    setEntry(cell, key, admit(cell, key, made));
  }
  return method.startsWith('get') ? cell.wrap(raw.get(key), key) : guard;
}
