import type { Stamps } from '../../../types/repository.js';

/** A record as a table gives it. All is text, so that a pool's own type parsers change nothing. */
export interface Row {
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

export const STAMP_COLUMNS = `${milliseconds('created_at')}::text as created,
  ${milliseconds('updated_at')}::text as updated, created_by, updated_by`;

export const ROW_COLUMNS = `id, data::text as data, ${STAMP_COLUMNS}`;

export function stampsOf(row: Row): Stamps {
  return {
    createdAt: new Date(Number(row.created)),
    updatedAt: new Date(Number(row.updated)),
    ...(row.created_by !== null && { createdBy: row.created_by }),
    ...(row.updated_by !== null && { updatedBy: row.updated_by }),
  };
}
