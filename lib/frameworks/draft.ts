import type { FieldOptions } from '../../types/field.js';
import type { SchemaError } from '../../types/issue.js';
import { isObject, type Fields } from '../engine/data/values.js';
import type { Cell } from '../guard/graph/cell.js';
import { demandWriter } from '../guard/identify.js';
import { demand, isSchemaError } from '../issues/error.js';

/** The key that a field edits. */
export interface Place {
  cell: Cell;
  key: string | number;
}

/**
 * What was entered into a field and is not the stored value. Either the writer refused it, or it is
 * text that was converted: `1.` on the way to `1.5` is stored as `1`.
 */
export interface Draft extends Place {
  input: unknown;
  error: string | undefined;
  /** What the key held after the attempt to write. */
  stored: unknown;
}

export type Parse = (text: string) => unknown;

/** The codes that tell of a mistake in the program, which no other input would mend. */
const BUGS = ['UNSUPPORTED_CHANGE', 'NESTED_WRITE', 'LISTENER_LOOP'];

export function demandPlace(owner: unknown, key: unknown): Place {
  const cell = demandWriter(owner);
  demand(cell.isProxied, 'owner of a field', owner);
  demand(typeof key === 'string' || typeof key === 'number', 'key', key);
  return { cell, key };
}

export function parseOf(options: FieldOptions<unknown>): Parse | undefined {
  demand(isObject(options), 'options', options);
  for (const name of Object.keys(options)) demand(name === 'parse', 'option', name);
  const { parse } = options as FieldOptions<unknown>;
  demand(parse === undefined || typeof parse === 'function', 'parse', parse);
  return parse;
}

/** Tries to write an input. Gives a draft, unless the stored value can now be shown for it. */
export function enter(
  { cell, key }: Place,
  input: unknown,
  parse: Parse | undefined,
): Draft | undefined {
  let error: string | undefined;
  try {
    (cell.open() as Fields)[key] = parse && typeof input === 'string' ? parse(input) : input;
  } catch (thrown) {
    if (!isRefusal(thrown)) throw thrown;
    error = thrown.message;
  }
  const stored = cell.raw[key];
  const wasConverted = typeof input === 'string' && input !== stored;
  return error !== undefined || wasConverted ? { cell, key, input, error, stored } : undefined;
}

const isRefusal = (thrown: unknown): thrown is SchemaError =>
  isSchemaError(thrown) && !BUGS.includes(thrown.issues[0].code);

/** A draft gives way to a value that comes from elsewhere, and to another place. */
export const isCurrent = (draft: Draft, { cell, key }: Place): boolean =>
  draft.cell === cell && draft.key === key && Object.is(draft.stored, cell.raw[key]);
