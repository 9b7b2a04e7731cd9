import { emptyList } from '../../engine/data/values.js';
import type { Cell } from '../graph/cell.js';
import { refuse } from '../graph/places.js';
import { invalidatePlan, planOf, type Plan } from '../graph/plan.js';
import type { Author, Observer, PlansBefore, Replay, Transaction, Tree } from '../graph/tree.js';
import { tableOf } from '../graph/writer-table.js';
import { checkEdits } from './checks/full.js';
import { BEHIND, demandNoneDue } from './checks/known.js';
import { membersHold } from './checks/members.js';
import { notePlans, rulesHold } from './checks/rules.js';
import { rollBack } from './edit.js';
import { followCopies } from './intake/follow-copies.js';
import { recompute, recomputeAfter } from './recompute.js';
import { watchExposed } from './watching.js';

/** Refuses a write from a validator, a comparator or any other code that a write calls. */
export function refuseNested(cell: Cell): never {
  return refuse(cell, undefined, { code: 'NESTED_WRITE', expected: 'one change at a time' });
}

export function demandIdle(cell: Cell): void {
  if (cell.tree.busy) refuseNested(cell);
}

/** One operation on a cell, all or nothing. The edits of `act` stay only if the data is valid. */
export function operate<Result>(cell: Cell, act: () => Result, followsCopies = false): Result {
  demandIdle(cell);
  const { tree } = cell;
  const { journal, transaction, shadows } = tree;
  const { departed } = tableOf(tree);
  const start = journal.length;
  const departedBefore = departed.length;
  let before = transaction?.before;
  let result: Result;
  tree.busy = true;
  shadows.followsCopies = followsCopies;
  try {
    const plan = planOf(cell);
    if (plan.spans) before = notePlans(cell, before ?? new Map<Cell, Plan>());
    result = act();
    if (shadows.newest) demandDepartedKnown(tree, departedBefore);
    if (journal.length > start) check(cell, plan, start, before);
    if (shadows.copied) followCopies(shadows.copied);
    if (shadows.newest) for (let i = start; i < journal.length; i++) watchExposed(journal[i]);
  } catch (error) {
    abandon(tree, start, before, transaction);
    throw error;
  } finally {
    tree.busy = false;
    shadows.copied = undefined;
  }
  if (!transaction) commit(tree, undefined, undefined);
  return result;
}

/** An edit to an object must not leave the data with it unseen. */
function demandDepartedKnown(tree: Tree, start: number): void {
  const { departed } = tableOf(tree);
  for (let i = start; i < departed.length; i++) tree.shadows.compareCell(departed[i]);
  demandNoneDue(tree);
}

/** Throws unless the edits of one operation may stay. In a transaction, rules wait for its end. */
function check(cell: Cell, plan: Plan, start: number, before: PlansBefore | undefined): void {
  const { tree } = cell;
  const { journal, transaction } = tree;
  const end = journal.length;
  const isChecked = !transaction || transaction.author === 'user';
  const thrown = tree.settings.parse && isChecked ? recomputeAfter(cell, start) : undefined;
  const isQuick = journal.length === start + 1 && membersHold(journal[start], plan);
  // The quick checks and `recompute` swallow what is thrown.
  demandNoneDue(tree);
  if (transaction) {
    if (isQuick) return;
    transaction.needsFullCheck = true;
    // Computed keys span others, so they too are judged at the end.
    if (isChecked)
      checkEdits(tree, journal.slice(start, end), before, { deferring: true, single: true });
    return;
  }
  if (!isQuick || (before && !rulesHold(tree, before)))
    checkEdits(tree, journal, before, { single: true });
  if (thrown?.length) throw thrown[0];
}

/** What a change tells its observers about itself. */
export interface Cause {
  origin?: unknown;
  replay?: Replay;
}

/** Runs `act` as one change. Unless its author is the user, the data may be anything at all until its end. */
export function transact<T>(cell: Cell, act: () => T, author: Author, cause: Cause = {}): T {
  demandIdle(cell);
  const { tree } = cell;
  const { journal, transaction: outer } = tree;
  const start = journal.length;
  const transaction = outer ?? {
    before: new Map<Cell, Plan>(),
    author,
    needsFullCheck: false,
    redacts: false,
  };
  const outerAuthor = transaction.author;
  let result: T;
  tree.transaction = transaction;
  transaction.author = author;
  try {
    result = act();
    // The user's function cannot run again, so its transaction catches up in the middle.
    if (author === 'user') untilCaughtUp(cell, () => conclude(tree, start, !outer));
    else conclude(tree, start, !outer);
  } catch (error) {
    abandon(tree, start, transaction.before, outer);
    throw error;
  } finally {
    tree.transaction = outer;
    transaction.author = outerAuthor;
  }
  if (!outer) commit(tree, cause.origin, cause.replay);
  return result;
}

/** Throws unless the edits of a transaction may stay. */
function conclude(tree: Tree, start: number, isOutermost: boolean): void {
  const { journal } = tree;
  const transaction = tree.transaction!;
  const { before } = transaction;
  tree.busy = true;
  try {
    const end = journal.length;
    const thrown = tree.settings.parse ? recompute(tree, start) : undefined;
    if (journal.length > end) transaction.needsFullCheck = true;
    demandNoneDue(tree);
    if (isOutermost) {
      if (transaction.needsFullCheck || !rulesHold(tree, before))
        checkEdits(tree, journal, before, {});
      if (thrown?.length) throw thrown[0];
    } else if (transaction.author !== 'user' && transaction.needsFullCheck) {
      checkEdits(tree, journal.slice(start), before, { deferring: true });
    }
  } finally {
    tree.busy = false;
  }
}

/** A validator that changes the raw data each time it runs would keep an operation behind for ever. */
export const MAX_ATTEMPTS = 8;

/** Runs `attempt`, and again after a catch-up whenever it ends with `BEHIND`. */
export function untilCaughtUp<T>(cell: Cell, attempt: () => T): T {
  for (let attempts = 1; ; attempts++) {
    try {
      return attempt();
    } catch (thrown) {
      if (thrown !== BEHIND) throw thrown;
    }
    if (attempts === MAX_ATTEMPTS) refuseNested(cell);
    cell.tree.catchUp(attempts === 1 ? 'write' : 'all');
  }
}

/** Undoes the edits from `start` on, and drops plans that were made for data that is gone. */
function abandon(
  tree: Tree,
  start: number,
  before: PlansBefore | undefined,
  outer: Transaction | undefined,
): void {
  rollBack(tree, start);
  for (const [cell, plan] of before ?? []) if (cell.plan !== plan) invalidatePlan(cell);
  if (!outer) releaseDeparted(tree);
}

const keepsRemoved = (observer: Observer): boolean => !!observer.keepsRemoved;

function releaseDeparted(tree: Tree): void {
  const table = tableOf(tree);
  if (!table.departed.length) return;
  table.releaseDeparted(tree.observers.some(keepsRemoved));
}

function commit(tree: Tree, origin: unknown, replay: Replay | undefined): void {
  const { journal, observers } = tree;
  releaseDeparted(tree);
  if (!journal.length) return;
  emptyList(journal);
  for (const observer of observers) observer.committed?.(origin, replay);
}
