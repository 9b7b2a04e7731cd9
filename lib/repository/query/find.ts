import type { Schema } from '../../../types/schema.js';
import { isObject, read, type Fields } from '../../engine/data/values.js';
import { unwrap } from '../../index.js';
import { render } from '../../issues/render.js';
import { checkId, checkOptionNames } from '../arguments.js';
import { invalidArgument, notFound, repositoryError } from '../errors.js';
import { fieldOf, ID_FIELD, type Field } from '../model/fields.js';
import type { Model } from '../model/model.js';
import { storable } from '../model/values.js';
import type { Connection, SortKey } from '../store.js';
import { checkFilter } from './filter.js';
import { checkInclude, readRecords } from './include.js';

/** What is left of a call once its arguments have been checked. */
type Read<T> = (connection: Connection) => Promise<T>;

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
  return [...order, { field: ID_FIELD, descends: order.at(-1)?.descends ?? false }];
}

function valueAt(record: Fields, { keys }: Field): unknown {
  let value: unknown = record;
  for (const key of keys) {
    const hasKeys = isObject(value) || (Array.isArray(value) && key !== 'length');
    value = hasKeys ? unwrap(read(value as Fields, key)) : undefined;
  }
  return value;
}

/** An id, or a whole record. One that went through JSON or lacks keys would give a wrong page. */
function checkAfter(model: Model, given: unknown, shape: Schema): string | Fields | undefined {
  const after = unwrap(given);
  if (after === undefined) return undefined;
  if (typeof after === 'string') return checkId(after, ['after']);
  if (isObject(after) && shape.is(after)) {
    checkId(after.id, ['after', 'id']);
    return after;
  }
  const message = `Expected "after" to be an id, or a ${model.name} as the repository gave it`;
  throw repositoryError('E_ARGUMENT', message, { model: model.name, path: ['after'] });
}

function checkCount(name: string, count: unknown): number | undefined {
  if (count === undefined || (Number.isSafeInteger(count) && (count as number) >= 0)) {
    return count as number | undefined;
  }
  throw invalidArgument(`"${name}" to be an integer >= 0`, count, [name]);
}

export function findRecords(model: Model, filter: unknown, given: unknown): Read<unknown[]> {
  const options = checkOptionNames(given, ['sort', 'limit', 'skip', 'after', 'include']);
  const where = checkFilter(model, filter);
  const order = orderOf(model, options.sort === undefined ? {} : options.sort);
  const include = checkInclude(model, options.include);
  const start = checkAfter(model, options.after, include.shape);
  const limit = checkCount('limit', options.limit);
  const skip = checkCount('skip', options.skip);

  async function lookUp(connection: Connection, id: string): Promise<Fields> {
    if (order.length === 1) return { id };
    const row = await connection.get(model, id);
    if (!row) throw notFound(model.name, id);
    return { ...model.dataOf(row), ...row.stamps };
  }

  const boundsOf = (last: Fields): unknown[] =>
    order.map(({ field }) =>
      storable(valueAt(last, field) ?? null, model.values, { path: ['after', field.name] }),
    );

  return async (connection) => {
    const last = typeof start === 'string' ? await lookUp(connection, start) : start;
    const query = { where, order, after: last && boundsOf(last), skip, limit };
    return readRecords(connection, model, include, () => connection.find(model, query));
  };
}

export function getRecord(model: Model, given: unknown, options: unknown): Read<unknown> {
  const id = checkId(given);
  // `ids.map(repo.post.get)` passes an index.
  const hasOptions = typeof options === 'object' && options !== null;
  const asked = hasOptions ? checkOptionNames(options, ['include']).include : undefined;
  const include = checkInclude(model, asked);
  return async (connection) => {
    const records = await readRecords(connection, model, include, async () => {
      const row = await connection.get(model, id);
      return row ? [row] : [];
    });
    return records[0];
  };
}
