import type { Cell } from '../../graph/cell.js';
import { budgets } from '../../graph/shadows.js';
import { eachObjectIn } from '../../graph/traversal.js';
import type { Tree } from '../../graph/tree.js';
import { comparesWhatIsRead } from './probe.js';

/*
 * An operation may only rely on containers that are as the writer knows them. These functions compare
 * what it is about to rely on. On a difference the operation is undone, and runs again after a catch-up.
 */

/** Ends an operation that has met a difference. It never reaches a user. */
export const BEHIND = new Error('The writer has to catch up');

export function demandNoneDue({ shadows }: Tree): void {
  if (shadows.due.length) throw BEHIND;
}

/** Compares the shadows in and below a cell. Gives `false` if it has more members than `limit`. */
function compareWithin(root: Cell, limit: number): boolean {
  const { shadows } = root.tree;
  if (shadows.weights.size && shadows.weights.get(root)! > limit) return false;
  const found = [root];
  let weight = 0;
  for (const cell of found) {
    const { shadow, type, raw } = cell;
    weight += shadow?.cost ?? (type === 'array' ? (raw.length as number) : 0) + 1;
    if (weight + found.length > limit) {
      shadows.weights.set(root, weight + found.length);
      return false;
    }
    if (shadow) shadows.compare(shadow);
    if (!cell.childless) eachObjectIn(cell, collect, found);
  }
  return true;
}

/** An object without a cell has no shadow, and holds none. */
function collect(member: object, _key: unknown, { tree }: Cell, found: Cell[]): void {
  const cell = tree.cells.peek(member);
  if (cell) found.push(cell);
}

/** Compares all that these values are or hold, or simply all shadows if that costs less. */
export function compareBelow(tree: Tree, values: Iterable<unknown>): void {
  const { shadows, cells } = tree;
  if (shadows.cost <= budgets.write) return shadows.compareSince(0);
  for (const value of values) {
    const cell = cells.peek(value as object);
    if (cell && !compareWithin(cell, shadows.cost)) return shadows.compareSince(0);
  }
}

/** Throws `BEHIND` unless some values are as the writer knows them, at any depth. */
export function demandKnown(tree: Tree, values: Iterable<unknown>): void {
  if (!tree.shadows.newest) return;
  compareBelow(tree, values);
  demandNoneDue(tree);
}

/** The same for the members of one cell alone. */
export function demandMembersKnown({ shadow, tree }: Cell): void {
  if (shadow) tree.shadows.compare(shadow);
  demandNoneDue(tree);
}

/** Whether the operation at hand has brought a cell and all that it holds, so that nothing can differ yet. */
function isNewAsWhole(cell: Cell): boolean {
  const { journal, transaction } = cell.tree;
  const links = transaction ? undefined : journal.at(-1)?.links;
  return !!links && !links.reusesObjects && links.joined[0] === cell;
}

/**
 * The same for what `read` reads of a value. A rule such as `cards.length < 100` must not cost a
 * comparison of all cards at each push of a long loop, so in the end a probe finds out what it reads.
 */
export function demandKnownFor(tree: Tree, value: unknown, read: (value: never) => unknown): void {
  const { shadows } = tree;
  const cell = shadows.newest && tree.cells.peek(value as object);
  if (!cell || isNewAsWhole(cell)) return;
  const isCompared =
    shadows.cost > budgets.write &&
    (compareWithin(cell, 4 * budgets.write) ||
      (!shadows.spendOnAll() && comparesWhatIsRead(cell, read)));
  if (!isCompared) shadows.compareSince(0);
  demandNoneDue(tree);
}
