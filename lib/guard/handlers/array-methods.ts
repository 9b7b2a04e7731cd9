import { atCaller } from '../../issues/stack.js';
import type { Cell } from '../graph/cell.js';
import { cellOf } from '../graph/tree.js';

type Method = (this: unknown, ...args: unknown[]) => unknown;

function* values(cell: Cell): Generator {
  const list = cell.raw as unknown as unknown[];
  for (let index = 0; index < list.length; index++) yield cell.wrap(list[index], index);
}

type Body = (cell: Cell, args: unknown[], name: string, native: Method) => unknown;

function replacing(names: (string | symbol)[], body: Body): [string | symbol, Method][] {
  return names.map((name) => {
    const native = (Array.prototype as unknown as Record<string | symbol, Method>)[name];
    function method(this: unknown, ...args: unknown[]): unknown {
      const cell = cellOf(this);
      if (cell?.type !== 'array') return native.apply(this, args);
      try {
        return body(cell, args, name as string, native);
      } catch (thrown) {
        throw atCaller(thrown, method);
      }
    }
    return [name, method];
  });
}

/** What the guard of an array has in place of native methods. The others work through the traps. */
export const arrayMethods = new Map([
  ...replacing(
    ['push', 'pop', 'shift', 'unshift', 'splice', 'sort', 'reverse', 'fill', 'copyWithin'],
    (cell, args, name) => cell.mutate(name, args),
  ),
  ...replacing(['includes', 'indexOf', 'lastIndexOf'], (cell, [item, ...range], _, native) =>
    native.call(cell.raw, cell.tree.storedFor(item), ...range),
  ),
  ...replacing(['values', Symbol.iterator], values),
]);

type Callback = (this: unknown, item: unknown, index: number, list: unknown) => unknown;

/** Runs a native method on the raw array, with a callback that gets guards. `onTrue` hears of each that it accepts. */
function iterate(
  cell: Cell,
  native: Method,
  args: unknown[],
  onTrue?: (item: unknown) => void,
): unknown {
  const [callback, receiver] = args as [Callback, unknown];
  if (typeof callback !== 'function') return native.apply(cell.guard, args);
  return native.call(cell.raw, (raw: unknown, index: number) => {
    const item = cell.wrap(raw, index);
    const result = callback.call(receiver, item, index, cell.guard);
    if (result) onTrue?.(item);
    return result;
  });
}

/** The items that a method such as `filter` or `find` accepts. */
function accepted(cell: Cell, native: Method, args: unknown[]): unknown[] {
  const items: unknown[] = [];
  iterate(cell, native, args, (item) => items.push(item));
  return items;
}

const guardsOf = (cell: Cell): unknown[] =>
  (cell.raw as unknown as unknown[]).map((item, index) => cell.wrap(item, index));

function slice(cell: Cell, native: Method, [from, to]: unknown[]): unknown[] {
  const items = native.call(cell.raw, from, to) as unknown[];
  // The index is only a hint of where the item is.
  const start = typeof from !== 'number' ? 0 : from < 0 ? (cell.raw.length as number) + from : from;
  return items.map((item, index) => cell.wrap(item, Math.max(Math.trunc(start) || 0, 0) + index));
}

function shortcuts(
  names: string[],
  body: (cell: Cell, native: Method, args: unknown[]) => unknown,
): [string, Method][] {
  return names.map((name) => {
    const native = (Array.prototype as unknown as Record<string, Method>)[name];
    function method(this: unknown, ...args: unknown[]): unknown {
      const cell = cellOf(this);
      const isDirect = cell?.type === 'array' && cell.guard === this;
      return isDirect ? body(cell, native, args) : native.apply(this, args);
    }
    return [name, method];
  });
}

/** Methods that only read. Through the traps they would give the same, in several times the time. */
export const readingMethods = new Map<unknown, Method>([
  ...shortcuts(['forEach', 'map', 'flatMap', 'some', 'every', 'findIndex'], iterate),
  ...shortcuts(['filter'], accepted),
  ...shortcuts(['find'], (cell, native, args) => accepted(cell, native, args)[0]),
  ...shortcuts(['slice'], slice),
  ...shortcuts(['concat', 'toReversed', 'toSorted', 'toSpliced', 'with'], (cell, native, args) =>
    native.apply(guardsOf(cell), args),
  ),
]);
