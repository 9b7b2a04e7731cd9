import type { Change } from '../../../types/guard.js';
import { demandWriter } from '../../guard/identify.js';
import { demand } from '../../issues/error.js';
import { atCaller } from '../../issues/stack.js';
import { parsePattern } from './pattern.js';
import { subscribe } from './watcher.js';

type Listener = (change: Change) => unknown;
type Keys = string | readonly (string | number)[];

/**
 * Calls `listener` after each operation or transaction that changed the data, or the part of it that
 * a pattern such as `'todos.*.done'` or `['hosts', 'a.example']` names. Returns the function that stops it.
 *
 * @example
 * const stop = watch(state, ({ patches }) => socket.send(JSON.stringify(patches)));
 */
export function watch(writer: object, listener: Listener): () => void;
export function watch(writer: object, pattern: Keys, listener: Listener): () => void;
export function watch(writer: object, ...args: [Listener] | [Keys, Listener]): () => void {
  try {
    const base = demandWriter(writer);
    const [given, listener] = args.length === 2 ? args : ['', args[0]];
    const pattern = parsePattern(given, base);
    demand(typeof listener === 'function', 'listener', listener);
    return subscribe(base, { pattern, listener: (change) => listener(change) });
  } catch (thrown) {
    throw atCaller(thrown, watch);
  }
}
