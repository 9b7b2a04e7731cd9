import { reportError } from '../../issues/error.js';
import type { Cell } from '../graph/cell.js';
import { errorAt } from '../graph/places.js';
import { budgets, type Scope } from '../graph/shadows.js';
import { eachAncestor } from '../graph/traversal.js';
import type { Tree } from '../graph/tree.js';
import { tableOf } from '../graph/writer-table.js';
import { BEHIND } from './checks/known.js';
import { operate, transact, untilCaughtUp, type Cause } from './operation.js';
import { revertSource } from './shadowing.js';
import { takeInDue } from './take-in.js';

/* When a writer looks for what a caller did to objects that it had just assigned. */

/** One operation by a caller. It may find a difference that has to be refused, and then throws that. */
export function write<Result>(cell: Cell, act: () => Result, followsCopies = false): Result {
  const { tree } = cell;
  if (tree.shadows.mayBeBehind && !tree.busy) {
    eachAncestor(cell, compareIfSmall, undefined);
    catchUp(tree, 'write');
  }
  try {
    return operate(cell, act, followsCopies);
  } catch (thrown) {
    if (thrown !== BEHIND) throw thrown;
    catchUp(tree, 'write');
    return untilCaughtUp(cell, () => operate(cell, act, followsCopies));
  }
}

/** What leads to a write decides which validators apply to it. */
function compareIfSmall(cell: Cell): void {
  cell.tree.shadows.compareCell(cell, budgets.write);
}

/** One change that the library makes for a caller, such as a patch. `act` may have to run again. */
export function change(cell: Cell, act: () => void, cause: Cause): void {
  catchUp(cell.tree, 'batch');
  untilCaughtUp(cell, () => transact(cell, act, 'library', cause));
}

const UNDONE_HINT =
  'An object was changed directly after it was assigned, and a failed transaction undid that. Make the change through the writer.';

/** Runs a user's function as a transaction, which includes what that does to objects that it holds. */
export function transactCaughtUp<T>(cell: Cell, act: () => T, cause: Cause): T {
  const { tree } = cell;
  const { shadows } = tree;
  // A difference in a newer shadow than this is surely the work of `act`.
  const leftOut = catchUp(tree, 'batch');
  const outerConsumed = shadows.oldestConsumed;
  let hasEnded = false;
  shadows.oldestConsumed = Infinity;

  function body(): T {
    try {
      const result = act();
      shadows.compareSince(leftOut);
      takeInDue(tree);
      throwRefusal(tree);
      return result;
    } catch (error) {
      shadows.compareSince(leftOut);
      for (const shadow of shadows.takeDue()) if (shadow.serial > leftOut) revertSource(shadow);
      shadows.refusal = undefined;
      throw error;
    }
  }

  try {
    const result = transact(cell, body, 'user', cause);
    hasEnded = true;
    return result;
  } finally {
    // One in an older shadow may be from before the transaction, and must not be undone in silence.
    if (!hasEnded && shadows.oldestConsumed <= leftOut) {
      const expected = 'a change through the writer';
      reportError(
        errorAt(cell, undefined, { code: 'UNSUPPORTED_CHANGE', expected, hint: UNDONE_HINT }),
      );
    }
    shadows.oldestConsumed = Math.min(outerConsumed, shadows.oldestConsumed);
  }
}

function throwRefusal({ shadows }: Tree): void {
  const { refusal } = shadows;
  shadows.refusal = undefined;
  if (refusal) throw refusal.error;
}

/**
 * Takes in the valid differences. It undoes the others, and throws their error. Gives the serial number
 * of the newest shadow that it did not compare.
 */
export function catchUp(tree: Tree, scope: Scope): number {
  if (!tree.shadows.mayBeBehind || tree.busy) return 0;
  const leftOut = catchUpQuietly(tree, scope);
  throwRefusal(tree);
  return leftOut;
}

/** As `catchUp`, but it leaves the error for the next operation. */
export function catchUpQuietly(tree: Tree, scope: Scope): number {
  if (tree.busy) return 0;
  const leftOut = tree.shadows.compareRecent(scope);
  if (tree.shadows.due.length) takeInDue(tree);
  return leftOut;
}

/** The look in the microtask, after which the caller's objects are on their own. */
export function lastLook(tree: Tree): void {
  const { shadows } = tree;
  const table = tableOf(tree);
  const { serial } = shadows;
  try {
    catchUp(tree, 'all');
  } catch (error) {
    reportError(error);
  }
  let shadow = shadows.newest;
  while (shadow) {
    const { older, cell } = shadow;
    if (shadow.serial <= serial) {
      shadows.drop(shadow);
      if (!cell.live && !cell.isWatched) table.release(cell);
    }
    shadow = older;
  }
  table.releaseLingering();
  shadows.endTick();
}
