/*
 * Records as documents. All of this is part of the stored format.
 *
 * The id is `_id`, and the stamps are fields. A Set is an array, a Map an array of pairs, `undefined`
 * as an item is null, and a bigint is a Long or, past 64 bits, the nearest Decimal128. The field
 * `_types` says where each of these is, except for a Long.
 */
import type { Binary, Decimal128, Long } from 'mongodb';
import type { Stamps } from '../../../types/repository.js';
import { isMap, isSet, put, read, type Fields } from '../../engine/data/values.js';
import { tableName } from '../model/names.js';
import type { Table } from '../model/references.js';
import { STAMPS } from '../model/stamps.js';
import { isPlainObject } from '../model/values.js';
import type { Row } from '../store.js';

export interface Document {
  _id: string;
  [key: string]: unknown;
}

export interface DocumentRow extends Row {
  /** What the collection holds, to compare with or to put back. */
  document: Document;
}

interface TypeNote {
  path: (string | number)[];
  type: 'set' | 'map' | 'undefined' | 'bigint';
  digits?: string;
}

/** The field that a lock sets and at once takes away again. */
export const LOCK_FIELD = '_lock';

const RESERVED = ['_id', '_types', LOCK_FIELD];

const NOT_DATA = new Set(['_id', '_types', ...STAMPS]);

const ESCAPES: Record<string, string> = { '00': '', 24: '$', 25: '%', '2E': '.', '5F': '_' };

/** No model can have this name. */
const FORMAT_TABLE = '\0format';

/** The collection `_format`, whose one document has the version of the format and the history. */
export const formatTable = (namespace: string): Table => ({ namespace, name: FORMAT_TABLE });

export const FORMAT_ID = 'format';

/** MongoDB reserves the prefix `system.`, and the repository the prefix `_`. */
export function collectionName(table: string): string {
  if (table === FORMAT_TABLE) return '_format';
  return /^(?!system\.)[^_$.][^$]{0,49}$/.test(table) ? table : tableName(table);
}

/** What a query or the driver would misread in a key is percent-encoded. */
function fieldName(key: string, isAtTop: boolean): string {
  if (key === '') return '%00';
  if (key === '_bsontype' || (isAtTop && RESERVED.includes(key))) return `%5F${key.slice(1)}`;
  const encode = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return /[$.%]/.test(key) ? key.replace(/^\$|\.|%(?=00|24|25|2E|5F)/g, encode) : key;
}

const keyOfField = (name: string): string =>
  name.includes('%')
    ? name.replace(/%(00|24|25|2E|5F)/g, (_, code: string) => ESCAPES[code])
    : name;

/** The dotted path of some keys within an object, which is the record itself if `isAtTop`. */
export function fieldPath(keys: readonly string[], isAtTop = true): string {
  if (isAtTop && keys.length === 1 && keys[0] === 'id') return '_id';
  return keys.map((key, depth) => fieldName(key, isAtTop && depth === 0)).join('.');
}

/** Turns the values that `storable` returned into those of a document. */
export class Encoder {
  readonly notes: TypeNote[] = [];
  private readonly path: TypeNote['path'] = [];

  constructor(private readonly Decimal: typeof Decimal128) {}

  document(data: Fields, stamps: Stamps): Document {
    const document: Document = { _id: data.id as string };
    for (const key of Object.keys(data)) {
      if (key !== 'id') this.putMember(document, fieldName(key, true), data[key]);
    }
    return Object.assign(document, stamps, this.notes.length > 0 ? { _types: this.notes } : {});
  }

  value(value: unknown): unknown {
    if (value === undefined) return this.noted(null, { type: 'undefined' });
    if (typeof value === 'bigint' && BigInt.asIntN(64, value) !== value) {
      const digits = String(value);
      return this.noted(this.Decimal.fromStringWithRounding(digits), { type: 'bigint', digits });
    }
    if (typeof value !== 'object' || value === null || value instanceof Date) return value;
    if (Array.isArray(value)) return this.items(value);
    if (isPlainObject(value)) {
      const object = {};
      for (const key of Object.keys(value))
        this.putMember(object, fieldName(key, false), value[key]);
      return object;
    }
    if (isSet(value)) return this.noted(this.items(value), { type: 'set' });
    return isMap(value) ? this.noted(this.items(value), { type: 'map' }) : value;
  }

  private items(items: Iterable<unknown>): unknown[] {
    const array: unknown[] = [];
    for (const item of items) this.putMember(array, array.length, item);
    return array;
  }

  private putMember(holder: object, name: string | number, member: unknown): void {
    this.path.push(name);
    put(holder, name, this.value(member));
    this.path.pop();
  }

  /** A note comes after those about the members of its value. */
  private noted(stored: unknown, note: Omit<TypeNote, 'path'>): unknown {
    this.notes.push({ path: [...this.path], ...note });
    return stored;
  }
}

function decodeValue(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(decodeValue);
  if (!isPlainObject(value))
    return (value as BsonValue)._bsontype === 'Long' ? (value as Long).toBigInt() : value;
  const object = {};
  for (const name of Object.keys(value)) put(object, keyOfField(name), decodeValue(value[name]));
  return object;
}

/** A note counts only for a value of its form, since someone may have edited the document. */
function restoreType(
  data: Fields,
  { path, type, digits }: TypeNote,
  Decimal: typeof Decimal128,
): void {
  const keys = path.map((name) => keyOfField(String(name)));
  const last = keys.pop()!;
  let holder: unknown = data;
  for (const key of keys) holder = holder && read(holder as Fields, key);
  if (typeof holder !== 'object' || holder === null) return;
  const value = read(holder as Fields, last);
  if (type === 'undefined' && value === null) put(holder, last, undefined);
  if (type === 'set' && Array.isArray(value)) put(holder, last, new Set(value));
  if (type === 'map' && Array.isArray(value)) put(holder, last, new Map(value as []));
  if (type === 'bigint' && String(value) === Decimal.fromStringWithRounding(digits!).toString()) {
    put(holder, last, BigInt(digits!));
  }
}

function dataOf(document: Document, Decimal: typeof Decimal128): Fields | undefined {
  const data: Fields = { id: document._id };
  for (const name of Object.keys(document)) {
    if (!NOT_DATA.has(name)) put(data, keyOfField(name), decodeValue(document[name]));
  }
  try {
    for (const note of (document._types ?? []) as TypeNote[]) restoreType(data, note, Decimal);
    return data;
  } catch {
    // The notes were edited. The record can still be replaced or removed.
    return undefined;
  }
}

/** A document that was inserted by hand may have no times. */
const timeOf = (value: unknown): Date => (value instanceof Date ? value : new Date(0));

export function rowOf(document: Document, Decimal: typeof Decimal128): DocumentRow {
  const { _id, createdAt, updatedAt, createdBy, updatedBy } = document;
  const stamps: { -readonly [Name in keyof Stamps]: Stamps[Name] } = {
    createdAt: timeOf(createdAt),
    updatedAt: timeOf(updatedAt),
  };
  if (typeof createdBy === 'string') stamps.createdBy = createdBy;
  if (typeof updatedBy === 'string') stamps.updatedBy = updatedBy;
  return { id: String(_id), data: dataOf(document, Decimal), stamps, document };
}

interface BsonValue {
  _bsontype?: string;
  sub_type?: number;
  toString(encoding?: string): string;
}

/** Identifies an ObjectId, a Decimal128 or a Binary. The driver returns the others as other types. */
export function identify(object: object): string | undefined {
  const value = object as BsonValue;
  const type = value._bsontype;
  if (type === 'ObjectId' || type === 'Decimal128') return `${type}(${value.toString()})`;
  return type === 'Binary' ? `Binary(${value.sub_type},${value.toString('base64')})` : undefined;
}

/** Only a Binary has methods that change it. */
export function detach(object: object): object {
  if ((object as BsonValue)._bsontype !== 'Binary') return object;
  const binary = object as Binary;
  return new (binary.constructor as typeof Binary)(Buffer.from(binary.value()), binary.sub_type);
}
