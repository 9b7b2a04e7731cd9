// What the model-based tests need to know about plain data.
import { isReader, isWriter } from 'holdtrue';

export const isContainer = (v) => typeof v === 'object' && v !== null && !(v instanceof RegExp);

/** The containers directly in a container. It works on guards too. */
export function childrenOf(v) {
  const members = v instanceof Map ? [...v].flat() : v instanceof Set ? [...v] : Object.values(v);
  return members.filter(isContainer);
}

/** Text that is the same only for data with the same values, key order, holes and shared objects. */
export function spell(root) {
  const ids = new Map();
  const visit = (v) => {
    if (!isContainer(v)) return `${typeof v}:${String(v)}`;
    if (isReader(v) || isWriter(v)) throw new Error('A guard is stored in the data');
    if (ids.has(v)) return `#${ids.get(v)}`;
    ids.set(v, ids.size);
    if (v instanceof Date) return `Date(${+v})`;
    if (v instanceof Map) return `Map(${[...v].flat().map(visit)})`;
    if (v instanceof Set) return `Set(${[...v].map(visit)})`;
    const prototype = Array.isArray(v) ? Array.prototype : Object.prototype;
    if (Object.getPrototypeOf(v) !== prototype || !Object.isExtensible(v))
      throw new Error('The data was altered');
    return `{${Reflect.ownKeys(v).map((key) => `${String(key)}=${visit(v[key])}`)}}`;
  };
  return visit(root);
}

/** A deep copy with the same shared objects. */
export function clone(v, copies = new Map()) {
  if (!isContainer(v)) return v;
  if (copies.has(v)) return copies.get(v);
  const result =
    v instanceof Date
      ? new Date(+v)
      : Array.isArray(v)
        ? Array(v.length)
        : v instanceof Map
          ? new Map()
          : v instanceof Set
            ? new Set()
            : {};
  copies.set(v, result);
  if (v instanceof Map)
    for (const [key, member] of v) result.set(clone(key, copies), clone(member, copies));
  else if (v instanceof Set) for (const member of v) result.add(clone(member, copies));
  else for (const key of Object.keys(v)) result[key] = clone(v[key], copies);
  return result;
}

/** Whether data can be written out as a tree of a size that a test can afford. */
export function isTree(root) {
  let budget = 400;
  const visit = (v) => budget-- > 0 && childrenOf(v).every(visit);
  return visit(root);
}

/** A copy as a patch sees the data: nothing is shared, and a hole is `undefined`. */
export function unshared(v) {
  if (!isContainer(v)) return v;
  if (v instanceof Date) return Number.isNaN(+v) ? 'Invalid Date' : new Date(+v);
  if (v instanceof Map) return new Map([...v].map((entry) => entry.map(unshared)));
  if (v instanceof Set) return new Set([...v].map(unshared));
  if (Array.isArray(v)) return Array.from(v, unshared);
  return Object.fromEntries(Object.entries(v).map(([key, member]) => [key, unshared(member)]));
}

/** Gives a function that puts one container back as it is now. */
export function checkpoint(v) {
  if (v instanceof Date) return v.setTime.bind(v, +v);
  const collection = v instanceof Map || v instanceof Set;
  const entries = collection ? [...v.entries()] : Object.entries(v);
  const length = Array.isArray(v) && v.length;
  return () => {
    if (collection) v.clear();
    else for (const key of Object.keys(v)) delete v[key];
    if (Array.isArray(v)) v.length = length;
    for (const [key, member] of entries) {
      if (v instanceof Map) v.set(key, member);
      else if (v instanceof Set) v.add(member);
      else v[key] = member;
    }
  };
}

/** RFC 6902 for the operations that `watch` reports, written with no help from the library. */
export function patched(data, patches) {
  const top = { '': unshared(data) };
  for (const { op, path, value } of patches) {
    const keys = path.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    const key = keys.pop();
    const holder = keys.reduce((v, each) => (v instanceof Map ? v.get(each) : v[each]), top);
    const exists = holder instanceof Map ? holder.has(key) : Object.hasOwn(holder, key);
    if (op !== 'add' && !exists) throw new Error(`Nothing at ${path}`);
    if (Array.isArray(holder))
      holder.splice(+key, +(op !== 'add'), ...(op === 'remove' ? [] : [unshared(value)]));
    else if (holder instanceof Map)
      holder[op === 'remove' ? 'delete' : 'set'](key, unshared(value));
    else if (op === 'remove') delete holder[key];
    else holder[key] = unshared(value);
  }
  return top[''];
}
