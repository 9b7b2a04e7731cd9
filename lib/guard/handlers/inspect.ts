import { copy } from '../../engine/data/copy.js';
import { cellOf } from '../graph/tree.js';
import { shown } from '../secrets.js';

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** What Node prints for a guard: its data, with secrets masked. */
export function inspect(
  this: unknown,
  _depth?: number,
  options?: { maxArrayLength: number | null },
): unknown {
  const cell = cellOf(this);
  if (!cell) return {};
  // Anyone can call this on the guard of a Map or Set, so that must not give the data away.
  return (
    shown(cell, options?.maxArrayLength ?? undefined) ?? (cell.proxy ? cell.raw : copy(cell.raw))
  );
}
