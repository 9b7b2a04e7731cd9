import type { Change, WatchOptions } from '../../../types/guard.js';
import { demandWriter } from '../../guard/identify.js';
import { demand, demandOptions } from '../../issues/error.js';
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
export function watch(writer: object, listener: Listener, options?: WatchOptions): () => void;
export function watch(
  writer: object,
  pattern: Keys,
  listener: Listener,
  options?: WatchOptions,
): () => void;
export function watch(writer: object, ...args: unknown[]): () => void {
  try {
    const base = demandWriter(writer);
    const hasPattern = args.length > 1 && typeof args[0] !== 'function';
    const [given, listener, options = {}] = hasPattern ? args : ['', ...args];
    const pattern = parsePattern(given, base);
    demand(typeof listener === 'function', 'listener', listener);
    demandOptions(options, 'minimal');
    const { minimal = false } = options as WatchOptions;
    demand(typeof minimal === 'boolean', 'minimal', minimal);
    const tell = (change: Change): unknown => (listener as Listener)(change);
    return subscribe(base, { pattern, listener: tell, isMinimal: minimal });
  } catch (thrown) {
    throw atCaller(thrown, watch);
  }
}
