import { isContainer } from '../../engine/data/copy.js';
import { isOrdinaryObject } from '../../engine/data/values.js';
import type { Cell } from './cell.js';
import { nodesAt } from './plan.js';

/** Makes the cell of a member, unless it is a value that passes through unguarded. */
export function newCell(parent: Cell, key: unknown, member: object): Cell | undefined {
  const guardable =
    Array.isArray(member) ||
    isOrdinaryObject(member) ||
    isContainer(member, () => nodesAt(parent, key, member));
  return guardable ? new parent.tree.Cell(parent.tree, member) : undefined;
}

/** The cell of a member, if it gets a guard. A new one is not linked. */
export function cellFor(parent: Cell, key: unknown, member: unknown): Cell | undefined {
  if (typeof member !== 'object' || !member) return undefined;
  const { cells } = parent.tree;
  const known = cells.get(member, key);
  if (known) return known;
  const cell = newCell(parent, key, member);
  if (cell) cells.remember(cell);
  return cell;
}
