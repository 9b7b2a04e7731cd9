import { atCaller } from '../../issues/stack.js';
import type { Cell } from '../graph/cell.js';
import { cellOf, rawOf } from '../graph/tree.js';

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
  ...replacing(['includes', 'indexOf', 'lastIndexOf'], (cell, args, _, native) =>
    native.apply(cell.raw, args.map(rawOf)),
  ),
  ...replacing(['values', Symbol.iterator], values),
]);
