import { eachMember, isContainer } from '../../engine/data/copy.js';
import type { Cell } from './cell.js';
import { invalidatePlan, nodesAt } from './plan.js';

/** The cell of a member, unless it is a value that passes through unguarded. */
export function cellFor(
  parent: Cell,
  key: unknown,
  member: unknown,
  joining = false,
): Cell | undefined {
  if (typeof member !== 'object' || !member) return undefined;
  const { tree } = parent;
  let cell = tree.cells.get(member);
  if (!cell && isContainer(member, () => nodesAt(parent, key, member))) {
    cell = new tree.Cell(tree, member);
    if (!joining) tree.cells.release(cell);
  }
  return cell;
}

/** Links a member to its parent. Gives its cell if that makes it part of the data. */
function join(parent: Cell, key: unknown, member: unknown): Cell | undefined {
  const cell = cellFor(parent, key, member, true);
  if (!cell) return undefined;
  const { live } = cell;
  cell.link(parent, key);
  invalidatePlan(cell);
  if (live) return undefined;
  parent.tree.cells.hold(cell);
  return cell;
}

/**
 * Links all that a cell holds, at any depth. A writer has to know every place of every object from
 * the start, since a write through one must satisfy the others.
 */
export function adopt(cell: Cell): void {
  const todo = [cell];
  for (let parent: Cell | undefined; (parent = todo.pop());) {
    eachMember(parent.raw, (member, key) => {
      const joined = join(parent, key, member);
      if (joined) todo.push(joined);
    });
  }
}

/** Records that a live cell has a new member. */
export function attach(parent: Cell, key: unknown, member: unknown): void {
  const joined = join(parent, key, member);
  if (joined && parent.tree.writable) adopt(joined);
}

/** Records that a cell lost a member. What no longer hangs on the root lets go of all that does. */
export function detach(parent: Cell, member: unknown): void {
  const todo: Cell[] = [];
  function drop(holder: Cell, value: unknown): void {
    const cell = typeof value === 'object' ? holder.tree.cells.get(value as object) : undefined;
    if (!cell?.keysIn(holder)) return;
    cell.unlink(holder);
    invalidatePlan(cell);
    for (const orphan of orphans(cell)) {
      orphan.parent = orphan.key = orphan.places = orphan.plan = orphan.recent = undefined;
      holder.tree.cells.release(orphan);
      if (!orphan.childless) todo.push(orphan);
    }
  }
  drop(parent, member);
  for (let orphan: Cell | undefined; (orphan = todo.pop());) {
    eachMember(orphan.raw, (value) => drop(orphan, value));
  }
}

/** If no way leads up to the root: the cell, and the cycles that still hold it. */
function orphans(cell: Cell): Iterable<Cell> {
  if (!cell.live) return [cell];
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
