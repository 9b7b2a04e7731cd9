/*
 * Records as JSON text. What JSON lacks is an object with one key: {"$date": milliseconds},
 * {"$bigint": "digits"}, {"$set": [items]}, {"$map": [[key, value]]} and {"$undefined": true}.
 * A user's key that starts with $ gets a second one. This is part of the stored format.
 */
import { isDate, isMap, isSet, put, type Fields } from '../../engine/data/values.js';
import { jsonKey } from '../model/names.js';

const encodeItems = (items: Iterable<unknown>): string => `[${Array.from(items, encode).join()}]`;

function encodeObject(value: object): string {
  if (Array.isArray(value)) return encodeItems(value);
  if (Object.getPrototypeOf(value) !== Object.prototype) {
    if (isDate(value)) return `{"$date":${value.getTime()}}`;
    if (isSet(value)) return `{"$set":${encodeItems(value)}}`;
    if (isMap(value)) return `{"$map":${encodeItems(value)}}`;
  }
  let members = '';
  for (const key of Object.keys(value)) {
    members += `${members && ','}${JSON.stringify(jsonKey(key))}:${encode((value as Fields)[key])}`;
  }
  return `{${members}}`;
}

/** The text of a value that `storable` returned. */
export function encode(value: unknown): string {
  if (typeof value === 'object' && value !== null) return encodeObject(value);
  if (typeof value === 'bigint') return `{"$bigint":"${value}"}`;
  if (value === undefined) return '{"$undefined":true}';
  return Object.is(value, -0) ? '-0' : JSON.stringify(value);
}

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
