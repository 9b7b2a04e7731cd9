import { eachItem, sameItem, sameItems } from '../../../engine/data/copy.js';
import type { Cell } from '../../graph/cell.js';
import { cellFor } from '../../graph/links.js';
import { NOT_FROZEN, unsupported } from '../../graph/places.js';
import { rawOf } from '../../graph/tree.js';
import { Edit, perform } from '../edit.js';
import { admitInput } from '../intake/admit.js';
import { Replaced } from '../intake/stored-values.js';

const listOf = (cell: Cell): unknown[] => cell.raw as unknown as unknown[];

/** Replaces `count` items with `items`, which are admitted already. Gives those that were there. */
export function replaceItems(
  cell: Cell,
  start: number,
  count: number,
  items: unknown[],
  kind?: 'moved' | 'isSparse',
): unknown[] {
  const list = listOf(cell);
  const removed = itemsAt(list, start, count);
  if (sameItems(items, removed)) return removed;
  if (!Object.isExtensible(list)) {
    const overwrites = count === 1 && items.length === 1 && 0 in items && start in list;
    if (!overwrites || Object.isFrozen(list)) unsupported(cell, undefined, NOT_FROZEN);
  }
  if (!cell.canShrink && (items.length < count || hasHoles(items))) demandShrinkable(cell);
  const edit = new Edit(cell, start, removed, items);
  if (kind) edit[kind] = true;
  perform(edit);
  return removed;
}

const hasHoles = (items: unknown[]): boolean => items.includes(undefined);

/** Moving items would stop halfway at one that cannot be deleted. */
function demandShrinkable(cell: Cell): void {
  eachItem(listOf(cell), (_, index) => {
    if (!Object.getOwnPropertyDescriptor(cell.raw, index)!.configurable)
      unsupported(cell, index, NOT_FROZEN);
  });
  cell.canShrink = true;
}

/** `slice`, but faster for no item and for one. */
function itemsAt(list: unknown[], start: number, count: number): unknown[] {
  if (count === 1 && start in list) return [list[start]];
  return count ? list.slice(start, start + count) : [];
}

const replacedItems = (cell: Cell, start: number, count: number): Replaced | undefined =>
  cell.tree.settings.parse ? new Replaced(itemsAt(listOf(cell), start, count)) : undefined;

/** As `replaceItems`, for values as a caller gives them. */
export function spliceInput(
  cell: Cell,
  start: number,
  count: number,
  values: unknown[],
): unknown[] {
  const replaced = replacedItems(cell, start, count);
  const items = values.map((value, i) => admitInput(cell, start + i, value, replaced));
  return replaceItems(cell, start, count, items);
}

/** A removed item as it is handed out. */
const guardOfRemoved = (cell: Cell, item: unknown): unknown =>
  cellFor(cell, 0, item)?.open() ?? item;

const removeOne = (cell: Cell, index: number): unknown =>
  guardOfRemoved(cell, replaceItems(cell, index, 1, [])[0]);

const clamp = (value: number, max: number): number => Math.min(Math.max(value, 0), max);

// Unary plus throws for a bigint, as the native methods do.
const toInteger = (value: unknown): number => Math.trunc(+(value as string)) || 0;

const toPosition = (value: unknown, length: number): number => {
  const index = toInteger(value);
  return clamp(index < 0 ? length + index : index, length);
};

type Compare = (a: unknown, b: unknown) => number;

/** Sorts raw items with a comparator that is given their guards. Each is wrapped once, not at each comparison. */
function sortAsGuards(cell: Cell, items: unknown[], compare: Compare): void {
  const guards = items.map((item, index) => cell.wrap(item, index)).sort(compare);
  items.length = 0;
  items.length = guards.length;
  eachItem(guards, (guard, index) => (items[index] = rawOf(guard)));
}

/** Lets a native method rearrange a copy, and takes over the part that differs. */
function rearrange(cell: Cell, method: string, args: unknown[]): unknown {
  const list = listOf(cell);
  const next = list.slice();
  if (method === 'fill') {
    const [value, start, end] = args as [unknown, number, number];
    next.fill(admitInput(cell, toPosition(start, list.length), value), start, end);
  } else if (method === 'sort' && typeof args[0] === 'function')
    sortAsGuards(cell, next, args[0] as Compare);
  else next[method as 'fill'](...(args as [unknown]));
  let start = 0;
  let end = list.length;
  while (start < end && sameItem(list, next, start)) start++;
  while (start < end && sameItem(list, next, end - 1)) end--;
  replaceItems(
    cell,
    start,
    end - start,
    next.slice(start, end),
    method === 'sort' || method === 'reverse' ? 'moved' : undefined,
  );
  return cell.guard;
}

/** Does what a mutating method of an array does, as one edit. */
export function mutateArray(cell: Cell, method: string, args: unknown[]): unknown {
  const list = listOf(cell);
  const { length } = list;
  switch (method) {
    case 'push':
    case 'unshift':
      spliceInput(cell, method === 'push' ? length : 0, 0, args);
      return list.length;
    case 'pop':
      return length ? removeOne(cell, length - 1) : undefined;
    case 'shift':
      return length ? removeOne(cell, 0) : undefined;
    case 'splice': {
      const start = toPosition(args[0], length);
      const count = clamp(args.length === 1 ? length : toInteger(args[1]), length - start);
      return spliceInput(cell, start, count, args.slice(2)).map((item) =>
        guardOfRemoved(cell, item),
      );
    }
    default:
      return rearrange(cell, method, args);
  }
}

/** Each hole is checked and reported, and one mistaken index could ask for billions. */
const MAX_HOLES = 2 ** 16;

/** The holes that fill an array up to a length. */
function holes(cell: Cell, length: number): unknown[] {
  const count = Math.max(length - listOf(cell).length, 0);
  if (count > MAX_HOLES) unsupported(cell, 'length', 'a valid array length');
  return new Array<unknown>(count);
}

export function setItem(cell: Cell, index: number, value: unknown): void {
  const list = listOf(cell);
  const { length } = list;
  if (index < length) {
    replaceItems(cell, index, 1, [admitInput(cell, index, value, replacedItems(cell, index, 1))]);
    return;
  }
  const items = holes(cell, index);
  items.push(admitInput(cell, index, value));
  replaceItems(cell, length, 0, items);
}

export function setLength(cell: Cell, value: unknown): void {
  const { length } = listOf(cell);
  const wanted = +(value as string);
  if (wanted !== wanted >>> 0) unsupported(cell, 'length', 'a valid array length');
  if (wanted < length) replaceItems(cell, wanted, length - wanted, []);
  else replaceItems(cell, length, 0, holes(cell, wanted));
}

/** The last item takes its index with it, so that the generic array methods work. Others leave a hole. */
export function deleteItem(cell: Cell, index: number): void {
  const { length } = listOf(cell);
  if (index < length)
    replaceItems(cell, index, 1, index === length - 1 ? [] : new Array<unknown>(1));
}
