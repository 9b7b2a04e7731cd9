import type { RemovalPlan } from '../../../types/repository.js';
import type { Context } from '../context.js';
import { isRepositoryError, recordName, repositoryError } from '../errors.js';
import type { Model } from '../model/model.js';
import { digest } from '../model/names.js';
import { fingerprint } from '../model/values.js';
import type { Row } from '../store.js';
import { Removal } from './removal.js';
import { explain } from './violations.js';

/** The state in which a plan found a record, and what it does to it. */
interface Version {
  model: string;
  id: string;
  state: string;
}

function versionsOf({ removed, changed }: Removal): Map<string, Version> {
  const versions = new Map<string, Version>();
  function note({ name: model, values }: Model, { id, stamps, data }: Row, fate: string): void {
    const state = digest(fingerprint([fate, stamps.updatedAt, data], values));
    versions.set(`${model}\0${id}`, { model, id, state });
  }
  for (const [model, rows] of removed) {
    for (const row of rows.values()) note(model, row, 'removed');
  }
  for (const { model, row } of changed.keys()) note(model, row, 'changed');
  return versions;
}

function outOfDate(model: string, id: string): Error {
  const message = `The plan is out of date: ${recordName(model, id)} is not as it was`;
  const hint = 'Nothing was removed. Call planRemoval again.';
  return repositoryError('E_CONFLICT', message, { model, id, path: ['id'], hint });
}

function checkSameVersions(planned: Map<string, Version>, found: Map<string, Version>): void {
  for (const [key, { model, id }] of [...found, ...planned]) {
    if (planned.get(key)?.state !== found.get(key)?.state) throw outOfDate(model, id);
  }
}

async function removeWith(
  { catalogue, database, scope, actor }: Context,
  prepare: (removal: Removal) => Promise<void>,
): Promise<void> {
  try {
    await database.write(scope, async ({ session: { transaction } }) => {
      const removal = new Removal(transaction, 'removal');
      await prepare(removal);
      // A version that was opened after this one may refer to the records too.
      await catalogue.history.refresh(transaction);
      await removal.carryOut(transaction, actor);
    });
  } catch (error) {
    throw explain(catalogue, error, { action: 'remove' });
  }
}

export function remove(context: Context, model: Model, ids: string[]): Promise<void> {
  return removeWith(context, (removal) => removal.takeAlone(model, ids));
}

/** Works the plan out again under locks, and carries it out if it is the same. */
function confirm(
  context: Context,
  model: Model,
  ids: string[],
  planned: Map<string, Version>,
): Promise<void> {
  return removeWith(context, async (removal) => {
    try {
      await removal.takeWithDependents(model, ids);
    } catch (error) {
      const isGone = isRepositoryError(error) && error.code === 'E_NOT_FOUND';
      throw isGone ? outOfDate(model.name, error.id!) : error;
    }
    checkSameVersions(planned, versionsOf(removal));
  });
}

export async function planRemoval(
  context: Context,
  model: Model,
  ids: string[],
): Promise<RemovalPlan> {
  const removal = await context.database.read(context.scope, async (connection) => {
    const draft = new Removal(connection);
    await draft.takeWithDependents(model, ids);
    return draft;
  });
  await removal.validate();

  const versions = versionsOf(removal);
  const removed = [...removal.removed].flatMap(([{ name }, rows]) =>
    [...rows.keys()].map((id) => Object.freeze({ model: name, id })),
  );
  const changed = [...removal.changed].map(([entry, references]) => {
    const paths = Object.freeze([...references].map(({ path }) => path));
    return Object.freeze({ model: entry.model.name, id: entry.row.id, paths });
  });
  // Frozen, since taking a record off the list would not save it.
  return Object.freeze({
    removed: Object.freeze(removed),
    changed: Object.freeze(changed),
    confirm: () => confirm(context, model, ids, versions),
  });
}
