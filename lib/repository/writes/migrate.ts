import { isObject } from '../../engine/data/values.js';
import { isSchemaError } from '../../index.js';
import { withHint } from '../../issues/stack.js';
import { checkFunction } from '../arguments.js';
import type { Unit } from '../connection/database.js';
import type { Session } from '../connection/scope.js';
import type { Context } from '../context.js';
import { invalidArgument, recordName, repositoryError } from '../errors.js';
import type { Catalogue } from '../model/catalogue.js';
import type { Encoded, Model } from '../model/model.js';
import type { Reference } from '../model/references.js';
import { dropUndeclared } from '../storage/install.js';
import { selectLinks } from '../storage/reference-structures.js';
import type { Row } from '../storage/row.js';
import { BATCH_SIZE, selectWhere, updateRows } from '../storage/table.js';
import { encodeNew } from './insert.js';
import { LinkChanges, type Link } from './links.js';
import { Mirror } from './mirror.js';
import { callAbout, checkSameId } from './update.js';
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

async function migrateRow(model: Model, row: Row, migration: Migration): Promise<Encoded> {
  const result = await migration(model.decode(row));
  try {
    const record = encodeNew(model, result, []);
    checkSameId(model, row, record);
    return record;
  } catch (error) {
    if (!isSchemaError(error)) throw error;
    const hint = `This is what the migration returned for ${recordName(model.name, row.id)}.`;
    throw withHint(Object.assign(error, { id: row.id }), hint);
  }
}

async function* batchesOf(session: Session, model: Model): AsyncGenerator<Row[]> {
  const limit = `limit ${BATCH_SIZE}`;
  let rows = await selectWhere(session, model, 'true', [], limit);
  while (rows.length > 0) {
    yield rows;
    rows = await selectWhere(session, model, 'id > $1', [rows.at(-1)!.id], limit);
  }
}

/** Rewrites every record of a model. Its pairs are mirrored later, when all records fit again. */
async function migrateModel(
  unit: Unit,
  actor: string | null,
  model: Model,
  migration: Migration,
  links: LinkChanges,
): Promise<void> {
  const { session } = unit;
  for await (const rows of batchesOf(session, model)) {
    const records: Encoded[] = [];
    await callAbout(unit, model, rows, async () => {
      for (const row of rows) {
        const record = await migrateRow(model, row, migration);
        if (record.text === row.data) continue;
        links.compare(model, record, model.decode(row));
        records.push(record);
      }
    });
    await updateRows(session, model, records, actor);
  }
}

/** The links that the other side lacks, as when that side is new in the model. */
async function oneSidedLinks(session: Session, reference: Reference): Promise<Link[]> {
  const rows = await session.query<{ id: string; target: string }>({
    text: `select id, target from (${selectLinks(reference)}) forth
      except select target, id from (${selectLinks(reference.inverse!)}) back
      order by id, target`,
  });
  return rows.map(({ id, target }) => ({ reference, id, target, path: reference.path.split('.') }));
}

export async function migrate(context: Context, given: unknown): Promise<void> {
  const { catalogue, database, scope, actor } = context;
  const migrations = checkMigrations(catalogue, given);
  const tables = [...catalogue.models.values()].map(({ table }) => table);
  try {
    await database.writeOnce(scope, async (unit) => {
      const { session } = unit;
      // Others may go on reading.
      if (tables.length > 0) await session.exec(`lock ${tables.join(', ')} in exclusive mode`);
      await dropUndeclared(session, catalogue);
      const links = new LinkChanges();
      for (const [model, migration] of migrations) {
        await migrateModel(unit, actor, model, migration, links);
      }
      await new Mirror(session, actor).apply(links);

      const added: Link[][] = [];
      for (const reference of catalogue.references) {
        if (reference.inverse) added.push(await oneSidedLinks(session, reference));
      }
      await new Mirror(session, actor).apply({ added: added.flat(), removed: [] });
    });
  } catch (error) {
    throw explain(catalogue, error);
  }
}
