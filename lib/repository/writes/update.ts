import type { Fields } from '../../engine/data/values.js';
import { isReader, isWriter } from '../../index.js';
import type { Unit } from '../connection/database.js';
import type { Context } from '../context.js';
import { notFound, repositoryError } from '../errors.js';
import { entriesOf } from '../model/members.js';
import type { Encoded, Model } from '../model/model.js';
import { checkStamps, splitStamps } from '../model/stamps.js';
import { isPlainObject, isSameValue, storable } from '../model/values.js';
import type { Condition } from '../query/condition.js';
import { batchesOf } from '../query/rows.js';
import type { Rewrite, Row } from '../store.js';
import { Draft } from './draft.js';
import { callAbout, lockDraft, overwrite } from './overwrite.js';
import { explain } from './violations.js';

type Change = (writer: unknown) => unknown;

/** Whether an object is somewhere within a record, as the value of an assignment is. */
function isPartOf(model: Model, data: Fields, object: Fields): boolean {
  let part: Fields;
  try {
    part = storable(object, model.values);
  } catch {
    return false;
  }
  const holds = (value: unknown): boolean =>
    entriesOf(value).some(([, member]) => isSameValue(member, part, model.values) || holds(member));
  return holds(data);
}

/** A callback that returns a changed copy, or the keys to change, expects that to be stored. */
function checkResult({ model, row, loaded }: Draft, result: unknown, data: Fields): void {
  if (!isPlainObject(result) || isReader(result) || isWriter(result)) return;
  const keys = Object.keys(result);
  const after = storable(data, model.values, { model: model.name, id: row.id });
  if (keys.length === 0 || [after, loaded.known].some((each) => isPartOf(model, each, result))) {
    return;
  }
  const hasWritten = !isSameValue(after, loaded.known, model.values);
  if (hasWritten && !keys.some((key) => model.declares(key))) return;
  const what = result.id === row.id ? 'a record' : 'an object';
  const message = `The callback of update returned ${what}, which would not be stored`;
  const hint =
    'Change the writer that it gets, as in Object.assign(record, changes), or use replace.';
  throw repositoryError('E_ARGUMENT', message, { model: model.name, id: row.id, hint });
}

/**
 * Gives `change` a writer, and returns the record that it leaves. A writer only notices a change to
 * an object that was just assigned when it next looks. `verify` makes it look before any `await`,
 * after which it would log an invalid change and not throw.
 */
async function runChange(draft: Draft, change: Change): Promise<Encoded> {
  const { model, row } = draft;
  const { createdAt, updatedAt } = row.stamps;
  const times = { createdAt: new Date(createdAt), updatedAt: new Date(updatedAt) };
  const writer = model.stamped.write(Object.assign(draft.open(), row.stamps, times));
  let result = change(writer);
  let changed: unknown;
  try {
    changed = model.stamped.verify(writer);
  } finally {
    const returned = result;
    result = await returned;
    if (result !== returned) changed = undefined;
  }
  const { data, stamps } = splitStamps(changed ?? model.stamped.verify(writer));
  checkResult(draft, result, data as Fields);
  checkStamps(stamps, row.stamps, { model: model.name, id: row.id });
  return draft.finish(data as Fields);
}

/** The rewrites for those of some locked records that `change` changes. */
function rewritesOf(unit: Unit, model: Model, drafts: Draft[], change: Change): Promise<Rewrite[]> {
  const rows = drafts.map(({ row }) => row);
  return callAbout(unit, model, rows, async () => {
    const rewrites: Rewrite[] = [];
    for (const draft of drafts) {
      const record = await runChange(draft, change);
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

/** Returns how many records matched. */
export async function updateMany(
  { catalogue, database, scope, actor }: Context,
  model: Model,
  where: Condition,
  change: Change,
): Promise<number> {
  let rewrites: Rewrite[] = [];
  try {
    return await database.write(scope, async (unit) => {
      const { transaction } = unit.session;
      let count = 0;
      for await (const rows of batchesOf(transaction, model, where, 'change')) {
        const loaded = await model.load(transaction, rows);
        const drafts = loaded.map((each) => new Draft(model, each));
        rewrites = await rewritesOf(unit, model, drafts, change);
        await overwrite(unit.session, actor, model, rewrites);
        count += rows.length;
      }
      return count;
    });
  } catch (error) {
    throw explain(catalogue, error, { model, records: rewrites.map(({ record }) => record) });
  }
}
