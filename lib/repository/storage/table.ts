// The statements that read and write the rows of a model.
import type { Connection } from '../connection/driver.js';
import type { Encoded, Model } from '../model/model.js';
import { milliseconds, ROW_COLUMNS, STAMP_COLUMNS, type Row } from './row.js';

/** The lock for a change lets others go on referring to the record. That for a removal does not. */
export type Lock = '' | 'for no key update' | 'for update';

/** How many records one statement carries. */
export const BATCH_SIZE = 1000;

/** It goes up with every change, even within a millisecond, so that it tells versions apart. */
const NEXT_UPDATED_AT = `greatest(
  date_trunc('milliseconds', statement_timestamp()), updated_at + interval '1 millisecond')`;

const RETURNING = `returning id, ${STAMP_COLUMNS}`;

type Written = Omit<Row, 'data'>;

const jsonList = (records: readonly Encoded[]): string =>
  `[${records.map(({ text }) => text).join()}]`;

function* batchesOf(records: readonly Encoded[]): Generator<readonly Encoded[]> {
  for (let start = 0; start < records.length; start += BATCH_SIZE) {
    yield records.slice(start, start + BATCH_SIZE);
  }
}

export async function selectRow(
  connection: Connection,
  model: Model,
  id: string,
  lock: Lock = '',
): Promise<Row | undefined> {
  const text = `select ${ROW_COLUMNS} from ${model.table} where id = $1 ${lock}`;
  const rows = await connection.query<Row>({ text, values: [id], recurs: true });
  return rows.at(0);
}

/** The rows that exist of these ids. Locking them in one order avoids deadlocks. */
export async function selectRows(
  connection: Connection,
  model: Model,
  ids: readonly string[],
  lock: Lock,
): Promise<Row[]> {
  if (ids.length === 0) return [];
  if (ids.length > 1) return selectWhere(connection, model, 'id = any($1)', [ids], lock);
  const row = await selectRow(connection, model, ids[0], lock);
  return row ? [row] : [];
}

/** The rows for which a condition holds, by id. `ending` is a limit, a lock or both. */
export function selectWhere(
  connection: Connection,
  model: Model,
  condition: string,
  values: unknown[],
  ending: string,
): Promise<Row[]> {
  const text = `select ${ROW_COLUMNS} from ${model.table} where ${condition} order by id ${ending}`;
  return connection.query<Row>({ text, values });
}

export async function insertRow(
  connection: Connection,
  model: Model,
  record: Encoded,
  actor: string | null,
): Promise<Row> {
  const { id, text: data } = record;
  const [{ created }] = await connection.query<Pick<Row, 'created'>>({
    text: `insert into ${model.table} (id, data, created_by, updated_by)
      values ($1, $2::text::json, $3, $3) returning ${milliseconds('created_at')}::text as created`,
    values: [id, data, actor],
    recurs: true,
  });
  return { id, data, created, updated: created, created_by: actor, updated_by: actor };
}

/** The row of each record, or `undefined` for one that was left out as a duplicate. */
export async function insertRows(
  connection: Connection,
  model: Model,
  records: readonly Encoded[],
  actor: string | null,
): Promise<(Row | undefined)[]> {
  const rows: (Row | undefined)[] = [];
  for (const batch of batchesOf(records)) {
    const written = await connection.query<Written>({
      text: `insert into ${model.table} (id, data, created_by, updated_by)
        select record ->> 'id', record, $2, $2 from json_array_elements($1::text::json) record
        on conflict do nothing ${RETURNING}`,
      values: [jsonList(batch), actor],
    });
    const unclaimed = new Map(written.map((row) => [row.id, row]));
    for (const { id, text } of batch) {
      const row = unclaimed.get(id);
      unclaimed.delete(id);
      rows.push(row && { ...row, data: text });
    }
  }
  return rows;
}

/** Overwrites a row that this transaction has locked. */
export async function updateRow(
  connection: Connection,
  model: Model,
  record: Encoded,
  actor: string | null,
): Promise<Row> {
  const [written] = await connection.query<Written>({
    text: `update ${model.table}
      set data = $2::text::json, updated_at = ${NEXT_UPDATED_AT}, updated_by = $3
      where id = $1 ${RETURNING}`,
    values: [record.id, record.text, actor],
    recurs: true,
  });
  return { ...written, data: record.text };
}

export async function updateRows(
  connection: Connection,
  model: Model,
  records: readonly Encoded[],
  actor: string | null,
): Promise<Row[]> {
  if (records.length === 1) return [await updateRow(connection, model, records[0], actor)];
  const rows: Row[] = [];
  for (const batch of batchesOf(records)) {
    const texts = new Map(batch.map(({ id, text }) => [id, text]));
    const written = await connection.query<Written>({
      text: `update ${model.table}
        set data = record, updated_at = ${NEXT_UPDATED_AT}, updated_by = $3
        from json_array_elements($2::text::json) record
        where id = any($1) and id = record ->> 'id' ${RETURNING}`,
      values: [[...texts.keys()], jsonList(batch), actor],
    });
    for (const row of written) rows.push({ ...row, data: texts.get(row.id)! });
  }
  return rows;
}

export async function deleteRows(
  connection: Connection,
  model: Model,
  ids: readonly string[],
): Promise<void> {
  await connection.query({ text: `delete from ${model.table} where id = any($1)`, values: [ids] });
}
