import type { Reader } from '../../../types/guard.js';
import type { Emitter } from '../../engine/compiler/emitter.js';
import { copy } from '../../engine/data/copy.js';
import { requireSync } from '../../engine/interpreter/halt.js';
import type { Run } from '../../engine/interpreter/run.js';
import type { Node } from '../../engine/node.js';

/** A value, or a function that makes one. */
export type Substitute<T> = NoInfer<T | Reader<T> | (() => T)>;

/** Gives a function that makes a fresh value each time. */
export function maker(inner: Node, given: unknown): () => unknown {
  if (typeof given === 'function') return () => requireSync((given as () => unknown)());
  /** Which instances are containers depends on the validators, and is worked out once. */
  const containers = new Set<object>();
  const original = copy(given, [inner], undefined, (source, target) => {
    containers.add(target);
    return source;
  });
  const isContainer = (value: object): boolean => containers.has(value);
  if (typeof original !== 'object') return () => original;
  // The usual default is an empty list, which is not worth a deep copy.
  if (Array.isArray(original) && !original.length) return () => [];
  return () => copy(original, [], isContainer);
}

/**
 * Supplies a default or a fallback. It may be written as input or as the stored value: parsing is
 * tried first, and its faults stand if it is not a stored value either.
 */
export function substitute(inner: Node, make: () => unknown, run: Run): unknown {
  const value = run.call(make, undefined, undefined);
  run.conversions++;
  if (run.mode.skipsValid && inner.keepsValid && inner.test(value, run.remainingDepth))
    return value;
  const parsed = run.trial(inner, value);
  if (!parsed.faults.length) return run.accept(parsed);
  const stored = run.trial(inner, value, { parsing: false });
  return run.accept(stored.faults.length ? parsed : stored);
}

/** Writes `substitute`, and gives the variable with its result. */
export function emitSubstitute(
  inner: Node,
  make: () => unknown,
  given: unknown,
  g: Emitter,
): string {
  const value =
    Object(given) === given ? g.call(make, '', 'undefined') : g.local(g.constant(given));
  g.converted();
  const output = g.local(g.attempt(inner, value));
  g.line(`if(${output}===${g.failure}){`);
  g.require(g.test(inner, value));
  g.line(`${output}=${value}}`);
  return output;
}
