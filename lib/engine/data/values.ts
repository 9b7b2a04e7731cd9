export type Fields = Record<PropertyKey, unknown>;

/** What `Object.prototype.toString` calls a value, such as `[object Date]`. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** Plain objects, class instances and objects of other realms; not arrays, Dates and the like. */
export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && tagOf(value) === '[object Object]';

/** Whether a value is a built-in of any realm. A tag can be forged, so a native method is asked too. */
function isBuiltIn(value: unknown, tag: string, prototype: object, probe: string): boolean {
  if (typeof value !== 'object') return false;
  try {
    if (tagOf(value) !== tag) return false;
    ((prototype as Fields)[probe] as () => unknown).call(value);
    return true;
  } catch {
    return false;
  }
}

export const isMap = (value: unknown): value is Map<unknown, unknown> =>
  isBuiltIn(value, '[object Map]', Map.prototype, 'has');
export const isSet = (value: unknown): value is Set<unknown> =>
  isBuiltIn(value, '[object Set]', Set.prototype, 'has');
export const isDate = (value: unknown): value is Date =>
  isBuiltIn(value, '[object Date]', Date.prototype, 'getTime');

/** Not an instance of a class. */
export function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

/** An object such as a literal or `JSON.parse` makes in this realm. */
export const isOrdinaryObject = (value: object): value is Fields =>
  Object.getPrototypeOf(value) === Object.prototype && isObject(value);

/** The getter that reading a key would call, whether the object's own or its class's. */
export const getterOf = (object: object, key: unknown): ((this: unknown) => unknown) | undefined =>
  (Object.prototype as LegacyAccessors).__lookupGetter__.call(object, key);

interface LegacyAccessors {
  __lookupGetter__(this: object, key: unknown): ((this: unknown) => unknown) | undefined;
}

/** Whether an object has a key. What `Object.prototype` provides counts as absent. */
export const has = (object: object, key: PropertyKey): boolean =>
  key in Object.prototype ? Object.hasOwn(object, key) : key in object;

/** The value of a key, by the same rule. */
export function read(object: Fields, key: PropertyKey): unknown {
  const value = object[key];
  return value === undefined || !(key in Object.prototype) || Object.hasOwn(object, key)
    ? value
    : undefined;
}

/** Sets an own property, also one named `__proto__`. */
export function put(object: object, key: PropertyKey, value: unknown): void {
  if (key in object && !Object.hasOwn(object, key)) {
    Object.defineProperty(object, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  } else (object as Fields)[key] = value;
}

/** The index that a property key stands for. */
export function toIndex(key: unknown): number | undefined {
  const index = typeof key === 'string' ? +key >>> 0 : -1;
  return `${index}` === key && index < 2 ** 32 - 1 ? index : undefined;
}

/** Empties a list that is used again and again. Setting its length would give its memory away each time. */
export function emptyList(list: unknown[]): void {
  while (list.length) list.pop();
}

const MINUS_ZERO = Symbol('-0');

/** A value as the key of a Map that has to tell 0 from -0. */
export const exactKey = (key: unknown): unknown => (Object.is(key, -0) ? MINUS_ZERO : key);
