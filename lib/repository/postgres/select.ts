import type { Field } from '../model/fields.js';
import type { Model } from '../model/model.js';
import type { Condition } from '../query/condition.js';
import type { Lock, Query } from '../store.js';
import { Comparisons, isAmongTexts } from './comparisons.js';
import type { Statement } from './driver.js';
import { tableOf } from './names.js';
import { timeIn } from './numbers.js';
import { Parameters } from './parameters.js';
import { refersTo } from './reference-structures.js';
import { ROW_COLUMNS } from './row.js';
import { isPlainTime, keyOf, keyOfJson, keysOf } from './sort-keys.js';

const LOCKS = { change: 'for no key update', removal: 'for update' };

export const lockClause = (lock: Lock | undefined): string => (lock ? LOCKS[lock] : '');

function conditionSql(model: Model, condition: Condition, parameters: Parameters): string {
  const toSql = (inner: Condition): string => conditionSql(model, inner, parameters);
  switch (condition.kind) {
    case 'and':
    case 'or':
      return `(${condition.conditions.map(toSql).join(` ${condition.kind} `) || 'true'})`;
    case 'not':
      // A condition on a NULL is neither true nor false, and `not` would keep it so.
      return `((${toSql(condition.condition)}) is not true)`;
    case 'refers':
      return refersTo(condition.reference, isAmongTexts(condition.ids, parameters));
  }
  const field = new Comparisons(model, condition.field, parameters);
  switch (condition.kind) {
    case 'among':
      return field.isAmong(condition.values);
    case 'compares':
      return field.compares(condition.operator, condition.bound);
    case 'exists':
      return field.exists();
    case 'matches':
      return field.matches(condition.pattern);
  }
}

const orderKeyOf = (model: Model, field: Field): string =>
  isPlainTime(model, field) ? timeIn(field) : keyOf(model, field);

/** A value in the form that `orderKeyOf` gives. */
function boundOf(model: Model, field: Field, value: unknown, parameters: Parameters): string {
  if (field.name === 'id') return parameters.add(value);
  if (isPlainTime(model, field)) return `${parameters.add(Number(value))}::float8`;
  return keyOfJson(model, parameters.addJson(value));
}

/** The condition for the records that come after one. */
function afterSql(model: Model, { order, after }: Query, parameters: Parameters): string {
  const keys = order.map(({ field }) => orderKeyOf(model, field));
  const bounds = order.map(({ field }, index) => boundOf(model, field, after![index], parameters));
  const beyond = order.map(({ descends }) => (descends ? '<' : '>'));
  if (new Set(beyond).size === 1) return `(${keys.join(', ')}) ${beyond[0]} (${bounds.join(', ')})`;
  let condition = 'false';
  for (let i = order.length - 1; i >= 0; i--) {
    const isBeyond = `${keys[i]} ${beyond[i]} ${bounds[i]}`;
    condition = `${keys[i]} ${beyond[i]}= ${bounds[i]} and (${isBeyond} or ${condition})`;
  }
  return condition;
}

/*
 * Where no item of an array is common, as in lists of addresses, PostgreSQL has no statistics and
 * takes each to be in one row of 200. It then walks the whole table in order, in the hope of an early
 * match. So such a search first asks the index for a few rows, and is left to the planner only if
 * there are more.
 */
const FEW = 500;

const IS_FEW = `(select count(*) from _few) < ${FEW}`;

function searchesItems(model: Model, condition: string): boolean {
  const indexes = [...model.indexes.values()].filter(({ kind }) => kind === 'items');
  return indexes.some(({ fields }) => condition.includes(`${keysOf(model, fields[0])} &&`));
}

const withFew = (model: Model, condition: string): string =>
  `with _few as materialized (select * from ${tableOf(model)} where ${condition} limit ${FEW})`;

export function selectStatement(model: Model, query: Query): Statement {
  const { where, order, after, skip = 0, limit, lock } = query;
  const parameters = new Parameters();
  const { values } = parameters;
  let condition = conditionSql(model, where, parameters);
  if (after) condition += ` and ${afterSql(model, query, parameters)}`;
  const keys = order.map(
    ({ field, descends }) => orderKeyOf(model, field) + (descends ? ' desc' : ''),
  );
  const sorted = `from ${tableOf(model)} where ${condition} order by ${keys.join(', ')}`;
  const page = `limit ${parameters.add(limit ?? null)} offset ${parameters.add(skip)}`;
  if (lock || !searchesItems(model, condition)) {
    return { text: `select ${ROW_COLUMNS} ${sorted} ${page} ${lockClause(lock)}`, values };
  }
  const end = parameters.add(limit === undefined ? null : skip + limit);
  // The second test stands outside of its query, or parallel workers would be started for nothing.
  const text = `${withFew(model, condition)}
    select ${ROW_COLUMNS} from (
      select * from _few where ${IS_FEW}
      union all
      select * from (select * ${sorted} limit ${end}) _all where not ${IS_FEW}
    ) _rows order by ${keys.join(', ')} ${page}`;
  return { text, values };
}

/** The statement for the number of rows, as text in the column `count`. */
export function countStatement(model: Model, where: Condition): Statement {
  const parameters = new Parameters();
  const { values } = parameters;
  const condition = conditionSql(model, where, parameters);
  const all = `select count(*) from ${tableOf(model)} where ${condition}`;
  if (!searchesItems(model, condition)) return { text: `select (${all})::text as count`, values };
  const text = `${withFew(model, condition)}
    select (case when ${IS_FEW} then (select count(*) from _few) else (${all}) end)::text as count`;
  return { text, values };
}
