import { isContainer } from '../../engine/data/copy.js';
import { isOrdinaryObject } from '../../engine/data/values.js';
import type { Cell } from './cell.js';
import { invalidatePlan, nodesAt } from './plan.js';
import { eachObjectIn } from './traversal.js';

/** Makes the cell of a member, unless it is a value that passes through unguarded. */
function newCell(parent: Cell, key: unknown, member: object): Cell | undefined {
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

/** Links a member to its parent, and lists its cell if that makes it part of the data. */
export function join(member: object, key: unknown, parent: Cell, joined: Cell[]): void {
  const { cells } = parent.tree;
  const cell = cells.get(member) ?? newCell(parent, key, member);
  if (!cell) return;
  if (!cell.live) {
    cells.hold(cell);
    joined.push(cell);
  }
  invalidatePlan(cell);
  cell.link(parent, key);
}

/**
 * Links all that these cells hold, at any depth, and adds it to the list. A writer has to know every
 * place of every object from the start, since a write through one must satisfy the others.
 */
export function adopt(joined: Cell[]): void {
  for (let i = 0; i < joined.length; i++) eachObjectIn(joined[i], join, joined);
}

/** Records that a live cell has a new member. Gives the cells that became part of the data. */
export function attach(parent: Cell, key: unknown, member: object): Cell[] {
  const joined: Cell[] = [];
  join(member, key, parent, joined);
  if (parent.tree.writable) adopt(joined);
  return joined;
}

/** Records that a cell lost a member. What no longer hangs on the root lets go of all that does. */
export function detach(parent: Cell, member: object): void {
  const released: Cell[] = [];
  leave(member, undefined, parent, released);
  for (let i = 0; i < released.length; i++) {
    const cell = released[i];
    if (!cell.childless) eachObjectIn(cell, leave, released);
    if (cell.shadow) cell.tree.shadows.drop(cell.shadow);
    // Only now, since a member that has no cell yet finds its holder in the table.
    cell.tree.cells.release(cell);
  }
}

function leave(member: object, key: unknown, parent: Cell, released: Cell[]): void {
  const { arrivals, cells } = parent.tree;
  if (arrivals.remove(parent, member)) return;
  const cell = cells.get(member, key);
  if (!cell?.isIn(parent)) return;
  cell.unlink(parent);
  if (!cell.live) return release(cell, released);
  invalidatePlan(cell);
  for (const orphan of cycleCutOff(cell)) release(orphan, released);
}

function release(cell: Cell, released: Cell[]): void {
  cell.unlinkAll();
  cell.plan = undefined;
  cell.recent = undefined;
  cell.trackers = undefined;
  cell.snapshot?.release();
  released.push(cell);
}

/** If no way leads up to the root: the cell, and the cycles that still hold it. */
function cycleCutOff(cell: Cell): Iterable<Cell> {
  const seen = new Set([cell]);
  // Depth first, so that an object with a million holders is settled by the first.
  const stack = [cell.parents()[Symbol.iterator]()];
  while (stack.length && !seen.has(cell.tree.root)) {
    const next = stack.at(-1)!.next();
    if (next.done) stack.pop();
    else if (next.value.live && !seen.has(next.value)) {
      seen.add(next.value);
      stack.push(next.value.parents()[Symbol.iterator]());
    }
  }
  return stack.length ? [] : seen;
}
