// The values that a record can hold: JSON, Dates, bigints, Sets, Maps, and the database's own.
import type { Path } from '../../../types/issue.js';
import { isPlainCollection } from '../../engine/data/copy.js';
import { isDate, isMap, isObject, isPlain, isSet, put } from '../../engine/data/values.js';
import type { Fields } from '../../engine/data/values.js';
import { unwrap } from '../../index.js';
import { renderPath } from '../../issues/render.js';
import { repositoryError, type Details } from '../errors.js';

/** What differs between databases. */
export interface ValueRules {
  maxDepth: number;
  /** For an instance of a class that the database stores as itself, a text that identifies it. */
  identify(value: object): string | undefined;
  /** Such an instance, or a copy of it if it can be changed in place. */
  detach(value: object): object;
}

/** For each object of a copy, the first object of which it is a copy, or a copy of a copy. */
export type Origins = Map<object, object>;

/** With the flag `u`, the halves of a pair are one character, which this does not match. */
const UNSTORABLE_TEXT = /[\0\p{Surrogate}]/u;

/** Why a database cannot hold this text, if it cannot. */
export function faultOfText(text: string): string | undefined {
  if (!UNSTORABLE_TEXT.test(text)) return undefined;
  return text.includes('\0') ? 'a NUL character' : 'a lone surrogate';
}

export const isPlainObject = (value: unknown): value is Fields => isObject(value) && isPlain(value);

export const hasSymbolKey = (value: object): boolean =>
  Object.getOwnPropertySymbols(value).some((key) =>
    Object.prototype.propertyIsEnumerable.call(value, key),
  );

class Copier {
  private readonly path: Path;
  private readonly ancestors: object[] = [];

  constructor(
    private readonly rules: ValueRules,
    private readonly place: Details,
    private readonly origins: Origins | undefined,
  ) {
    this.path = [...(place.path ?? [])];
  }

  value(value: unknown): unknown {
    switch (typeof value) {
      case 'string':
        return this.text(value);
      case 'number':
        return Number.isFinite(value) ? value : this.refuse(String(value));
      case 'object':
        return value && this.container(unwrap(value));
      case 'function':
      case 'symbol':
        return this.refuse(`a ${typeof value}`);
      default:
        return value;
    }
  }

  private text(text: string): string {
    const fault = faultOfText(text);
    return fault ? this.refuse(fault) : text;
  }

  private container(value: object): object {
    const { maxDepth } = this.rules;
    const isFields = isPlainObject(value);
    if (!isFields && this.rules.identify(value) !== undefined) return this.rules.detach(value);
    if (this.ancestors.includes(value)) this.refuse('a cycle');
    if (this.ancestors.length >= maxDepth) this.refuse(`more than ${maxDepth} levels`);
    if (hasSymbolKey(value)) this.refuse('a symbol key');
    this.ancestors.push(value);
    const copy = isFields ? this.object(value) : this.builtIn(value);
    this.ancestors.pop();
    this.origins?.set(copy, this.origins.get(value) ?? value);
    return copy;
  }

  private object(value: Fields): Fields {
    const copy = {};
    for (const key of Object.keys(value)) {
      const member = value[key];
      if (member === undefined) continue;
      this.path.push(key);
      put(copy, this.text(key), this.value(member));
      this.path.pop();
    }
    return copy;
  }

  private builtIn(value: object): object {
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
    if (isSet(value)) return new Set(this.items(value));
    if (isMap(value)) return new Map(this.items(value) as [unknown, unknown][]);
    if (Number.isNaN(value.getTime())) this.refuse('an invalid Date');
    return new Date(value.getTime());
  }

  private items(items: Iterable<unknown>): unknown[] {
    const copies: unknown[] = [];
    for (const item of items) {
      this.path.push(copies.length);
      copies.push(this.value(item));
      this.path.pop();
    }
    return copies;
  }

  private refuse(what: string): never {
    const { path } = this;
    const where = path.length ? ` at "${renderPath(path)}"` : '';
    throw repositoryError('E_UNSTORABLE', `Cannot store ${what}${where}`, { ...this.place, path });
  }
}

/** A copy of a value as it will come back from the database. Throws for what would not come back. */
export function storable<T>(
  value: T,
  rules: ValueRules,
  place: Details = {},
  origins?: Origins,
): T {
  return new Copier(rules, place, origins).value(value) as T;
}

function describeObject(value: object, rules: ValueRules): string {
  const list = (items: Iterable<unknown>): string =>
    Array.from(items, (item) => fingerprint(item, rules)).join();
  if (Array.isArray(value)) return `[${list(value)}]`;
  if (isPlainObject(value)) return `{${list(Object.entries(value))}}`;
  if (isSet(value)) return `Set(${list(value)})`;
  if (isMap(value)) return `Map(${list(value)})`;
  return isDate(value) ? `Date(${value.getTime()})` : `${rules.identify(value)}`;
}

/** A text that two storable values share only if they are the same, to the order of their keys. */
export function fingerprint(value: unknown, rules: ValueRules): string {
  if (typeof value === 'object' && value !== null) return describeObject(value, rules);
  if (typeof value === 'bigint') return `${value}n`;
  return Object.is(value, -0) ? '-0' : String(JSON.stringify(value));
}

/** Whether two storable values have the same fingerprint. It stops at the first difference. */
export function isSameValue(a: unknown, b: unknown, rules: ValueRules): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b);
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isSameValue(item, b[index], rules));
  }
  if (!isPlainObject(a) || !isPlainObject(b)) {
    return fingerprint(a, rules) === fingerprint(b, rules);
  }
  const keys = Object.keys(a);
  return (
    isSameValue(keys, Object.keys(b), rules) &&
    keys.every((key) => isSameValue(a[key], b[key], rules))
  );
}
