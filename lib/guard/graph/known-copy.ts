import { copy } from '../../engine/data/copy.js';
import type { Tree } from './tree.js';

/** A deep copy of a value as the writer knows it: without the edits that have yet to be taken in. */
export function knownCopy<T>(value: T, { cells, hasHiddenKeys }: Tree): T {
  if (typeof value !== 'object' || value === null) return value;
  return copy(
    value,
    [],
    (each) => cells.has(each),
    (each) => cells.peek(each)?.contents ?? each,
    hasHiddenKeys,
  );
}
