import { repositoryError } from '../errors.js';
import type { StoredReference } from '../model/references.js';
import { isItems, type Route } from '../model/routes.js';
import type { Condition } from '../query/condition.js';
import type { Query, SortKey } from '../store.js';
import { fieldPath, identify } from './documents.js';

export type MongoFilter = Record<string, unknown>;

/** Turns a value of a record into that of a document. */
type Encode = (value: unknown) => unknown;

/** The order of values of different types, after null. */
const TYPES = ['number', 'string', 'object', 'array', 'binData', 'objectId', 'bool', 'date'];

/** The condition that a field has a value other than null. */
export const HAS_VALUE = { $type: TYPES };

const ALIASES: Record<string, string> = {
  bigint: 'number',
  boolean: 'bool',
  Decimal128: 'number',
  Binary: 'binData',
  ObjectId: 'objectId',
};

/** How many digits a Decimal128 has. */
const EXACT_DIGITS = 34;

const allOf = (filters: MongoFilter[]): MongoFilter =>
  filters.length > 1 ? { $and: filters } : (filters[0] ?? {});

const anyOf = (filters: MongoFilter[]): MongoFilter =>
  filters.length === 1 ? filters[0] : { $or: filters };

/** With one value, an index also gives the order of the documents. */
export const among = (values: readonly unknown[]): MongoFilter =>
  values.length === 1 ? { $eq: values[0] } : { $in: values };

/** The condition on an item of a list that the rest of a route leads from it to one of some ids. */
function itemFilter(route: Route, ids: readonly string[]): MongoFilter {
  if (route.length === 0) return among(ids);
  if (isItems(route[0])) return { $elemMatch: itemFilter(route.slice(1), ids) };
  return routeFilter(route, ids, false);
}

function routeFilter(route: Route, ids: readonly string[], isAtTop: boolean): MongoFilter {
  const keys: string[] = [];
  const filters: MongoFilter[] = [];
  let depth = 0;
  for (const step of route) {
    if (isItems(step)) break;
    if (step.into === 'key') keys.push(step.key);
    else filters.push({ [fieldPath([...keys, step.key], isAtTop)]: among(step.tags) });
    depth++;
  }
  return allOf([...filters, { [fieldPath(keys, isAtTop)]: itemFilter(route.slice(depth), ids) }]);
}

export const refersTo = ({ routes }: StoredReference, ids: readonly string[]): MongoFilter =>
  anyOf(routes.map((route) => routeFilter(route, ids, true)));

/** A longer bigint is stored whole, but the server compares only its first digits. */
function checkExact(value: unknown): unknown {
  if (typeof value === 'bigint' && String(value).replace(/^-|0+$/g, '').length > EXACT_DIGITS) {
    const message = `Invalid filter: MongoDB cannot compare a bigint of more than ${EXACT_DIGITS} digits`;
    throw repositoryError('E_ARGUMENT', message);
  }
  return value;
}

export function filterOf(condition: Condition, encode: Encode): MongoFilter {
  const inner = (each: Condition): MongoFilter => filterOf(each, encode);
  const operand = (value: unknown): unknown => encode(checkExact(value));
  switch (condition.kind) {
    case 'and':
      return allOf(condition.conditions.map(inner));
    case 'or':
      return anyOf(condition.conditions.map(inner));
    case 'not':
      return { $nor: [inner(condition.condition)] };
    case 'refers':
      return refersTo(condition.reference, condition.ids);
  }
  const path = fieldPath(condition.field.keys);
  switch (condition.kind) {
    case 'among':
      return { [path]: among(condition.values.map(operand)) };
    case 'compares':
      return { [path]: { [condition.operator]: operand(condition.bound) } };
    case 'exists':
      return { [path]: { $exists: true } };
    case 'matches':
      return { [path]: { $regex: condition.pattern } };
  }
}

function typeOf(value: unknown): string {
  if (value instanceof Date) return 'date';
  if (Array.isArray(value)) return 'array';
  const name = (typeof value === 'object' && identify(value!)?.split('(')[0]) || typeof value;
  return ALIASES[name] ?? name;
}

/** The filter for the values that are sorted after this one, if there can be any. */
function beyond({ field, descends }: SortKey, bound: unknown): MongoFilter | undefined {
  const path = fieldPath(field.keys);
  if (bound === null) return descends ? undefined : { [path]: { $ne: null } };
  const ofSameType = { [path]: { [descends ? '$lt' : '$gt']: bound } };
  if (field.name === 'id') return ofSameType;
  const rank = TYPES.indexOf(typeOf(bound));
  const types = descends ? TYPES.slice(0, rank) : TYPES.slice(rank + 1);
  const ways: MongoFilter[] = [ofSameType];
  if (types.length > 0) ways.push({ [path]: { $type: types } });
  if (descends) ways.push({ [path]: null });
  // The server cannot tell from an `$or` where in the index to start.
  const start = descends ? { $not: { $gte: bound } } : { $not: { $lte: bound }, $ne: null };
  return { [path]: start, $or: ways };
}

/**
 * The filters whose results, one after the other, are those of a query. With `after` there is one for
 * each key of the order, from the last. As one filter, they would go through all ties in the index.
 */
export function queryFilters({ where, order, after }: Query, encode: Encode): MongoFilter[] {
  const filter = filterOf(where, encode);
  if (!after) return [filter];
  const bounds = after.map(encode);
  const ties = order.map(({ field }, i) => ({ [fieldPath(field.keys)]: { $eq: bounds[i] } }));
  const filters = order.flatMap((key, i) => {
    const later = beyond(key, bounds[i]);
    return later ? [allOf([filter, ...ties.slice(0, i), later])] : [];
  });
  return filters.reverse();
}

/** A Map, since an object would put a key that looks like a number first. */
export const sortOf = (order: readonly SortKey[]): Map<string, 1 | -1> =>
  new Map(order.map(({ field, descends }) => [fieldPath(field.keys), descends ? -1 : 1]));
