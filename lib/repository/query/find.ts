import { isObject, read, type Fields } from '../../engine/data/values.js';
import { unwrap } from '../../index.js';
import { render } from '../../issues/render.js';
import { checkId } from '../arguments.js';
import type { Connection } from '../connection/driver.js';
import { didYouMean, invalidArgument, notFound, repositoryError } from '../errors.js';
import { fieldOf, type Field } from '../model/fields.js';
import type { Model } from '../model/model.js';
import { stampsOf, type Row } from '../storage/row.js';
import { keyOf, keyOfJson } from '../storage/sort-keys.js';
import { selectRow } from '../storage/table.js';
import { filterToSql } from './filter.js';
import { Parameters } from './parameters.js';
import { countSql, selectSql } from './select.js';

interface SortKey {
  field: Field;
  descends: boolean;
}

type Query<T> = (connection: Connection) => Promise<T>;

const OPTIONS = ['sort', 'limit', 'after'];

function checkOptions(options: unknown): Fields {
  if (!isObject(options)) throw invalidArgument('an object of options', options);
  const name = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (name === undefined) return unwrap(options);
  const message = `Invalid option ${render(name)}${didYouMean(name, OPTIONS)}`;
  const hint = 'The options are sort, limit and after. A next page starts after the last record.';
  throw repositoryError('E_ARGUMENT', message, { path: [name], hint });
}

/** It ends with the id, in the direction of the last key, so that one index gives all of it. */
function orderOf(model: Model, sort: unknown): SortKey[] {
  if (!isObject(sort)) throw invalidArgument('"sort" to be an object', sort, ['sort']);
  const order = Object.entries(sort).map(([name, direction]) => {
    const path = ['sort', name];
    const field = fieldOf(model, name, 'E_ARGUMENT', path);
    if (direction !== 1 && direction !== -1) {
      throw invalidArgument(`the direction of ${render(name)} to be 1 or -1`, direction, path);
    }
    if (field.count === 'many' || field.isContainer) {
      const message = `Cannot sort by ${render(name)}: lists and objects have no order`;
      throw repositoryError('E_ARGUMENT', message, { model: model.name, path });
    }
    return { field, descends: direction === -1 };
  });
  if ('id' in sort) return order;
  const id = fieldOf(model, 'id', 'E_ARGUMENT', []);
  return [...order, { field: id, descends: order.at(-1)?.descends ?? false }];
}

function valueAt(record: Fields, { keys }: Field): unknown {
  let value: unknown = record;
  for (const key of keys) {
    const hasKeys = isObject(value) || (Array.isArray(value) && key !== 'length');
    value = hasKeys ? unwrap(read(value as Fields, key)) : undefined;
  }
  return value;
}

/** The condition for the records that come after one. */
function afterToSql(model: Model, order: SortKey[], last: Fields, parameters: Parameters): string {
  const keys = order.map(({ field }) => keyOf(model, field));
  const bounds = order.map(({ field }) =>
    field.name === 'id'
      ? parameters.add(last.id)
      : keyOfJson(model, parameters.addJson(valueAt(last, field), ['after', field.name])),
  );
  const beyond = order.map(({ descends }) => (descends ? '<' : '>'));
  if (new Set(beyond).size === 1) return `(${keys.join(', ')}) ${beyond[0]} (${bounds.join(', ')})`;
  let condition = 'false';
  for (let i = order.length - 1; i >= 0; i--) {
    const isBeyond = `${keys[i]} ${beyond[i]} ${bounds[i]}`;
    condition = `${keys[i]} ${beyond[i]}= ${bounds[i]} and (${isBeyond} or ${condition})`;
  }
  return condition;
}

/** An id, or a whole record. One that went through JSON or lacks keys would give a wrong page. */
function checkAfter(model: Model, given: unknown): string | Fields | undefined {
  const after = unwrap(given);
  if (after === undefined) return undefined;
  if (typeof after === 'string') return checkId(after, ['after']);
  if (isObject(after) && model.stamped.is(after)) {
    checkId(after.id, ['after', 'id']);
    return after;
  }
  const message = `Expected "after" to be an id, or a ${model.name} as the repository gave it`;
  throw repositoryError('E_ARGUMENT', message, { model: model.name, path: ['after'] });
}

/** Checks the arguments of `find`, and gives the query. */
export function findQuery(model: Model, filter: unknown, options: unknown): Query<Row[]> {
  const { sort = {}, limit, after: givenAfter } = checkOptions(options);
  const parameters = new Parameters();
  const conditions = [filterToSql(model, filter, parameters)];
  const order = orderOf(model, sort);
  const after = checkAfter(model, givenAfter);
  if (limit !== undefined && !(Number.isSafeInteger(limit) && (limit as number) >= 0)) {
    throw invalidArgument('"limit" to be an integer >= 0', limit, ['limit']);
  }

  async function lookUp(connection: Connection, id: string): Promise<Fields> {
    if (order.length === 1) return { id };
    const row = await selectRow(connection, model, id);
    if (!row) throw notFound(model.name, id);
    return { ...model.decode(row), ...stampsOf(row) };
  }

  return async (connection) => {
    const last = typeof after === 'string' ? await lookUp(connection, after) : after;
    if (last) conditions.push(afterToSql(model, order, last, parameters));
    const keys = order.map(
      ({ field, descends }) => keyOf(model, field) + (descends ? ' desc' : ''),
    );
    const ending = `order by ${keys.join(', ')} limit ${parameters.add(limit ?? null)}`;
    const text = selectSql(model, conditions.join(' and '), ending);
    return connection.query<Row>({ text, values: parameters.values });
  };
}

/** Checks the argument of `count`, and gives the query. */
export function countQuery(model: Model, filter: unknown): Query<number> {
  const parameters = new Parameters();
  const text = countSql(model, filterToSql(model, filter, parameters));
  return async (connection) => {
    const [row] = await connection.query<{ count: string }>({ text, values: parameters.values });
    return Number(row.count);
  };
}
