// The statements that write the rows of a model.
import type { Encoded, Model } from '../model/model.js';
import { newStamps, nextStamps } from '../model/stamps.js';
import { BATCH_SIZE } from '../query/rows.js';
import type { Rewrite, Row } from '../store.js';
import { violationOf } from '../violation.js';
import type { Sql, Statement } from './driver.js';
import { encode } from './encoding.js';
import { tableOf } from './names.js';
import { millisecondsText } from './row.js';

/** As a subquery, it is worked out once and not for each row. */
const NOW = `(select date_trunc('milliseconds', statement_timestamp()))`;

const RETURNING = `returning id, ${millisecondsText('updated_at')} as time`;

interface Written {
  id: string;
  time: string;
}

function* slicesOf<T>(items: readonly T[]): Generator<readonly T[]> {
  for (let start = 0; start < items.length; start += BATCH_SIZE) {
    yield items.slice(start, start + BATCH_SIZE);
  }
}

function newRow({ id, data }: Encoded, time: string, actor: string | null): Row {
  return { id, data, stamps: newStamps(Number(time), actor) };
}

async function insertRow(
  sql: Sql,
  model: Model,
  record: Encoded,
  actor: string | null,
): Promise<Row> {
  try {
    const [{ time }] = await sql.query<Written>({
      text: `insert into ${tableOf(model)} (id, data, created_by, updated_by)
        values ($1, $2::text::json, $3, $3) ${RETURNING}`,
      values: [record.id, encode(record.data), actor],
      recurs: true,
    });
    return newRow(record, time, actor);
  } catch (error) {
    const violation = violationOf(error);
    if (violation) violation.record = record;
    throw error;
  }
}

export async function insertRows(
  sql: Sql,
  model: Model,
  records: readonly Encoded[],
  actor: string | null,
): Promise<Row[]> {
  if (records.length === 1) return [await insertRow(sql, model, records[0], actor)];
  const rows: Row[] = [];
  for (const batch of slicesOf(records)) {
    const written = await sql.query<Written>({
      text: `insert into ${tableOf(model)} (id, data, created_by, updated_by)
        select record ->> 'id', record, $2, $2 from json_array_elements($1::text::json) record
        on conflict do nothing ${RETURNING}`,
      values: [encode(batch.map(({ data }) => data)), actor],
    });
    const unclaimed = new Map(written.map(({ id, time }) => [id, time]));
    for (const record of batch) {
      const time = unclaimed.get(record.id);
      unclaimed.delete(record.id);
      // A record that the batch left out goes alone, so that the error is known to be about it.
      rows.push(time ? newRow(record, time, actor) : await insertRow(sql, model, record, actor));
    }
  }
  return rows;
}

/** It returns one time, from which `nextStamps` gives what each row has got. */
function updateStatement(
  model: Model,
  records: readonly Encoded[],
  actor: string | null,
): Statement {
  const update = `update ${tableOf(model)}
    set updated_at = greatest(${NOW}, updated_at + interval '1 millisecond'), updated_by = $3`;
  const texts = records.map(({ data }) => encode(data));
  if (records.length === 1) {
    return {
      text: `${update}, data = $2::text::json where id = $1 ${RETURNING}`,
      values: [records[0].id, texts[0], actor],
      recurs: true,
    };
  }
  // As lines, the records need no escapes and are parsed only once.
  return {
    text: `with _written as (${update}, data = line::json
        from unnest($1::text[], string_to_array($2, chr(10))) _new (key, line)
        where id = any($1) and id = key)
      select ${millisecondsText(NOW)} as time`,
    values: [records.map(({ id }) => id), texts.join('\n'), actor],
    uncountedRows: records.length,
  };
}

/** Overwrites rows that this transaction has locked. */
export async function updateRows(
  sql: Sql,
  model: Model,
  rewrites: readonly Rewrite[],
  actor: string | null,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (const batch of slicesOf(rewrites)) {
    const records = batch.map(({ record }) => record);
    const [{ time }] = await sql.query<{ time: string }>(updateStatement(model, records, actor));
    for (const { row, record } of batch) {
      const stamps = nextStamps(row.stamps, Number(time), actor);
      rows.push({ id: row.id, data: record.data, stamps });
    }
  }
  return rows;
}
