import { shared } from '../issues/shared.js';
import { atCaller, own } from '../issues/stack.js';
import { exportData } from './export-data.js';
import type { Cell } from './graph/cell.js';
import { refuse } from './graph/places.js';
import { cellOf } from './graph/tree.js';

/**
 * Whether this is a reader, or a part of one.
 *
 * @example
 * isReader(config.db); // true
 */
export function isReader(value: unknown): boolean {
  return cellOf(value)?.tree.writable === false;
}

/**
 * Whether this is a writer, or a part of one.
 *
 * @example
 * isWriter(state.todos); // true
 */
export function isWriter(value: unknown): boolean {
  return cellOf(value)?.tree.writable === true;
}

/**
 * The raw data of a guard, or a copy of it under `{ copy: true }`. Any other value comes back as it is.
 *
 * @example
 * const sent = structuredClone(unwrap(state));
 */
export function unwrap<T>(value: T): T {
  const cell = cellOf(value);
  try {
    return cell ? (exportData(cell) as T) : value;
  } catch (thrown) {
    throw atCaller(thrown, unwrap);
  }
}

/** The reactive views of a framework. `cellOf` takes each for the guard that it stands for. */
export const views = shared('views', new WeakMap<object, { trackAll(): void }>());

/** The cell of a guard whose data is about to be read as a whole, as the framework of a view has to know. */
export function cellBehind(value: unknown): Cell | undefined {
  views.get(value as object)?.trackAll();
  return cellOf(value);
}

export function demandGuard(value: unknown): Cell {
  const cell = cellBehind(value);
  if (!cell) throw own(new TypeError('Argument is not a schema reader or writer'));
  return cell;
}

export function demandWriter(value: unknown): Cell {
  const cell = cellOf(value);
  if (!cell) throw own(new TypeError('Argument is not a schema writer'));
  if (cell.tree.writable) return cell;
  const hint = 'This needs a writer, and was given a reader.';
  return refuse(cell, undefined, { code: 'READ_ONLY', expected: 'a writer', hint });
}
