import { copy } from '../validators/engine/copy.js';
import { hooks } from '../validators/engine/examine.js';
import { pathOf } from './places.js';
import { cellOf } from './tree.js';

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** What Node prints for a guard: its data, with secrets masked. */
export function inspect(this: unknown): unknown {
  const cell = cellOf(this);
  if (!cell) return {};
  const shown = hooks.mask?.(cell.tree.node, pathOf(cell), cell.raw) ?? cell.raw;
  // Anyone can call this on the guard of a Map, Set or Date, so that must not give the data away.
  return cell.proxy ? shown : copy(shown);
}
