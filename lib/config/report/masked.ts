import type { Path } from '../../../types/issue.js';
import { emptyLike, fill, isContainer } from '../../engine/data/copy.js';
import { isObject } from '../../engine/data/values.js';
import { MASK, type Hides } from '../../issues/render.js';

/** A copy of the value at a path, with its secrets masked. */
export function masked(value: unknown, path: Path, hides: Hides): unknown {
  if (hides(path, value)) return MASK;
  if (!isContainer(value)) return value;
  const keyed = Array.isArray(value) || isObject(value);
  const result = emptyLike(value);
  fill(result, value, (member, key) =>
    masked(member, [...path, keyed ? (key as string) : 0], hides),
  );
  return result;
}
