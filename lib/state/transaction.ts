import type { ChangeOptions } from '../../types/guard.js';
import { tagOf } from '../engine/data/values.js';
import { isThenable } from '../engine/interpreter/halt.js';
import { transactCaughtUp } from '../guard/edits/catch-up.js';
import type { Cell } from '../guard/graph/cell.js';
import { unsupported } from '../guard/graph/places.js';
import { demandWriter } from '../guard/identify.js';
import { demand, demandOptions } from '../issues/error.js';
import { atCaller } from '../issues/stack.js';

const ASYNC_HINT =
  'Writes that the function makes after an await are no part of the transaction, and still land. Await first, then start the transaction.';

/** The `origin` of the options of a change. */
export function originOf(options: ChangeOptions | undefined): unknown {
  if (options === undefined) return undefined;
  demandOptions(options, 'origin');
  return options.origin;
}

/**
 * Makes several changes as one. Rules that span keys are checked at the end, and any throw rolls
 * everything back. Transactions nest.
 *
 * @example
 * transaction(range, (r) => { r.lo = 20; r.hi = 30; });
 */
export function transaction<W extends object, T>(
  writer: W,
  act: (writer: W) => T,
  options?: ChangeOptions,
): T {
  try {
    const cell = demandWriter(writer);
    demand(typeof act === 'function', 'function', act);
    const origin = originOf(options);
    // An async function is not even started: it would go on writing after the rollback.
    if (tagOf(act) === '[object AsyncFunction]')
      refuseAsync(cell, 'Await first, then start the transaction.');
    return transactCaughtUp(cell, () => demandSync(cell, act(writer)), { origin });
  } catch (thrown) {
    throw atCaller(thrown, transaction);
  }
}

function demandSync<T>(cell: Cell, result: T): T {
  if (!isThenable(result)) return result;
  result.then(undefined, () => {});
  return refuseAsync(cell, ASYNC_HINT);
}

function refuseAsync(cell: Cell, hint: string): never {
  return unsupported(cell, undefined, 'a transaction that is not async', hint);
}
