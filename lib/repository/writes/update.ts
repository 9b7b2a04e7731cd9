import { isDate, isObject } from '../../engine/data/values.js';
import { isReader, isWriter } from '../../index.js';
import type { Unit } from '../connection/database.js';
import type { Context } from '../context.js';
import { notFound, recordName, repositoryError } from '../errors.js';
import type { Encoded, Model } from '../model/model.js';
import { checkStamps, isSameStamp, splitStamps } from '../model/stamps.js';
import { stampsOf, type Row } from '../storage/row.js';
import { selectRow, selectRows, updateRow } from '../storage/table.js';
import { LinkChanges } from './links.js';
import { mirrorWrite } from './mirror.js';
import { explain } from './violations.js';

/** Throws if the new record has another id than the row that it is for. */
export function checkSameId(model: Model, row: Row, record: Encoded): void {
  if (record.id === row.id) return;
  const message = `Cannot change the id of ${recordName(model.name, row.id)}`;
  throw repositoryError('E_READ_ONLY', message, { model: model.name, id: row.id, path: ['id'] });
}

function changedSince(model: Model, id: string, hint: string): Error {
  const message = `The ${recordName(model.name, id)} has changed since it was read`;
  const details = { model: model.name, id, path: ['updatedAt'], hint };
  return repositoryError('E_CONFLICT', message, details);
}

/**
 * Runs a callback that decides what some locked rows become. The lock does not keep out its own
 * calls, so this throws if one of them changed a row, which would then be overwritten.
 */
export async function callAbout<T>(
  unit: Unit,
  model: Model,
  rows: readonly Row[],
  callback: () => T,
): Promise<Awaited<T>> {
  const { session } = unit;
  const writesBefore = session.nestedWrites;
  const result = await unit.call(callback);
  if (session.nestedWrites === writesBefore) return result;
  const ids = rows.map(({ id }) => id);
  const current = new Map((await selectRows(session, model, ids, '')).map((row) => [row.id, row]));
  const changed = rows.find(({ id, data }) => current.get(id)?.data !== data);
  if (changed) throw changedSince(model, changed.id, 'Make the other write outside the callback.');
  return result;
}

/** Locks a row, and overwrites it with what `rewrite` makes of it. */
async function overwrite(
  { catalogue, database, scope, actor }: Context,
  model: Model,
  id: string,
  rewrite: (row: Row, unit: Unit) => Encoded | Promise<Encoded>,
): Promise<Row> {
  let records: Encoded[] = [];
  try {
    return await database.write(scope, async (unit) => {
      const { session } = unit;
      const row = await selectRow(session, model, id, 'for no key update');
      if (!row) throw notFound(model.name, id);
      const record = await rewrite(row, unit);
      if (record.text === row.data) return row;
      records = [record];
      const links = new LinkChanges();
      if (model.references.some(({ inverse }) => inverse)) {
        links.compare(model, record, model.decode(row));
      }
      const written = await updateRow(session, model, record, actor);
      return (await mirrorWrite(session, actor, model, [written], links))[0];
    });
  } catch (error) {
    throw explain(catalogue, error, { model, records });
  }
}

export function replace(context: Context, model: Model, given: unknown): Promise<Row> {
  const { data, stamps } = splitStamps(given);
  const record = model.encode(data);
  const { id } = record;
  return overwrite(context, model, id, (row) => {
    const stored = stampsOf(row);
    if (isDate(stamps.updatedAt) && !isSameStamp(stamps.updatedAt, stored.updatedAt)) {
      throw changedSince(model, id, 'Read it again, or use update, which locks it.');
    }
    checkStamps(stamps, stored, { model: model.name, id });
    return record;
  });
}

/** A callback that returns a changed copy expects that to be stored. */
function checkResult(result: unknown, model: Model, id: string): void {
  if (!isObject(result) || isReader(result) || isWriter(result) || result.id !== id) return;
  const message = 'The callback of update returned a record, which would not be stored';
  const hint = 'Change the writer that it gets, or use replace.';
  throw repositoryError('E_ARGUMENT', message, { model: model.name, id, hint });
}

/**
 * A writer only notices a change to an object that was just assigned when it next looks. `verify`
 * makes it look before any `await`, after which it would log an invalid change and not throw.
 */
async function runChange(
  model: Model,
  writer: unknown,
  change: (writer: unknown) => unknown,
): Promise<unknown> {
  const result = change(writer);
  try {
    model.stamped.verify(writer);
  } finally {
    await result;
  }
  return result;
}

export function update(
  context: Context,
  model: Model,
  id: string,
  change: (writer: unknown) => unknown,
): Promise<Row> {
  return overwrite(context, model, id, async (row, unit) => {
    const writer = model.stamped.write(model.record(row));
    const result = await callAbout(unit, model, [row], () => runChange(model, writer, change));
    checkResult(result, model, id);
    const { data, stamps } = splitStamps(model.stamped.verify(writer));
    checkStamps(stamps, stampsOf(row), { model: model.name, id });
    const record = model.encode(data);
    checkSameId(model, row, record);
    return record;
  });
}
