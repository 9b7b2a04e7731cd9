import type { ChangeOptions, Reader } from '../../../types/guard.js';
import { containerType, isContainer } from '../../engine/data/copy.js';
import { execute, outputOf } from '../../engine/interpreter/interpret.js';
import { Run } from '../../engine/interpreter/run.js';
import { hidesInPart } from '../../engine/masking.js';
import { childNodes } from '../../engine/node.js';
import { catchUp, change } from '../../guard/edits/catch-up.js';
import { demandKnown } from '../../guard/edits/checks/known.js';
import { demandIdle } from '../../guard/edits/operation.js';
import type { Cell } from '../../guard/graph/cell.js';
import { pathOf, placesOf, unsupported } from '../../guard/graph/places.js';
import { planOf } from '../../guard/graph/plan.js';
import { rawOf } from '../../guard/graph/tree.js';
import { demandWriter } from '../../guard/identify.js';
import { isSchemaError } from '../../issues/error.js';
import { atCaller } from '../../issues/stack.js';
import { originOf } from '../transaction.js';
import { Reconciler, type MatchRows } from './reconciler.js';

/**
 * Makes a writer, or a part of one, equal to `next` with the fewest changes, as one transaction. Rows
 * are matched by the key of the array's `.unique(key)`, or else by position, and keep their guards.
 *
 * @example
 * reconcile(state.cards, await response.json(), { origin: 'server' });
 */
export function reconcile<T extends object>(
  writer: T,
  next: NoInfer<T | Reader<T>>,
  options?: ChangeOptions,
): void {
  try {
    const base = demandWriter(writer);
    const origin = originOf(options);
    reconcileWith(base, rawOf(next), origin);
  } catch (thrown) {
    throw atCaller(thrown, reconcile);
  }
}

/** Without `matchRows`, the rows of a list that has no `.unique(key)` are matched by position. */
export function reconcileWith(
  base: Cell,
  next: unknown,
  origin: unknown,
  matchRows?: MatchRows,
): void {
  const { tree } = base;
  demandIdle(base);
  catchUp(tree, 'batch');
  const isSameKind =
    isContainer(next, () => planOf(base).nodes) && containerType(next) === base.type;
  // Edits are only checked where they are made, which would pass over a key that both lack.
  if (!isSameKind || tree.partial) demandValid(base, next);
  if (!isSameKind) unsupported(base, undefined, 'a value of the same kind as the data');

  function attempt(keepsObjects: boolean): void {
    const act = (): void => {
      demandKnown(tree, [base.raw]);
      new Reconciler(tree, keepsObjects, matchRows).run(base, next as object);
    };
    change(base, act, { origin });
  }

  try {
    attempt(true);
  } catch (error) {
    // Listeners run after the commit.
    if (isSchemaError(error) && error.issues[0].code === 'LISTENER_LOOP') throw error;
    demandValid(base, next);
    // Edits cannot do all that an assignment can: they do not change frozen data, for example.
    attempt(false);
  }
}

/** Throws what an assignment of the value would, if that is invalid at a place of the cell. */
function demandValid(cell: Cell, value: unknown): void {
  const { node: root, settings, cells } = cell.tree;
  const declared = placesOf(cell).flatMap(([parent, key]) => {
    const { branches, containers } = planOf(parent);
    return branches ? [] : childNodes(containers, key, value);
  });
  for (const node of cell === cell.tree.root ? [root] : declared) {
    const run = new Run(settings, {});
    run.path.push(...(pathOf(cell) ?? []));
    outputOf(execute(run, node, value, hidesInPart(root, run.here, value, cells)), settings);
  }
}
