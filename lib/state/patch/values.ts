import { eachMember, isContainer } from '../../engine/data/copy.js';
import { isOpaque } from '../../engine/data/fingerprint.js';
import { isDate, isMap, isObject, isSet, tagOf, toIndex } from '../../engine/data/values.js';

export const ABSENT = Symbol('absent');

/** The member that one part of a pointer names. It is always an own one, so no prototype is reached. */
export function memberOf(container: unknown, key: string): unknown {
  if (Array.isArray(container)) return toIndex(key)! < container.length ? container[+key] : ABSENT;
  if (isMap(container)) return container.has(key) ? container.get(key) : ABSENT;
  return isObject(container) && Object.hasOwn(container, key) ? container[key] : ABSENT;
}

/** Deep equality as `test` has it: the order of an object's keys does not count. Safe for any depth. */
export function equal(left: unknown, right: unknown): boolean {
  const seen = new Map<unknown, Set<unknown>>();
  const todo = [[left, right]];
  while (todo.length) {
    const [a, b] = todo.pop()!;
    if (a === b || Object.is(a, b) || seen.get(a)?.has(b)) continue;
    if (typeof a !== 'object' || !a || tagOf(a) !== tagOf(b)) return false;
    seen.set(a, (seen.get(a) ?? new Set()).add(b));
    if (Array.isArray(a)) {
      if (a.length !== (b as unknown[]).length) return false;
      for (let i = 0; i < a.length; i++) todo.push([a[i], (b as unknown[])[i]]);
    } else if (isObject(a)) {
      if (isOpaque(a) || isOpaque(b as object)) return false;
      if (Object.keys(a).length !== Object.keys(b as object).length) return false;
      for (const key of Object.keys(a)) todo.push([a[key], memberOf(b, key)]);
    } else if (isDate(a)) todo.push([+a, +(b as Date)]);
    else if (isMap(a) || isSet(a)) todo.push([[...a], [...(b as Set<unknown>)]]);
    else return false;
  }
  return true;
}

/** How many values there are, at any depth. */
export function sizeOf(root: unknown): number {
  const found = new Set([root]);
  let size = 1;
  for (const value of found) {
    if (!isContainer(value)) continue;
    eachMember(value, (member) => {
      size++;
      if (typeof member === 'object') found.add(member);
    });
  }
  return size;
}
