import { emptyLike, isPlainCollection } from '../../engine/data/copy.js';
import { facades } from '../../engine/data/guarded.js';
import { tagOf } from '../../engine/data/values.js';
import { atCaller } from '../../issues/stack.js';
import type { Cell } from '../graph/cell.js';
import { ranks } from '../graph/key-order.js';
import { refreshMirror } from '../graph/mirror.js';
import { cellOf, rawOf } from '../graph/tree.js';
import { INSPECT, inspect } from './inspect.js';

/*
 * No Proxy passes for a Map, Set or Date: `new Date(guard)` and deep-equality matchers read internal
 * slots. So their guard is a facade: a real one, with methods of its own that go to the data. Its
 * slots hold a mirror, with guards for members. Changing the mirror changes nothing else.
 */

type Method = (this: unknown, ...args: unknown[]) => unknown;
type Collection = Map<unknown, unknown>;

export const MUTATORS = /^(set|add$|delete$|clear$|getOrInsert)/;

function* entries(cell: Cell, part: 'keys' | 'values' | 'entries'): Generator {
  let last = -1;
  for (const [key, member] of (cell.raw as unknown as Collection).entries()) {
    // A rollback adds all keys anew, and a native iterator would meet them again.
    const known = ranks.get(cell.raw);
    const position = known ? known.get(key) : last + 1;
    if (position! <= last) continue;
    last = position ?? last;
    if (part === 'keys') yield cell.wrap(key, key);
    else if (part === 'values') yield cell.wrap(member, key);
    else yield [cell.wrap(key, key), cell.wrap(member, key)];
  }
}

function call(cell: Cell, name: string, native: Method, args: unknown[]): unknown {
  const { raw, guard } = cell;
  if (MUTATORS.test(name)) return cell.mutate(name, args);
  if (cell.type === 'date') return native.apply(raw, args);
  switch (name) {
    case 'has':
    case 'get': {
      const key = cell.tree.storedFor(args[0]);
      return cell.wrap(native.call(raw, key), key);
    }
    case 'keys':
    case 'values':
    case 'entries':
      return entries(cell, name);
    case 'forEach': {
      const [callback, receiver] = args;
      for (const [key, member] of entries(cell, 'entries') as Iterable<unknown[]>)
        (callback as Method).call(receiver, member, key, guard);
      return undefined;
    }
    default:
      return native.apply(refreshMirror(cell, true), args);
  }
}

const methodTables: Record<string, PropertyDescriptorMap> = {};

function methodsOf(prototype: object): PropertyDescriptorMap {
  // Matchers compare the symbols of a Date, hidden or not, and it works without any.
  const isForDate = prototype === Date.prototype;
  const methods: PropertyDescriptorMap = isForDate ? {} : { [INSPECT]: { value: inspect } };
  const keys = isForDate ? Object.getOwnPropertyNames(prototype) : Reflect.ownKeys(prototype);
  for (const key of keys) {
    const { value, get } = Object.getOwnPropertyDescriptor(prototype, key) as {
      value?: Method;
      get?: Method;
    };
    if (get) {
      methods[key] = {
        get(this: unknown) {
          return get.call(rawOf(this));
        },
      };
    } else if (typeof value === 'function' && key !== 'constructor') {
      // An iterator is `entries` or `values` under another key, and `Set#keys` is `values`.
      const { name } = value;
      methods[key] = {
        value: function method(this: unknown, ...args: unknown[]) {
          const cell = cellOf(this);
          try {
            return cell ? call(cell, name, value, args) : value.apply(this, args);
          } catch (thrown) {
            throw atCaller(thrown, method);
          }
        },
      };
    }
  }
  return methods;
}

export function createFacade(cell: Cell): object {
  const facade = emptyLike(cell.raw);
  const tag = tagOf(facade);
  methodTables[tag] ??= methodsOf(Object.getPrototypeOf(facade) as object);
  Object.defineProperties(facade, methodTables[tag]);
  // The methods of a subclass would work on the mirror, and lose what they write.
  if (isPlainCollection(cell.raw))
    Object.setPrototypeOf(facade, Object.getPrototypeOf(cell.raw) as object);
  cell.guard = Object.freeze(facade);
  facades.set(facade, cell);
  return refreshMirror(cell);
}
