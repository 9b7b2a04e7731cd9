// What a walk through a value, beside its validator, needs to know.
import { isMap, isSet, put, read } from '../../engine/data/values.js';
import type { Node } from '../../engine/node.js';
import { isPlainObject } from './values.js';

/** The members of an object, an array, a Set or a Map. An item has its position as its key. */
export function entriesOf(value: unknown): [key: unknown, member: unknown][] {
  if (isPlainObject(value)) return Object.entries(value);
  if (Array.isArray(value) || isMap(value)) return [...value.entries()];
  return isSet(value) ? [...[...value].entries()] : [];
}

/** A container of the same kind as another, with these entries. */
export function containerLike(like: unknown, entries: [unknown, unknown][]): object {
  if (isMap(like)) return new Map(entries);
  if (isPlainObject(like)) {
    const object = {};
    for (const [key, member] of entries) put(object, key as string, member);
    return object;
  }
  const items = entries.map(([, item]) => item);
  return isSet(like) ? new Set(items) : items;
}

/** The branches of a union that a value may be of, going by its tag alone. */
export function branchesFor(union: Node, value: unknown): readonly Node[] {
  const tag = union.tagOf!();
  const branch = tag && isPlainObject(value) && tag.branches.get(read(value, tag.key));
  return branch ? [branch] : (tag?.others ?? union.inner!());
}
