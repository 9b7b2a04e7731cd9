import { copy, emptyLike, fill, sameMembers } from '../../engine/data/copy.js';
import { holdsSecret } from '../../engine/masking.js';
import { MASK } from '../../issues/render.js';
import type { Cell } from '../graph/cell.js';
import { secretsOf } from '../graph/secrecy.js';
import { cellOf } from '../graph/tree.js';

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** One level of a cell, with guards below and secrets masked, so that printing costs what is printed. */
export function printedLevel(cell: Cell, items = Infinity): object | string {
  const { raw } = cell;
  const isSecret = secretsOf(cell);
  if (isSecret([], raw)) return MASK;
  const level = emptyLike(raw);
  const source = Array.isArray(raw) ? raw.slice(0, items) : raw;
  fill(level, source, (member, key) => (isSecret([key], member) ? MASK : cell.wrap(member, key)));
  return level;
}

const lastPrinted = new WeakMap<Cell, object>();

/** What Node prints for a guard: its data, with secrets masked. */
export function inspect(
  this: unknown,
  _depth?: number,
  options?: { maxArrayLength: number | null },
): unknown {
  const cell = cellOf(this);
  if (!cell) return {};
  // Anyone can call this on the guard of a Map or Set, so that must not give the data away.
  if (!holdsSecret(cell.tree.node)) return cell.isProxied ? cell.raw : copy(cell.raw);
  const level = printedLevel(cell, options?.maxArrayLength ?? undefined);
  if (typeof level === 'string') return level;
  // Node tells a cycle by meeting the same object again.
  const last = lastPrinted.get(cell);
  if (last && sameMembers(last, level)) return last;
  lastPrinted.set(cell, level);
  return level;
}
