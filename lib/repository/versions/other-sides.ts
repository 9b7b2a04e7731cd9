import type { Fields } from '../../engine/data/values.js';
import type { Model } from '../model/model.js';
import { clearTargets, isClearable } from '../model/routes.js';
import { storable } from '../model/values.js';
import { batchesOf } from '../query/rows.js';
import type { Transaction } from '../store.js';

/**
 * Takes removed records out of the sides of their pairs that only another version declares. Those
 * sides would otherwise keep this version from removing any record that they list.
 */
export async function clearOtherSides(
  transaction: Transaction,
  actor: string | null,
  model: Model,
  ids: readonly string[],
): Promise<void> {
  const { history } = model;
  const removed = new Set(ids);
  for (const own of model.references) {
    const name = history.structure(own.name)?.reference?.inverse;
    if (own.inverse || name === undefined || !history.structure(name)?.reference?.follows) continue;
    const reference = history.references.find((each) => each.name === name);
    if (!reference) continue;
    const holder = own.target;
    const routes = reference.routes.filter((route) => route.some(isClearable));
    const where = { kind: 'refers', reference, ids } as const;
    for await (const rows of batchesOf(transaction, holder, where, 'change')) {
      const rewrites = rows.map((row) => {
        const data: Fields = storable(holder.dataOf(row), holder.values);
        for (const route of routes) clearTargets(route, data, removed);
        return { row, record: { id: row.id, data, path: [] } };
      });
      await transaction.update(holder, rewrites, actor);
    }
  }
}
