import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Fields } from '../../engine/data/values.js';
import type { Unit } from '../connection/database.js';
import type { Session } from '../connection/scope.js';
import type { Context } from '../context.js';
import { notFound } from '../errors.js';
import type { Encoded, Model } from '../model/model.js';
import { checkStamps, splitStamps } from '../model/stamps.js';
import type { Condition } from '../query/condition.js';
import { batchesOf } from '../query/rows.js';
import type { Rewrite, Row } from '../store.js';
import { checkResult } from './callback-result.js';
import { Draft } from './draft.js';
import { callAbout, lockDraft, overwrite } from './overwrite.js';
import { explain } from './violations.js';

type Change = (writer: unknown) => unknown;

/** The record that a callback has left in its writer. `result` is what the callback returned. */
function recordIn(draft: Draft, changed: unknown, result: unknown): Encoded | Promise<Encoded> {
  const { model, row } = draft;
  const { data, stamps } = splitStamps(changed);
  checkResult(draft, result, data as Fields);
  checkStamps(stamps, row.stamps, { model: model.name, id: row.id });
  return draft.finish(data as Fields);
}

/**
 * A writer only notices a change to an object that was just assigned when it next looks. `verify`
 * makes it look before any `await`, after which it would log an invalid change and not throw.
 */
async function awaitChange(draft: Draft, writer: unknown, pending: unknown): Promise<Encoded> {
  const { stamped } = draft.model;
  let result: unknown;
  try {
    stamped.verify(writer);
  } finally {
    result = await pending;
  }
  return recordIn(draft, stamped.verify(writer), result);
}

/** Gives `change` a writer. It makes no promise where it need not, since that costs more than the rest. */
function runChange(draft: Draft, change: Change): Encoded | Promise<Encoded> {
  const { model, row } = draft;
  const data: Fields = Object.assign(draft.open(), row.stamps);
  data.createdAt = new Date(row.stamps.createdAt.getTime());
  data.updatedAt = new Date(row.stamps.updatedAt.getTime());
  const writer = model.stamped.write(data);
  const result = change(writer);
  if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === 'function')
    return awaitChange(draft, writer, result);
  return recordIn(draft, model.stamped.verify(writer), result);
}

/** The rewrites for those of some locked records that `change` changes. */
function rewritesOf(unit: Unit, model: Model, drafts: Draft[], change: Change): Promise<Rewrite[]> {
  const rows = drafts.map(({ row }) => row);
  return callAbout(unit, model, rows, async () => {
    const rewrites: Rewrite[] = [];
    for (const draft of drafts) {
      let record = runChange(draft, change);
      if (record instanceof Promise) record = await record;
      if (draft.isChangedBy(record)) rewrites.push({ row: draft.row, record });
    }
    return rewrites;
  });
}

export async function update(
  { catalogue, database, scope, actor }: Context,
  model: Model,
  id: string,
  change: Change,
): Promise<Row> {
  let rewrites: Rewrite[] = [];
  try {
    return await database.write(scope, async (unit) => {
      const draft = await lockDraft(unit.session, model, id);
      if (!draft) throw notFound(model.name, id);
      rewrites = await rewritesOf(unit, model, [draft], change);
      const [written = draft.row] = await overwrite(unit.session, actor, model, rewrites);
      return written;
    });
  } catch (error) {
    throw explain(catalogue, error, { model, records: rewrites.map(({ record }) => record) });
  }
}

/** Runs `work` while the database is busy with a write. An error of the write comes first. */
async function during<T>(
  session: Session,
  write: Promise<unknown>,
  work: () => Promise<T>,
): Promise<T> {
  session.backgroundWrite = write.catch(() => undefined);
  // The driver needs a turn of the event loop to send the write.
  await nextTurn();
  return work().finally(() => write);
}

/** Returns how many records matched. */
export async function updateMany(
  { catalogue, database, scope, actor }: Context,
  model: Model,
  where: Condition,
  change: Change,
): Promise<number> {
  // Mirroring a pair may change the records of the next batch, which then cannot be read ahead.
  const readsAhead = !model.references.some(({ inverse }) => inverse);
  let written: Rewrite[] = [];
  try {
    return await database.write(scope, async (unit) => {
      const { session } = unit;
      const unwritten: Rewrite[] = [];
      const flush = (): Promise<unknown> =>
        overwrite(session, actor, model, (written = unwritten.splice(0)));
      let count = 0;
      for await (const rows of batchesOf(session.transaction, model, where, 'change')) {
        const loaded = await model.load(session.transaction, rows);
        const drafts = loaded.map((each) => new Draft(model, each));
        const decide = (): Promise<Rewrite[]> => rewritesOf(unit, model, drafts, change);
        unwritten.push(...(await during(session, flush(), decide)));
        if (!readsAhead) await flush();
        count += rows.length;
      }
      await flush();
      return count;
    });
  } catch (error) {
    throw explain(catalogue, error, { model, records: written.map(({ record }) => record) });
  }
}
