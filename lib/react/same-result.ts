import { containerType, eachMember, isContainer } from '../engine/data/copy.js';
import { cellOf } from '../guard/graph/tree.js';
import { isSnapshot } from '../guard/graph/snapshot-mark.js';

/** Anything deeper, a cycle above all, counts as changed. */
const MAX_DEPTH = 4;

/** Whether a selector has built the same again: equal containers around the very same snapshots and values. */
export function isSameResult(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (depth === MAX_DEPTH || !isBuilt(a) || !isBuilt(b)) return false;
  if (containerType(a) !== containerType(b)) return false;
  const left = contentsOf(a);
  const right = contentsOf(b);
  return (
    left.length === right.length && left.every((each, i) => isSameResult(each, right[i], depth + 1))
  );
}

const isBuilt = (value: unknown): value is object =>
  isContainer(value) && !isSnapshot(value) && !cellOf(value);

function contentsOf(container: object): unknown[] {
  if (containerType(container) === 'date') return [Number(container)];
  const contents: unknown[] = Array.isArray(container) ? [container.length] : [];
  eachMember(container, (member, key) => contents.push(key, member));
  return contents;
}
