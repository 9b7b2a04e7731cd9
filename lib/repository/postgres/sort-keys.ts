// The expressions that filters, sorting and indexes share. An index serves only its very expression.
import type { Field } from '../model/fields.js';
import type { Model } from '../model/model.js';
import { jsonKey } from '../model/names.js';
import { NULL_KEY } from './functions.js';
import { textArray } from './names.js';
import { milliseconds } from './row.js';

const TIME_COLUMNS = new Map([
  ['createdAt', 'created_at'],
  ['updatedAt', 'updated_at'],
]);

const TEXT_COLUMNS = new Map([
  ['createdBy', 'created_by'],
  ['updatedBy', 'updated_by'],
]);

export const isTime = ({ name }: Field): boolean => TIME_COLUMNS.has(name);

export const isInData = ({ name }: Field): boolean =>
  name !== 'id' && !TIME_COLUMNS.has(name) && !TEXT_COLUMNS.has(name);

export const isIndexed = ({ indexes }: Model, { name }: Field): boolean =>
  [...indexes.values()].some(({ fields }) => fields.some((field) => field.name === name));

/** Whether it is a time stamp whose column is compared itself, since no index has its sort key. */
export const isPlainTime = (model: Model, field: Field): boolean =>
  isTime(field) && !isIndexed(model, field);

export const pathOf = (field: Field): string => textArray(field.keys.map(jsonKey));

/** The value of a field that has one. It is NULL where the record lacks the key. */
export function valueOf(field: Field): string {
  const column = TIME_COLUMNS.get(field.name) ?? TEXT_COLUMNS.get(field.name);
  return column ?? `(data #> ${pathOf(field)})`;
}

/** The sort key of a JSON value. */
export const keyOfJson = ({ namespace }: Model, json: string): string =>
  `("${namespace}"._key(${json}) collate "C")`;

/** The sort keys of the items of a JSON array. */
export const keysOfJsonItems = ({ namespace }: Model, json: string): string =>
  `("${namespace}"._item_keys(${json}) collate "C")`;

/** The sort key of a field that has one value. The id is its own, so the primary key serves it. */
export function keyOf(model: Model, field: Field): string {
  if (field.name === 'id') return 'id';
  const value = valueOf(field);
  if (isTime(field)) {
    return `(('7' || "${model.namespace}"._number_key(${milliseconds(value)})) collate "C")`;
  }
  if (TEXT_COLUMNS.has(field.name)) return `(coalesce('3' || ${value}, ${NULL_KEY}) collate "C")`;
  return keyOfJson(model, value);
}

/** The sort keys of a field that may have many values. */
export const keysOf = ({ namespace }: Model, field: Field): string =>
  `("${namespace}"._keys(data, ${pathOf(field)}, false) collate "C")`;
