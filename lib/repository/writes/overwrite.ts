// What the writes that change stored records have in common.
import type { Unit } from '../connection/database.js';
import type { Session } from '../connection/scope.js';
import { recordName, repositoryError } from '../errors.js';
import type { Model } from '../model/model.js';
import { isSameValue } from '../model/values.js';
import { rowsWithIds } from '../query/rows.js';
import type { Rewrite, Row } from '../store.js';
import { Draft } from './draft.js';
import { LinkChanges } from './links.js';
import { mirrorWrite } from './mirror.js';

export function changedSince(model: Model, id: string, hint: string): Error {
  const message = `The ${recordName(model.name, id)} has changed since it was read`;
  const details = { model: model.name, id, path: ['updatedAt'], hint };
  return repositoryError('E_CONFLICT', message, details);
}

/** Locks a record, if it exists. */
export async function lockDraft(
  { transaction }: Session,
  model: Model,
  id: string,
): Promise<Draft | undefined> {
  const row = await transaction.get(model, id, 'change');
  return row && new Draft(model, (await model.load(transaction, [row]))[0]);
}

/**
 * Runs a callback that decides what some locked rows become. The lock does not keep out its own
 * calls, so this throws if one of them changed a row, which would then be overwritten.
 */
export async function callAbout<T>(
  unit: Unit,
  model: Model,
  rows: readonly Row[],
  callback: () => T,
): Promise<Awaited<T>> {
  const { session } = unit;
  const writesBefore = session.nestedWrites;
  const result = await unit.call(callback);
  if (session.nestedWrites === writesBefore) return result;
  const ids = rows.map(({ id }) => id);
  const current = await rowsWithIds(session.transaction, model, ids);
  const dataById = new Map(current.map(({ id, data }) => [id, data]));
  const changed = rows.find(({ id, data }) => !isSameValue(dataById.get(id), data, model.values));
  if (changed) throw changedSince(model, changed.id, 'Make the other write outside the callback.');
  return result;
}

/** Overwrites locked rows, and keeps their pairs in step. */
export async function overwrite(
  session: Session,
  actor: string | null,
  model: Model,
  rewrites: readonly Rewrite[],
): Promise<Row[]> {
  const links = new LinkChanges();
  for (const { row, record } of rewrites) links.compare(model, record, row.data);
  const rows = await session.transaction.update(model, rewrites, actor);
  return mirrorWrite(session, actor, model, rows, links);
}
