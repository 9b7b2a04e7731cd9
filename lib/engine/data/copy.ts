import { childNodes, flatten, type Node } from '../node.js';
import { isDate, isMap, isObject, isPlain, isSet, put, type Fields } from './values.js';

/**
 * Whether guards and copies go into a value. They leave alone an instance of a class that none of
 * `nodes` describes, since it may have private state.
 */
export function isContainer(value: unknown, nodes?: () => readonly Node[]): value is object {
  if (typeof value !== 'object' || !value) return false;
  if (Array.isArray(value)) return true;
  if (!isObject(value)) {
    if (!isMap(value) && !isSet(value) && !isDate(value)) return false;
    return isPlainCollection(value) || !!nodes?.().some((node) => node.view?.type);
  }
  return isPlain(value) || !!nodes?.().some((node) => node.props);
}

export type ContainerType = 'object' | 'array' | 'map' | 'set' | 'date';

export function containerType(container: object): ContainerType {
  if (Array.isArray(container)) return 'array';
  if (isObject(container)) return 'object';
  if (isMap(container)) return 'map';
  return isSet(container) ? 'set' : 'date';
}

/** Whether a Map, Set or Date is of no subclass. */
export const isPlainCollection = (value: object): boolean =>
  isPlain(Object.getPrototypeOf(value) as object);

/** Loops over the items of an array, but not over the billions of holes that one can have. */
export function eachItem(
  list: readonly unknown[],
  step: (item: unknown, index: number) => void,
): void {
  if (list.length < 1e7) list.forEach(step);
  else for (const index of Object.keys(list)) step(list[+index], +index);
}

/** Calls `step` for all that a container holds. The keys of a Map are members too. */
export function eachMember(container: object, step: (member: unknown, key: unknown) => void): void {
  if (Array.isArray(container)) eachItem(container, step);
  else if (isObject(container)) {
    // These two are several times faster than `Reflect.ownKeys`.
    for (const key of Object.getOwnPropertyNames(container)) step(container[key], key);
    for (const key of Object.getOwnPropertySymbols(container)) step(container[key], key);
  } else if (!isDate(container)) {
    const map = isMap(container);
    (container as Map<unknown, unknown>).forEach((member, key) => {
      step(member, key);
      if (map && typeof key === 'object') step(key, key);
    });
  }
}

export function countMembers(container: object): number {
  if (Array.isArray(container)) return container.length;
  return isObject(container)
    ? Object.keys(container).length
    : ((container as Set<unknown>).size ?? 0);
}

/** A container of the same kind, with nothing in it. */
export function emptyLike(container: object): object {
  if (Array.isArray(container)) return new Array<unknown>(container.length);
  if (isObject(container)) {
    const prototype = Object.getPrototypeOf(container) as object;
    return prototype === Object.prototype ? {} : (Object.create(prototype) as object);
  }
  return isDate(container) ? new Date(+container) : isMap(container) ? new Map() : new Set();
}

type Convert = (member: unknown, key: unknown) => unknown;

/**
 * Puts what `convert` makes of each member of `source` into an empty container. The search for symbol
 * keys and those that are not enumerable takes half of the time, so a caller may rule them out.
 */
export function fill(target: object, source: object, convert: Convert, mayHideKeys = true): void {
  if (Array.isArray(source)) {
    eachItem(source, (item, index) => ((target as unknown[])[index] = convert(item, index)));
  } else if (isObject(source)) {
    const count = fillKeys(target, source, convert);
    if (mayHideKeys) fillHiddenKeys(target, source, convert, count);
  } else if (isMap(source)) {
    for (const [key, member] of source) {
      (target as typeof source).set(convert(key, key), convert(member, key));
    }
  } else if (isSet(source))
    for (const member of source) (target as typeof source).add(convert(member, member));
}

/** Gives the number of keys that it has filled. */
function fillKeys(target: object, source: Fields, convert: Convert): number {
  const isOrdinary = Object.getPrototypeOf(target) === Object.prototype;
  let count = 0;
  for (const key in source) {
    if (!Object.prototype.hasOwnProperty.call(source, key)) continue;
    const member = convert(source[key], key);
    if (isOrdinary && !(key in Object.prototype)) (target as Fields)[key] = member;
    else put(target, key, member);
    count++;
  }
  return count;
}

function fillHiddenKeys(target: object, source: Fields, convert: Convert, filled: number): void {
  const count =
    Object.getOwnPropertyNames(source).length + Object.getOwnPropertySymbols(source).length;
  if (count === filled) return;
  for (const key of Reflect.ownKeys(source)) {
    const enumerable = Object.prototype.propertyIsEnumerable.call(source, key);
    if (enumerable && typeof key === 'string') continue;
    put(target, key, convert(source[key], key));
    Object.defineProperty(target, key, { enumerable });
  }
}

/** A container of the same kind, with the same members. */
export function shallowCopy(container: object): object {
  const result = emptyLike(container);
  fill(result, container, (member) => member);
  return result;
}

/**
 * A deep copy that keeps cycles and shared objects, at any depth. `decide` may give what stands in
 * for an object, or `true` to have it copied whatever its class. `contentsOf` may give another
 * container to take the members of a copy from.
 */
export function copy<T>(
  root: T,
  nodes: readonly Node[] = [],
  decide?: (value: object) => object | boolean | undefined,
  contentsOf?: (source: object, target: object) => object,
  mayHideKeys = true,
): T {
  const copies = new Map<object, object>();
  /** The validators of each container that has some. Only an instance of a class needs them. */
  const declared = new Map<object, readonly Node[]>();
  let holderNodes: readonly Node[] | undefined;

  function shell(value: unknown, key: unknown, own?: readonly Node[]): unknown {
    if (typeof value !== 'object' || !value) return value;
    const known = copies.get(value);
    if (known) return known;
    const decision = decide?.(value);
    if (typeof decision === 'object') return decision;
    own ??= holderNodes && childNodes(holderNodes, key, value);
    const all = own?.length ? flatten(own) : undefined;
    if (!decision && !isContainer(value, all && (() => all))) return value;
    const target = emptyLike(value);
    copies.set(value, target);
    if (all) declared.set(value, all);
    return target;
  }

  const result = shell(root, undefined, nodes);
  copies.forEach((target, source) => {
    holderNodes = declared.size ? declared.get(source) : undefined;
    const contents = contentsOf?.(source, target) ?? source;
    if (contents !== source && Array.isArray(target)) target.length = countMembers(contents);
    else if (contents !== source && isDate(target)) target.setTime(+contents);
    fill(target, contents, shell, mayHideKeys);
  });
  return result as T;
}

function listContents(container: object): unknown[] {
  const list: unknown[] = [
    Array.isArray(container) ? container.length : isDate(container) && +container,
  ];
  eachMember(container, (member, key) => list.push(key, member));
  return list;
}

/** Whether two arrays have the very same item at an index, or both a hole. */
export const sameItem = (a: unknown[], b: unknown[], index: number): boolean =>
  Object.is(a[index], b[index]) && (a[index] !== undefined || index in a === index in b);

export function sameItems(a: unknown[], b: unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!sameItem(a, b, i)) return false;
  return true;
}

/** How many items two arrays have in common at their start, and how many more at their end. */
export function commonEnds(a: unknown[], b: unknown[]): [head: number, tail: number] {
  const shorter = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && Object.is(a[head], b[head])) head++;
  while (head + tail < shorter && Object.is(a[a.length - 1 - tail], b[b.length - 1 - tail])) tail++;
  return [head, tail];
}

/** Whether two containers of one kind hold the very same members, in the same order. */
export function sameMembers(a: object, b: object): boolean {
  if (Array.isArray(a)) return sameItems(a, b as unknown[]);
  const [left, right] = [listContents(a), listContents(b)];
  return left.length === right.length && left.every((item, i) => Object.is(item, right[i]));
}

/** Whether an ordinary object has the very same members as an earlier copy of it, which has `size` keys. */
export function sameFields(object: Fields, earlier: Fields, size: number): boolean {
  let count = 0;
  for (const key in object) {
    if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
    const member = object[key];
    if (!Object.is(member, earlier[key]) || (member === undefined && !(key in earlier)))
      return false;
    count++;
  }
  return count === size;
}
