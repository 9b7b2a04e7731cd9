import { shared } from '../issues/shared.js';
import { copy } from '../validators/engine/copy.js';
import type { Cell } from './cell.js';
import { cellOf } from './tree.js';

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** `secret` installs what stands for the data of a cell, where its schema has a secret. */
export const logging = shared<{ shown?: (cell: Cell, items?: number) => unknown }>('logging', {});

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
    logging.shown?.(cell, options?.maxArrayLength ?? undefined) ??
    (cell.proxy ? cell.raw : copy(cell.raw))
  );
}
