import { tagOf } from '../engine/data/values.js';
import { isThenable } from '../engine/interpreter/halt.js';
import { check } from '../guard/edits/check.js';
import { abandon, commit, demandIdle } from '../guard/edits/operation.js';
import { derive } from '../guard/edits/recompute.js';
import type { Cell } from '../guard/graph/cell.js';
import { unsupported } from '../guard/graph/places.js';
import type { Transaction } from '../guard/graph/tree.js';
import { demandWriter } from '../guard/identify.js';
import { demand } from '../issues/error.js';
import { follower } from './new-items.js';

/** Runs `act` as one change. With `unchecked`, the data may be anything at all until its end. */
export function transact<T>(cell: Cell, act: () => T, unchecked: boolean): T {
  demandIdle(cell);
  const { tree } = cell;
  const outer = tree.transaction;
  const start = tree.journal.length;
  const before: Transaction['before'] = outer?.before ?? (new Map() as Transaction['before']);
  let result: T;
  tree.transaction = { before, unchecked };
  try {
    result = act();
    tree.busy = true;
    const thrown = tree.settings.parse ? derive(tree, start) : undefined;
    if (!outer || unchecked) {
      check(
        tree,
        tree.journal.slice(start),
        before,
        { deferring: !!outer },
        follower(tree.partial),
      );
    }
    if (thrown?.length && !outer) throw thrown[0];
  } catch (error) {
    abandon(tree, start, before);
    throw error;
  } finally {
    tree.busy = false;
    tree.transaction = outer;
  }
  if (!outer) commit(tree);
  return result;
}

/**
 * Makes several changes as one. Rules that span keys are checked at the end, and any throw rolls
 * everything back. Transactions nest.
 *
 * @example
 * transaction(range, (r) => { r.lo = 20; r.hi = 30; });
 */
export function transaction<W extends object, T>(writer: W, act: (writer: W) => T): T {
  const cell = demandWriter(writer);
  demand(typeof act === 'function', 'function', act);
  const refuseAsync = (): never => unsupported(cell, undefined, 'a transaction that is not async');
  // An async function is not even started: it would go on writing after the rollback.
  if (tagOf(act) === '[object AsyncFunction]') refuseAsync();
  return transact(
    cell,
    () => {
      const result = act(writer);
      if (!isThenable(result)) return result;
      result.then(undefined, () => {});
      return refuseAsync();
    },
    false,
  );
}
