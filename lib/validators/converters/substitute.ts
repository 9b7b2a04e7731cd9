import type { Reader } from '../../../types/guard.js';
import { copy } from '../../engine/data/copy.js';
import { requireSync } from '../../engine/interpreter/halt.js';
import type { Run } from '../../engine/interpreter/run.js';
import type { Node } from '../../engine/node.js';

/** A value, or a function that makes one. */
export type Substitute<T> = NoInfer<T | Reader<T> | (() => T)>;

/** Gives a function that makes a fresh value each time. */
export function maker(inner: Node, given: unknown): () => unknown {
  if (typeof given === 'function') return () => requireSync((given as () => unknown)());
  const original = copy(given, [inner]);
  return () => copy(original, [inner]);
}

/**
 * Gives a function that supplies a default or a fallback. It may be written as input or as the
 * stored value: parsing is tried first, and its faults stand if it is not a stored value either.
 */
export function substitute(inner: Node, make: () => unknown): (run: Run) => unknown {
  return (run) => {
    const value = run.call(make, undefined);
    run.conversions++;
    const parsed = run.trial(inner, value);
    if (!parsed.faults.length) return run.accept(parsed);
    const stored = run.trial(inner, value, { parsing: false });
    return run.accept(stored.faults.length ? parsed : stored);
  };
}
