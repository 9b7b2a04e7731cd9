/*
 * The numbers and times of fields without an index, as doubles. Any other value gives NULL.
 *
 * PostgreSQL parses all of a record for each look into it, and cutting its text is much faster. So a
 * key is first sought in the text before the second opening brace, where no key can be a nested one.
 * Only if that gives no number is the record parsed.
 */
import type { Field } from '../model/fields.js';
import { isTime, valueOf } from './sort-keys.js';

/** No string can hold `,"word":`, since a quote in a string is escaped and no word may follow one. */
const WORD = /^[A-Za-z_]\w*$/;

/** Of all JSON values, only numbers sort between these two characters. */
const ifNumber = (json: string): string =>
  `nullif(nullif(least(greatest(${json} collate "C", '+'), ':'), '+'), ':')`;

/** Takes the number after the key and `mark` in the text of the record, or else the one of `json`. */
function numberOf({ keys }: Field, text: string, mark: string, json: string): string {
  const parsed = ifNumber(`${json}::text`);
  if (keys.length > 1 || !WORD.test(keys[0])) return `${parsed}::float8`;
  const rest = `split_part(split_part(${text}, '{', 2), ',"${keys[0]}":${mark}', 2)`;
  const cut = ifNumber(`split_part(split_part(${rest}, ',', 1), '}', 1)`);
  return `coalesce(${cut}, ${parsed})::float8`;
}

const TEXT = 'data::text collate "C"';

export const numberIn = (field: Field): string => numberOf(field, TEXT, '', valueOf(field));

/** In milliseconds. The brace that opens a Date gives way to a mark, so that it ends no search. */
export function timeIn(field: Field): string {
  if (isTime(field)) return `round(date_part('epoch', ${valueOf(field)}) * 1000)`;
  const text = `replace(${TEXT}, '{"$date":', '@')`;
  return numberOf(field, text, '@', `(${valueOf(field)} -> '$date')`);
}
