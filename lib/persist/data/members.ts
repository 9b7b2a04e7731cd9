import type { Path } from '../../../types/issue.js';
import { containerType, emptyLike } from '../../engine/data/copy.js';
import { isMap, isObject, isSet, put } from '../../engine/data/values.js';
import { ABSENT } from '../../state/patch/values.js';

/** The key of an item of an array or a Set is its position. */
export type Entry = [key: unknown, member: unknown];

export const isList = (value: unknown): value is unknown[] | Set<unknown> =>
  Array.isArray(value) || isSet(value);

export function entriesOf(container: object): Entry[] {
  if (isList(container)) return Array.from(container, (item, index) => [index, item]);
  return isMap(container) ? [...container] : Object.entries(container);
}

/** A container of the same kind as another, with these entries. A list takes them in order. */
export function withEntries(like: object, entries: readonly Entry[]): object {
  if (Array.isArray(like)) return entries.map(([, item]) => item);
  if (isSet(like)) return new Set(entries.map(([, item]) => item));
  if (isMap(like)) return new Map(entries);
  const object = emptyLike(like);
  for (const [key, member] of entries) put(object, key as string, member);
  return object;
}

/** The member at a key, or `ABSENT`. */
export function memberAt(container: unknown, key: unknown): unknown {
  if (isMap(container)) return container.has(key) ? container.get(key) : ABSENT;
  const hasKeys = isObject(container) || Array.isArray(container);
  return hasKeys && Object.hasOwn(container, key as string)
    ? Reflect.get(container, key as string)
    : ABSENT;
}

/** Whether two containers are both objects, both arrays, and so on. */
export const isSameKind = (a: object, b: object): boolean => containerType(a) === containerType(b);

/** A key of a Map that no path can hold is named by its position. */
export const pathKey = (key: unknown, position: number): Path[number] =>
  typeof key === 'string' || typeof key === 'number' ? key : position;
