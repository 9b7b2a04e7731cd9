import { isObject, type Fields } from '../../engine/data/values.js';
import { isSchemaError } from '../../index.js';
import { withHint } from '../../issues/stack.js';
import { checkFunction, checkOptionNames } from '../arguments.js';
import type { Unit } from '../connection/database.js';
import type { Session } from '../connection/scope.js';
import type { Context } from '../context.js';
import { invalidArgument, recordName, repositoryError } from '../errors.js';
import type { Catalogue } from '../model/catalogue.js';
import type { Encoded, Model } from '../model/model.js';
import type { Reference } from '../model/references.js';
import { splitStamps } from '../model/stamps.js';
import { isPlainObject, storable, type Origins } from '../model/values.js';
import { EVERY_RECORD } from '../query/condition.js';
import { batchesOf } from '../query/rows.js';
import type { Rewrite, Row } from '../store.js';
import { Drops } from '../versions/drops.js';
import { Restorer, withoutKeys } from '../versions/hidden-keys.js';
import { checkSameId } from './draft.js';
import { encodeNew } from './insert.js';
import { LinkChanges, type Link } from './links.js';
import { Mirror } from './mirror.js';
import { callAbout } from './overwrite.js';
import { explain } from './violations.js';

type Migration = (old: unknown) => unknown;

function checkMigrations(catalogue: Catalogue, given: unknown): Map<Model, Migration> {
  if (!isObject(given)) throw invalidArgument('an object with a function for each model', given);
  const migrations = new Map<Model, Migration>();
  for (const [name, migration] of Object.entries(given)) {
    const model = catalogue.models.get(name);
    if (!model) {
      const message = `Cannot migrate an ${catalogue.unknownModel(name)}`;
      throw repositoryError('E_ARGUMENT', message, { path: [name] });
    }
    migrations.set(model, checkFunction(migration, [name]));
  }
  return migrations;
}

/** The paths at which a stored record has keys of other versions. */
function hiddenPathsOf({ name, node, history }: Model, stored: Fields): Set<string> {
  const paths = new Set<string>();
  withoutKeys(node, stored, (path) => {
    const isHidden = history.hidesKey(name, path);
    if (isHidden) paths.add(JSON.stringify(path));
    return isHidden;
  });
  return paths;
}

/** Validates what a migration returned, apart from the keys of other versions that it passed on. */
function encodeResult(
  model: Model,
  result: unknown,
  hidden: ReadonlySet<string>,
  drops: Drops,
  origins: Origins,
): Encoded {
  const { name, node, values } = model;
  if (hidden.size === 0 || !isPlainObject(result)) return encodeNew(model, result, [], origins);
  const whole = withoutKeys(node, result, (path) => drops.namesKey(name, path));
  const known = withoutKeys(node, whole, (path) => hidden.has(JSON.stringify(path)));
  const record = encodeNew(model, known, []);
  const { data } = splitStamps(whole);
  return {
    ...record,
    data: storable(data as Fields, values, { model: name, id: record.id }, origins),
  };
}

/** The migration sees the whole stored record. What it must not drop is put back afterwards. */
async function migrateRow(
  model: Model,
  row: Row,
  migration: Migration,
  drops: Drops,
): Promise<Encoded> {
  const { name, node, values } = model;
  const stored = model.dataOf(row);
  const hidden = model.accepts(stored) ? new Set<string>() : hiddenPathsOf(model, stored);
  const origins: Origins = new Map();
  const result = await migration(storable(stored, values, { model: name, id: row.id }, origins));
  try {
    const record = encodeResult(model, result, hidden, drops, origins);
    checkSameId(model, row, record);
    if (hidden.size === 0) return record;
    const droppable = withoutKeys(node, stored, (path) => drops.keepsKey(name, path));
    const data = new Restorer(values, origins).restore([node], stored, droppable, record.data);
    return { ...record, data: data as Fields };
  } catch (error) {
    if (!isSchemaError(error)) throw error;
    const hint = `This is what the migration returned for ${recordName(name, row.id)}.`;
    throw withHint(Object.assign(error, { id: row.id }), hint);
  }
}

/** Rewrites every record of a model. Its pairs are mirrored later, when all records fit again. */
async function migrateModel(
  unit: Unit,
  actor: string | null,
  model: Model,
  rewrite: (row: Row) => Promise<Encoded>,
  links: LinkChanges,
): Promise<void> {
  const { transaction } = unit.session;
  for await (const rows of batchesOf(transaction, model, EVERY_RECORD)) {
    const rewrites: Rewrite[] = [];
    await callAbout(unit, model, rows, async () => {
      for (const row of rows) {
        const record = await rewrite(row);
        if (model.isSameData(record.data, row.data)) continue;
        links.compare(model, record, row.data);
        rewrites.push({ row, record });
      }
    });
    await transaction.update(model, rewrites, actor);
  }
}

/**
 * Makes the two sides of each pair agree. Each gets the links of the other, unless one follows the
 * other: then it also loses the links that the other has given up.
 */
async function mendPairs(
  session: Session,
  actor: string | null,
  catalogue: Catalogue,
): Promise<void> {
  const linkOf = (reference: Reference, id: string, target: string): Link => ({
    reference,
    id,
    target,
    path: reference.path.split('.'),
  });
  const links = new LinkChanges();
  for (const reference of catalogue.references) {
    const { inverse } = reference;
    if (!inverse) continue;
    const follows = catalogue.history.structure(reference.name)?.reference?.follows;
    for (const { id, target } of await session.transaction.oneSidedLinks(reference, inverse)) {
      if (follows) links.removed.push(linkOf(inverse, target, id));
      else links.added.push(linkOf(reference, id, target));
    }
  }
  await new Mirror(session, actor).apply(links);
}

export async function migrate(context: Context, given: unknown, options: unknown): Promise<void> {
  const { catalogue, database, scope, actor } = context;
  const { history } = catalogue;
  const migrations = checkMigrations(catalogue, given);
  const drops = new Drops(catalogue, checkOptionNames(options, ['drop']).drop);
  try {
    await database.writeOnce(scope, async (unit) => {
      const { session } = unit;
      const { transaction } = session;
      await transaction.lockForMigration(catalogue);
      await history.refresh(transaction);
      drops.checkSpelling();
      const dropped = await transaction.dropStructures(catalogue, (name) =>
        drops.keepsStructure(name),
      );
      await history.noteDropped(transaction, dropped);

      for (const model of catalogue.models.values()) {
        if (!migrations.has(model) && drops.namesKeysOf(model)) migrations.set(model, (old) => old);
      }
      const links = new LinkChanges();
      for (const [model, migration] of migrations) {
        const rewrite = (row: Row): Promise<Encoded> => migrateRow(model, row, migration, drops);
        await migrateModel(unit, actor, model, rewrite, links);
      }
      await new Mirror(session, actor).apply(links);
      await mendPairs(session, actor, catalogue);
    });
  } catch (error) {
    throw explain(catalogue, error);
  }
}
