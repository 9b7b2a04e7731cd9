import type { Cell } from '../../guard/graph/cell.js';
import { planOf } from '../../guard/graph/plan.js';
import { idOf, itemVersions, keyDifferences, NONE, uniqueKeyOf } from '../difference/index.js';
import { editBetween } from './rebase.js';
import type { PastEdit } from './reversal.js';

/**
 * The edits to a cell that turn one version of a container into the next, or `undefined` if their ids
 * tell them apart. `planned` is the cell that has its place now.
 */
export function editsBetweenVersions(
  cell: Cell,
  from: object,
  to: object,
  newcomers: NonNullable<PastEdit['newcomers']>,
  planned: Cell,
): PastEdit[] | undefined {
  if (!Object.is(idOf(from), idOf(to))) return undefined;
  const replacing = (
    key: unknown,
    old: unknown,
    next: unknown,
    areVersions: boolean,
  ): PastEdit => ({
    cell,
    key,
    removed: old === NONE ? [] : [old],
    added: next === NONE ? [] : [next],
    newcomers: areVersions && newcomers().has(next as object) ? newcomers : undefined,
  });
  if (!Array.isArray(from))
    return keyDifferences(from, to).map((each) =>
      replacing(each.key, each.from, each.to, each.areVersions),
    );

  // Each row first becomes its new version where it is. One more edit then does all the rest.
  const [items, wanted] = [[...(from as unknown[])], to as unknown[]];
  const keyOf = uniqueKeyOf(planOf(planned).containers) ?? idOf;
  const edits = itemVersions(items, wanted, keyOf).map(([index, next]) => {
    const edit = replacing(index, items[index], next, true);
    items[index] = next;
    return edit;
  });
  const rest = editBetween({ cell, key: 0, removed: [], added: [] }, items, wanted);
  if (rest) edits.push({ ...rest, appends: rest.key === items.length });
  return edits;
}
