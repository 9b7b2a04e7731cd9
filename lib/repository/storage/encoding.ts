/*
 * Records as JSON text. What JSON lacks is an object with one key: {"$date": milliseconds},
 * {"$bigint": "digits"}, {"$set": [items]}, {"$map": [[key, value]]} and {"$undefined": true}.
 * A user's key that starts with $ gets a second one. This is part of the stored format.
 */
import type { Path } from '../../../types/issue.js';
import { isPlainCollection } from '../../engine/data/copy.js';
import { isDate, isMap, isObject, isPlain, isSet, put } from '../../engine/data/values.js';
import type { Fields } from '../../engine/data/values.js';
import { unwrap } from '../../index.js';
import { renderPath } from '../../issues/render.js';
import { repositoryError, type Details } from '../errors.js';

const MAX_DEPTH = 512;

/** With the flag `u`, the halves of a pair are one character, which this does not match. */
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Why PostgreSQL cannot hold this text, if it cannot. */
export function faultOfText(text: string): string | undefined {
  if (text.includes('\0')) return 'a NUL character';
  return LONE_SURROGATE.test(text) ? 'a lone surrogate' : undefined;
}

export const storedKey = (key: string): string => (key.startsWith('$') ? `$${key}` : key);

export const hasSymbolKey = (value: object): boolean =>
  Object.getOwnPropertySymbols(value).some((key) =>
    Object.prototype.propertyIsEnumerable.call(value, key),
  );

class Encoder {
  private readonly path: Path;
  private readonly ancestors: object[] = [];

  constructor(private readonly place: Details) {
    this.path = [...(place.path ?? [])];
  }

  value(value: unknown): string {
    switch (typeof value) {
      case 'string':
        return this.text(value);
      case 'number':
        if (!Number.isFinite(value)) this.refuse(String(value));
        return Object.is(value, -0) ? '-0' : String(value);
      case 'boolean':
        return String(value);
      case 'bigint':
        return `{"$bigint":"${value}"}`;
      case 'undefined':
        return '{"$undefined":true}';
      case 'object':
        return value === null ? 'null' : this.container(unwrap(value));
      default:
        return this.refuse(`a ${typeof value}`);
    }
  }

  private text(text: string): string {
    const fault = faultOfText(text);
    return fault ? this.refuse(fault) : JSON.stringify(text);
  }

  private container(value: object): string {
    if (this.ancestors.includes(value)) this.refuse('a cycle');
    if (this.ancestors.length >= MAX_DEPTH) this.refuse(`more than ${MAX_DEPTH} levels`);
    if (hasSymbolKey(value)) this.refuse('a symbol key');
    this.ancestors.push(value);
    const text = isObject(value) && isPlain(value) ? this.object(value) : this.builtIn(value);
    this.ancestors.pop();
    return text;
  }

  private object(value: Fields): string {
    const members: string[] = [];
    for (const key of Object.keys(value)) {
      const member = value[key];
      if (member === undefined) continue;
      this.path.push(key);
      members.push(`${this.text(storedKey(key))}:${this.value(member)}`);
      this.path.pop();
    }
    return `{${members.join()}}`;
  }

  private builtIn(value: object): string {
    const isKnown = Array.isArray(value) || isDate(value) || isSet(value) || isMap(value);
    if (!isKnown || !isPlainCollection(value)) {
      this.refuse(`an instance of ${value.constructor?.name || 'a class'}`);
    }
    // Indices come first, so any other key shows in the last.
    const lastKey = Object.keys(value).at(-1);
    if (lastKey !== undefined && !(Array.isArray(value) && /^(0|[1-9]\d*)$/.test(lastKey))) {
      this.path.push(lastKey);
      this.refuse('a property of an array, Date, Set or Map');
    }
    if (Array.isArray(value)) return this.items(value);
    if (isSet(value)) return `{"$set":${this.items(value)}}`;
    if (isMap(value)) return `{"$map":${this.items(value)}}`;
    if (Number.isNaN(value.getTime())) this.refuse('an invalid Date');
    return `{"$date":${value.getTime()}}`;
  }

  private items(items: Iterable<unknown>): string {
    const texts: string[] = [];
    for (const item of items) {
      this.path.push(texts.length);
      texts.push(this.value(item));
      this.path.pop();
    }
    return `[${texts.join()}]`;
  }

  private refuse(what: string): never {
    const { path } = this;
    const where = path.length ? ` at "${renderPath(path)}"` : '';
    throw repositoryError('E_UNSTORABLE', `Cannot store ${what}${where}`, { ...this.place, path });
  }
}

/** The stored text of a value. Throws for what would not come back as it is. */
export const encode = (value: unknown, place: Details = {}): string =>
  new Encoder(place).value(value);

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
