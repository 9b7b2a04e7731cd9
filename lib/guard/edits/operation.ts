import { emptyList } from '../../engine/data/values.js';
import type { Cell } from '../graph/cell.js';
import { refuse } from '../graph/places.js';
import { invalidatePlan, planOf, type Plan } from '../graph/plan.js';
import type { PlansBefore, Tree } from '../graph/tree.js';
import { checkEdits } from './checks/full.js';
import { membersHold, notePlans, rulesHold } from './checks/quick.js';
import { rollBack } from './edit.js';
import { followCopies } from './intake/follow-copies.js';
import { recompute, recomputeAfter } from './recompute.js';

/** Refuses a write from a validator, a comparator or any other code that a write calls. */
export function demandIdle(cell: Cell): void {
  if (cell.tree.busy)
    refuse(cell, undefined, { code: 'NESTED_WRITE', expected: 'one change at a time' });
}

/** Makes the edits of one operation. Its arguments are passed along, which spares a closure. */
export type Action<A, B, Result> = (cell: Cell, first: A, second: B) => Result;

/** One operation on a cell, all or nothing. The edits of `act` stay only if the data is valid. */
export function operate<A, B, Result>(
  cell: Cell,
  act: Action<A, B, Result>,
  first: A,
  second: B,
): Result {
  demandIdle(cell);
  const { tree } = cell;
  const { journal, transaction, shadows } = tree;
  const start = journal.length;
  let before = transaction?.before;
  let result: Result;
  tree.busy = true;
  try {
    const plan = planOf(cell);
    if (plan.spans) before = notePlans(cell, before ?? new Map<Cell, Plan>());
    result = act(cell, first, second);
    if (journal.length > start) check(cell, plan, start, before);
    if (shadows.copied) followCopies(shadows.copied);
  } catch (error) {
    abandon(tree, start, before);
    throw error;
  } finally {
    tree.busy = false;
    shadows.copied = undefined;
    shadows.followsCopies = false;
  }
  if (!transaction) commit(tree, undefined);
  return result;
}

/** Throws unless the edits of one operation may stay. In a transaction, rules wait for its end. */
function check(cell: Cell, plan: Plan, start: number, before: PlansBefore | undefined): void {
  const { tree } = cell;
  const { journal, transaction } = tree;
  const end = journal.length;
  const recomputes = tree.settings.parse && !transaction?.unchecked;
  const thrown = recomputes ? recomputeAfter(cell, start) : undefined;
  const isQuick = journal.length === start + 1 && membersHold(journal[start], plan);
  if (transaction) {
    if (isQuick) return;
    transaction.needsFullCheck = true;
    // Computed keys span others, so they too are judged at the end.
    if (!transaction.unchecked)
      checkEdits(tree, journal.slice(start, end), before, { deferring: true, single: true });
    return;
  }
  if (!isQuick || (before && !rulesHold(tree, before)))
    checkEdits(tree, journal, before, { single: true });
  if (thrown?.length) throw thrown[0];
}

/** Runs `act` as one change. With `unchecked`, the data may be anything at all until its end. */
export function transact<T>(cell: Cell, act: () => T, unchecked: boolean, origin?: unknown): T {
  demandIdle(cell);
  const { tree } = cell;
  const { journal, transaction: outer } = tree;
  const start = journal.length;
  const transaction = outer ?? {
    before: new Map<Cell, Plan>(),
    unchecked,
    needsFullCheck: false,
    redacts: false,
  };
  const { before, unchecked: wasUnchecked } = transaction;
  let result: T;
  tree.transaction = transaction;
  transaction.unchecked = unchecked;
  try {
    result = act();
    tree.busy = true;
    const end = journal.length;
    const thrown = tree.settings.parse ? recompute(tree, start) : undefined;
    if (journal.length > end) transaction.needsFullCheck = true;
    if (!outer) {
      if (transaction.needsFullCheck || !rulesHold(tree, before))
        checkEdits(tree, journal, before, {});
      if (thrown?.length) throw thrown[0];
    } else if (unchecked && transaction.needsFullCheck) {
      checkEdits(tree, journal.slice(start), before, { deferring: true });
    }
  } catch (error) {
    abandon(tree, start, before);
    throw error;
  } finally {
    tree.busy = false;
    tree.transaction = outer;
    transaction.unchecked = wasUnchecked;
  }
  if (!outer) commit(tree, origin);
  return result;
}

/** Undoes the edits from `start` on, and drops plans that were made for data that is gone. */
function abandon(tree: Tree, start: number, before: PlansBefore | undefined): void {
  rollBack(tree, start);
  for (const [cell, plan] of before ?? []) if (cell.plan !== plan) invalidatePlan(cell);
}

function commit(tree: Tree, origin: unknown): void {
  const { journal, observers } = tree;
  if (!journal.length) return;
  emptyList(journal);
  for (const observer of observers) observer.committed?.(origin);
}
