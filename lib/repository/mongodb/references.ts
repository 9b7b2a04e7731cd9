/*
 * What foreign keys do elsewhere. A snapshot does not protect what it only reads, so a transaction
 * that adds a reference also writes to its target. A removal of the target then collides with it.
 */
import type { Model } from '../model/model.js';
import type { StoredReference, Table } from '../model/references.js';
import { targetsOf } from '../model/routes.js';
import { BY_ID, hasId } from '../query/condition.js';
import { violationError } from '../violation.js';
import type { MongoConnection } from './connection.js';
import { LOCK_FIELD } from './documents.js';
import { among, type MongoFilter } from './filter.js';

/** Ids that a reference may hold although their records do not exist. */
export interface Suspects {
  reference: StoredReference;
  ids: readonly string[];
}

export const danglingReference = ({ name, model }: StoredReference, target: string): Error =>
  violationError(
    { kind: 'reference', name, table: model.name, target },
    'A reference would dangle',
  );

/** The ids that some writes add to the references of a model, by any version. */
export function addedTargets(
  model: Model,
  writes: readonly { before?: unknown; after: unknown }[],
): Suspects[] {
  return model.history.references.flatMap((reference) => {
    if (reference.model.name !== model.name) return [];
    const ids = new Set<string>();
    for (const { before, after } of writes) {
      const held = targetsOf(reference.routes, before);
      for (const id of targetsOf(reference.routes, after).keys()) if (!held.has(id)) ids.add(id);
    }
    return ids.size > 0 ? { reference, ids: [...ids] } : [];
  });
}

export const removedTargets = (model: Model, ids: readonly string[]): Suspects[] =>
  model.history.references
    .filter(({ target }) => target.name === model.name)
    .map((reference) => ({ reference, ids }));

/**
 * Makes any other write to these documents collide with the transaction, and returns their number.
 * The server skips a write that changes nothing, so a field is set and then removed.
 */
export async function lock(
  transaction: MongoConnection,
  table: Table,
  filter: MongoFilter,
  filterOnceSet = filter,
): Promise<number> {
  const writes = [
    { updateMany: { filter, update: { $set: { [LOCK_FIELD]: true } } } },
    { updateMany: { filter: filterOnceSet, update: { $unset: { [LOCK_FIELD]: true as const } } } },
  ];
  const result = await transaction.call(table, (to, options) => to.bulkWrite(writes, options));
  return result.matchedCount / writes.length;
}

/** Locks the suspects that exist, and throws if a record refers to one that does not. */
export async function checkSuspects(
  transaction: MongoConnection,
  { reference, ids }: Suspects,
): Promise<void> {
  const { model, target, routes } = reference;
  if (ids.length === 0 || (await lock(transaction, target, { _id: among(ids) })) === ids.length) {
    return;
  }
  const missing = new Set(ids);
  for (const { id } of await transaction.find(target, { where: hasId(ids), order: BY_ID })) {
    missing.delete(id);
  }
  const where = { kind: 'refers', reference, ids: [...missing] } as const;
  for (const { data } of await transaction.find(model, { where, order: BY_ID, limit: 1 })) {
    const dangling = [...targetsOf(routes, data).keys()].find((id) => missing.has(id));
    if (dangling !== undefined) throw danglingReference(reference, dangling);
  }
}
