import { emptyLike, fill, shallowCopy } from '../../engine/data/copy.js';
import { isSchemaError, reportError } from '../../issues/error.js';
import type { Cell } from '../graph/cell.js';
import { errorAt, NOT_FROZEN, unsupported } from '../graph/places.js';
import type { Shadow } from '../graph/shadow.js';
import { restore } from '../graph/store.js';
import type { Tree } from '../graph/tree.js';
import { BEHIND } from './checks/known.js';
import { editDifference } from './containers/difference.js';
import { MAX_ATTEMPTS, operate, transact } from './operation.js';
import { isInStep, revertSource } from './shadowing.js';

/* Makes an ordinary change of what a caller did to an object that it had just assigned. */

/** A container that is not what it was. */
interface Difference {
  shadow: Shadow;
  /** The cell of the shadow, or of the copy that has replaced a frozen one. */
  cell: Cell;
  seen: object;
  wanted: object;
}

/** Takes in the shadows that are due. What it has to refuse is undone, and noted in `refusal`. */
export function takeInDue(tree: Tree): void {
  const { shadows } = tree;
  const differences: Difference[] = [];
  let attempts = 0;
  while (shadows.due.length || differences.length) {
    const found = shadows.takeDue().flatMap((shadow) => setAside(shadow) ?? []);
    for (const difference of found) differences.push(difference);
    // Changes that need each other, as those to the two ends of a range, are valid only together.
    // One by one the newest goes first, so that a row is mended before the move that carries it.
    const batch = differences.splice(found.length ? 0 : -1);
    try {
      thaw(tree, batch);
      takeInAll(tree, batch);
    } catch (error) {
      const retries = error === BEHIND && ++attempts < MAX_ATTEMPTS;
      if (retries && attempts > 1) shadows.compareSince(0);
      if (retries || (batch.length > 1 && !wasCommitted(error) && error !== BEHIND)) {
        for (const difference of batch) differences.push(difference);
      } else refuse(tree, batch, error);
    }
  }
}

/** Listeners run after the commit, and their endless loop undoes nothing. */
const wasCommitted = (error: unknown): boolean =>
  isSchemaError(error) && error.issues[0].code === 'LISTENER_LOOP';

/** Notes what the caller made of a container, and puts back what the writer knows. */
function setAside(shadow: Shadow): Difference | undefined {
  const { cell, source } = shadow;
  const { shadows } = cell.tree;
  if (!shadow.differs() || !(cell.live || shadow.corresponds)) return undefined;
  const [seen, wanted] = [shadow.seen, source].map(shallowCopy);
  if (!isInStep(shadow)) shadows.renew(shadow);
  else if (!revertSource(shadow) && source !== cell.raw) shadows.drop(shadow);
  else if (shadow.differs()) {
    // It is frozen. Outside the data it is under no rule, unless a rollback may bring it back.
    if (!cell.live && !cell.tree.transaction) return void shadows.renew(shadow);
    shadow.isStuck = true;
  }
  return { shadow, cell, seen, wanted };
}

function takeInAll(tree: Tree, batch: Difference[]): void {
  if (batch.length === 1) return takeIn(batch[0]);
  transact(tree.root, () => batch.forEach(takeIn), 'catch-up');
}

function takeIn({ shadow, cell, seen, wanted }: Difference): void {
  if (cell.tree.isolates && shadow.source !== shadow.cell.raw && !shadow.corresponds) {
    const hint =
      'The value was converted as it was assigned: read it from the writer to change it.';
    unsupported(cell, undefined, 'a change to the stored value', hint);
  }
  if (!cell.shadow?.isStuck) operate(cell, () => editDifference(cell, seen, wanted), true);
}

/** An object that was changed and then frozen cannot be put back, so a copy of what it was replaces it. */
function thaw(tree: Tree, differences: Difference[]): void {
  const frozen = differences.flatMap(({ cell }) => (cell.shadow?.isStuck ? cell.shadow : []));
  if (!frozen.length) return;
  const copies = new Map<Cell, object>();
  try {
    transact(
      tree.root,
      () => frozen.forEach(({ cell, seen }) => replaceFrozen(cell, shallowCopy(seen), copies)),
      'catch-up',
    );
  } catch (error) {
    // The rollback has put them back in the data, but they are still to be replaced.
    for (const shadow of frozen) shadow.isStuck = true;
    throw error;
  }
  for (const difference of differences) {
    const copy = copies.get(difference.cell);
    if (copy) difference.cell = tree.cells.get(copy)!;
  }
}

/** Puts a copy in each place of a cell, and notes it in `copies`. */
function replaceFrozen(cell: Cell, copy: object, copies: Map<Cell, object>): void {
  if (cell === cell.tree.root) unsupported(cell, undefined, NOT_FROZEN);
  if (cell.live) copies.set(cell, copy);
  for (const parent of [...cell.parents()]) {
    const seen = shallowCopy(parent.contents);
    const wanted = emptyLike(seen);
    fill(wanted, seen, (member) => (member === cell.raw ? copy : member));
    if (!Object.isExtensible(parent.raw)) replaceFrozen(parent, wanted, copies);
    else operate(parent, () => editDifference(parent, seen, wanted));
  }
}

/** Finishes undoing some differences, and keeps the error for the caller. */
function refuse(tree: Tree, batch: Difference[], thrown: unknown): void {
  const nested = { code: 'NESTED_WRITE', expected: 'one change at a time' } as const;
  noteRefusal(tree, thrown === BEHIND ? errorAt(tree.root, undefined, nested) : thrown);
  if (thrown === BEHIND) for (const shadow of tree.shadows.takeDue()) revertSource(shadow);
  if (wasCommitted(thrown)) return;
  for (const { shadow, seen } of batch)
    if (!isInStep(shadow) && restore(shadow.source, seen)) tree.shadows.renew(shadow);
}

/** The first error gets the issues of the later ones, so that none is undone in silence. */
function noteRefusal({ shadows, settings }: Tree, error: unknown): void {
  const first = shadows.refusal?.error;
  if (!shadows.refusal) shadows.refusal = { error };
  else if (!isSchemaError(first) || !isSchemaError(error)) reportError(error);
  else if (first.issues.length < settings.limits.issues) first.issues.push(...error.issues);
}
