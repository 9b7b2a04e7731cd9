import type { Stamps } from '../../../types/repository.js';
import type { Row } from '../store.js';
import { decode } from './encoding.js';

/** A record as a table gives it. All is text, so that a pool's own type parsers change nothing. */
export interface TableRow {
  id: string;
  data: string;
  created: string;
  updated: string;
  created_by: string | null;
  updated_by: string | null;
}

/** An expression for a time in milliseconds. With its zone fixed, an index may hold it. */
export const milliseconds = (column: string): string =>
  `(extract(epoch from ${column} at time zone 'UTC') * 1000)::int8`;

/** The same as text, for a result. A double holds it exactly enough, and is several times faster. */
export const millisecondsText = (column: string): string =>
  `(date_part('epoch', ${column}) * 1000)::int8::text`;

export const ROW_COLUMNS = `id, data::text as data, ${millisecondsText('created_at')} as created,
  ${millisecondsText('updated_at')} as updated, created_by, updated_by`;

function stampsOf(row: TableRow): Stamps {
  return {
    createdAt: new Date(Number(row.created)),
    updatedAt: new Date(Number(row.updated)),
    ...(row.created_by !== null && { createdBy: row.created_by }),
    ...(row.updated_by !== null && { updatedBy: row.updated_by }),
  };
}

export function rowOf(row: TableRow): Row {
  let data: unknown;
  try {
    data = decode(row.data);
  } catch {
    // Plain SQL wrote it. The record can still be replaced or removed.
  }
  return { id: row.id, data, stamps: stampsOf(row) };
}
