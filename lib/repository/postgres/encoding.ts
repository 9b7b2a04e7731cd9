/*
 * Records as JSON text. What JSON lacks is an object with one key: {"$date": milliseconds},
 * {"$bigint": "digits"}, {"$set": [items]}, {"$map": [[key, value]]} and {"$undefined": true}.
 * A user's key that starts with $ gets a second one. This is part of the stored format.
 */
import { put, type Fields } from '../../engine/data/values.js';
import { jsonKey } from '../model/names.js';

function isJson(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) {
    return value !== undefined && typeof value !== 'bigint' && !Object.is(value, -0);
  }
  if (Array.isArray(value)) return value.every(isJson);
  if (Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const key in value) if (key.startsWith('$') || !isJson((value as Fields)[key])) return false;
  return true;
}

const encodeItems = (items: Iterable<unknown>): string =>
  `[${Array.from(items, encodeAny).join()}]`;

function encodeAny(value: unknown): string {
  if (typeof value === 'bigint') return `{"$bigint":"${value}"}`;
  if (value === undefined) return '{"$undefined":true}';
  if (Object.is(value, -0)) return '-0';
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return encodeItems(value);
  if (value instanceof Date) return `{"$date":${value.getTime()}}`;
  if (value instanceof Set) return `{"$set":${encodeItems(value)}}`;
  if (value instanceof Map) return `{"$map":${encodeItems(value)}}`;
  const members = Object.entries(value).map(
    ([key, member]) => `${JSON.stringify(jsonKey(key))}:${encodeAny(member)}`,
  );
  return `{${members.join()}}`;
}

/** The text of a value that `storable` returned. */
export const encode = (value: unknown): string =>
  isJson(value) ? JSON.stringify(value) : encodeAny(value);

export function decode(text: string): unknown {
  const parsed: unknown = JSON.parse(text);
  return text.includes('"$') ? revive(parsed) : parsed;
}

function revive(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(revive);
  const object = {};
  for (const [key, member] of Object.entries(value as Fields)) {
    switch (key) {
      case '$date':
        return new Date(member as number);
      case '$bigint':
        return BigInt(member as string);
      case '$set':
        return new Set(revive(member) as unknown[]);
      case '$map':
        return new Map(revive(member) as [unknown, unknown][]);
      case '$undefined':
        return undefined;
      default:
        put(object, key.startsWith('$$') ? key.slice(1) : key, revive(member));
    }
  }
  return object;
}
