import type { Cell } from '../graph/cell.js';
import { refuse } from '../graph/places.js';
import { invalidatePlan, planOf, type Plan } from '../graph/plan.js';
import type { Tree } from '../graph/tree.js';
import { check, isPlainlyValid, remember } from './check.js';
import { rollBack } from './edit.js';
import { derive } from './recompute.js';

/** Refuses a write from a validator, a comparator or any other code that a write calls. */
export function demandIdle(cell: Cell): void {
  if (cell.tree.busy)
    refuse(cell, undefined, { code: 'NESTED_WRITE', expected: 'one change at a time' });
}

/** One operation on a cell, all or nothing. `act` makes its edits; they stay only if the data is valid. */
export function change<T>(cell: Cell, act: () => T): T {
  demandIdle(cell);
  const { tree } = cell;
  const { journal, transaction } = tree;
  const start = journal.length;
  let before: Map<Cell, Plan> | undefined;
  let result: T;
  tree.busy = true;
  try {
    const plan = planOf(cell);
    if (transaction) before = remember(cell, transaction.before);
    else if (plan.spans) before = remember(cell, new Map());
    result = act();
    if (journal.length > start && !transaction?.unchecked) {
      const own = journal.length;
      const thrown = tree.settings.parse ? derive(tree, start) : undefined;
      // Computed keys span others, so in a transaction they too are judged at its end.
      const end = transaction ? own : journal.length;
      if (end > start + 1 || !isPlainlyValid(journal[start], plan)) {
        check(tree, journal.slice(start, end), before, { deferring: !!transaction, single: true });
      }
      if (thrown?.length && !transaction) throw thrown[0];
    }
  } catch (error) {
    abandon(tree, start, before);
    throw error;
  } finally {
    tree.busy = false;
  }
  if (!transaction) commit(tree);
  return result;
}

/** Undoes the edits from `start` on, and drops plans that were drawn for data that is gone. */
export function abandon(tree: Tree, start: number, before: Map<Cell, Plan> | undefined): void {
  rollBack(tree, start);
  before?.forEach((plan, cell) => cell.plan === plan || invalidatePlan(cell));
}

export function commit(tree: Tree): void {
  const { journal, observers } = tree;
  if (!observers.length) while (journal.pop());
  else if (journal.length) {
    const edits = journal.splice(0);
    for (const observer of observers) observer.committed?.(edits);
  }
}
