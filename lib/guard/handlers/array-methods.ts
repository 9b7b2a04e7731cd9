import type { Cell } from '../graph/cell.js';
import { cellOf, rawOf } from '../graph/tree.js';

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** The index that a property key stands for. */
export function toIndex(key: unknown): number | undefined {
  const index = typeof key === 'string' ? +key >>> 0 : -1;
  return `${index}` === key && index < 2 ** 32 - 1 ? index : undefined;
}

function* values(cell: Cell): Generator {
  const list = cell.raw as unknown as unknown[];
  for (let index = 0; index < list.length; index++) yield cell.wrap(list[index], index);
}

/** What the guard of an array has in place of native methods. The others work through the traps. */
export const arrayMethods = new Map<string | symbol, Method>();

function replace(
  names: (string | symbol)[],
  body: (cell: Cell, args: unknown[], name: string, native: Method) => unknown,
): void {
  for (const name of names) {
    const native = (Array.prototype as unknown as Record<string | symbol, Method>)[name];
    arrayMethods.set(name, function (...args) {
      const cell = cellOf(this);
      return cell && Array.isArray(cell.raw)
        ? body(cell, args, name as string, native)
        : native.apply(this, args);
    });
  }
}

replace(
  ['push', 'pop', 'shift', 'unshift', 'splice', 'sort', 'reverse', 'fill', 'copyWithin'],
  (cell, args, name) => cell.mutate(name, args),
);
replace(['includes', 'indexOf', 'lastIndexOf'], (cell, args, _, native) =>
  native.apply(cell.raw, args.map(rawOf)),
);
replace(['values', Symbol.iterator], values);
