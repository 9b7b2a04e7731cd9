import { shallowCopy } from '../../engine/data/copy.js';
import { isSchemaError, reportError } from '../../issues/error.js';
import type { Cell } from '../graph/cell.js';
import { NOT_FROZEN, unsupported } from '../graph/places.js';
import type { Shadow } from '../graph/shadows.js';
import { eachAncestor } from '../graph/traversal.js';
import type { Tree } from '../graph/tree.js';
import type { Scope } from '../graph/watchlist.js';
import { editDifference, restore } from './containers/difference.js';
import { operate, transact, type Action } from './operation.js';

/* Makes an ordinary change of what a caller did to an object that it had just assigned. */

/** A container that is not what it was. */
interface Difference {
  shadow: Shadow;
  seen: object;
  wanted: object;
}

/** One operation by a caller. It may find a difference that has to be refused, and then throws that. */
export function write<A, B, Result>(
  cell: Cell,
  act: Action<A, B, Result>,
  first: A,
  second: B,
  followsCopies = false,
): Result {
  const { shadows } = cell.tree;
  if (shadows.newest) eachAncestor(cell, promoteIfChanged, cell);
  catchUp(cell.tree, 'write');
  shadows.followsCopies = followsCopies;
  return operate(cell, act, first, second);
}

/** What leads to a write must be as the writer knows it, or its patch would have the wrong path. */
function promoteIfChanged(cell: Cell, written: Cell): void {
  const { shadow } = cell;
  if (!shadow) return;
  const resized = cell.type === 'array' && shadow.size !== (shadow.source as unknown[]).length;
  const isCheap = shadow.isSmall || (cell === written && shadow.source === cell.raw);
  if (resized || (isCheap && shadow.differs())) cell.tree.shadows.promote(shadow);
}

/** Takes in the valid differences. It undoes the others, and throws the error of the first. */
export function catchUp(tree: Tree, scope: Scope): void {
  const { shadows } = tree;
  if (!tree.mayBeBehind || tree.busy) return;
  catchUpQuietly(tree, scope);
  const { refusal } = shadows;
  shadows.refusal = undefined;
  if (refusal) throw refusal.error;
}

/** As `catchUp`, but it leaves the error for the next operation. */
export function catchUpQuietly(tree: Tree, scope: Scope): void {
  const changed = findChanged(tree, scope);
  if (!changed) return;
  const differences: Difference[] = [];
  for (const shadow of changed) attempt(tree, () => differences.push(setAside(shadow)));
  // Changes that need each other, as those to the two ends of a range, are valid only together.
  if (differences.length > 1 && takeInTogether(tree, differences)) return;
  for (const difference of differences) {
    const { shadow, seen } = difference;
    if (attempt(tree, () => takeIn(difference)) || shadow.source === shadow.cell.raw) continue;
    restore(shadow.source, seen);
    shadow.update();
  }
}

/** Undoes the differences without a look at them, since the transaction that made them has failed. */
export function discardDifferences(tree: Tree): void {
  for (const shadow of findChanged(tree, 'batch') ?? []) restore(shadow.source, shadow.seen);
  tree.shadows.refusal = undefined;
}

/** The look in the microtask, after which the caller's objects are on their own. */
export function lastLook(tree: Tree): void {
  const { arrivals, shadows } = tree;
  if (arrivals.findChanged('all')) arrivals.link();
  else arrivals.enter();
  const { serial } = shadows;
  try {
    catchUp(tree, 'all');
  } catch (error) {
    reportError(error);
  }
  shadows.emptyReads = [];
  let shadow = shadows.newest;
  while (shadow) {
    const { older } = shadow;
    if (shadow.serial <= serial) shadows.drop(shadow);
    shadow = older;
  }
  shadows.hasCopies &&= !!shadows.newest;
}

/** The shadows in a scope that differ from their source, oldest first. */
function findChanged({ arrivals, shadows }: Tree, scope: Scope): Shadow[] | undefined {
  if (arrivals.newest && arrivals.findChanged(scope)) arrivals.link();
  return shadows.newest && shadows.findChanged(scope);
}

/** Keeps the first error that any attempt throws. */
function attempt(tree: Tree, act: () => unknown): boolean {
  try {
    act();
    return true;
  } catch (error) {
    tree.shadows.refusal ??= { error };
    return false;
  }
}

/** Notes what the caller made of a container. If that is the stored one, it is put back for now. */
function setAside(shadow: Shadow): Difference {
  const { cell, source, seen } = shadow;
  const wanted = shallowCopy(source);
  if (source !== cell.raw) shadow.update();
  else if (!restore(source, seen)) {
    cell.tree.shadows.drop(shadow);
    unsupported(cell, undefined, NOT_FROZEN, 'An assigned object was changed and then frozen.');
  }
  return { shadow, seen, wanted };
}

function takeInTogether(tree: Tree, differences: Difference[]): boolean {
  try {
    transact(tree.root, () => differences.forEach(takeIn), true);
    return true;
  } catch (error) {
    // Listeners run after the commit, and their endless loop undoes nothing.
    const committed = isSchemaError(error) && error.issues[0].code === 'LISTENER_LOOP';
    if (committed) tree.shadows.refusal ??= { error };
    return committed;
  }
}

function takeIn({ shadow, seen, wanted }: Difference): void {
  const { cell, source } = shadow;
  if (source !== cell.raw && cell.shadow !== shadow) {
    const hint =
      'The value was converted as it was assigned: read it from the writer to change it.';
    unsupported(cell, undefined, 'a change to the stored value', hint);
  }
  cell.tree.shadows.followsCopies = true;
  operate(cell, editDifference, seen, wanted);
}
