import { repositoryError } from '../errors.js';
import type { Catalogue } from '../model/catalogue.js';
import { digest, parseStructureName, tableName } from '../model/names.js';
import type { Connection } from '../store.js';
import { serverErrorOf, type Sql } from './driver.js';
import { keyFunctions } from './functions.js';
import { qualified } from './names.js';
import { scriptsOf } from './structures.js';

/** Goes up with any change that an earlier release would misread: to tables, records, keys or names. */
const FORMAT_VERSION = 1;

/** The codes for a missing privilege and for a read-only transaction. */
const NOT_ALLOWED = ['42501', '25006'];

/** Makes processes that open or migrate at once take turns, until the transaction ends. */
export async function lockNamespace(sql: Sql, namespace: string): Promise<void> {
  await sql.query({
    text: `select pg_advisory_xact_lock(('x' || $1)::bit(64)::int8)`,
    values: [digest(`holdtrue ${namespace}`)],
  });
}

async function relationNames(sql: Sql, namespace: string): Promise<Set<string>> {
  const rows = await sql.query<{ name: string }>({
    text: `select relname::text as name from pg_class
      where relnamespace = (select oid from pg_namespace where nspname = $1)`,
    values: [namespace],
  });
  return new Set(rows.map(({ name }) => name));
}

async function createFormat(sql: Sql, namespace: string): Promise<void> {
  const [{ encoding, found }] = await sql.query<{ encoding: string; found: string | null }>({
    text: `select current_setting('server_encoding') as encoding,
      (select nspname::text from pg_namespace where nspname = $1) as found`,
    values: [namespace],
  });
  if (encoding !== 'UTF8') {
    throw repositoryError('E_FORMAT', `The database has the encoding ${encoding}, and not UTF8`);
  }
  // "If not exists" would need the right to create a schema even where there is one.
  if (found === null) await sql.exec(`create schema "${namespace}"`);
  await sql.exec(`
    create table "${namespace}"._format (version integer constraint _format_version primary key);
    insert into "${namespace}"._format values (${FORMAT_VERSION});
    ${keyFunctions(namespace)}`);
}

async function checkFormat(sql: Sql, namespace: string): Promise<void> {
  const [{ version }] = await sql.query<{ version: string | null }>({
    text: `select max(version)::text as version from "${namespace}"._format`,
  });
  if (Number(version) === FORMAT_VERSION) return;
  const message = `The tables in "${namespace}" have format ${version}, and this version of holdtrue reads format ${FORMAT_VERSION}`;
  const hint = Number(version) > FORMAT_VERSION ? 'Upgrade holdtrue.' : undefined;
  throw repositoryError('E_FORMAT', message, { hint });
}

/** The history is in a column that earlier releases neither make nor look at. */
export async function readHistory(sql: Sql, namespace: string): Promise<string | undefined> {
  const [{ models }] = await sql.query<{ models: string | null }>({
    text: `select to_json(_format) ->> 'models' as models from "${namespace}"._format`,
  });
  return models ?? undefined;
}

export async function writeHistory(sql: Sql, namespace: string, text: string): Promise<void> {
  await sql.query({ text: `update "${namespace}"._format set models = $1`, values: [text] });
}

/** A replica, or a role that may only use the tables, opens without a trace. */
async function recordHistory(
  sql: Sql,
  namespace: string,
  text: string,
  isFirst: boolean,
): Promise<void> {
  await sql.exec('savepoint history');
  try {
    if (isFirst) await sql.exec(`alter table "${namespace}"._format add if not exists models text`);
    await writeHistory(sql, namespace, text);
  } catch (error) {
    if (!NOT_ALLOWED.includes(serverErrorOf(error)?.code ?? '')) throw error;
    await sql.exec('rollback to savepoint history');
  }
}

/** Makes what the models need and the database lacks. It removes nothing. */
export async function install(sql: Sql, records: Connection, catalogue: Catalogue): Promise<void> {
  const { namespace, history, models } = catalogue;
  await lockNamespace(sql, namespace);
  const existing = await relationNames(sql, namespace);
  if (existing.has('_format')) await checkFormat(sql, namespace);
  else await createFormat(sql, namespace);
  for (const [name, script] of scriptsOf(catalogue)) {
    if (!existing.has(name)) await sql.exec(script);
  }
  const before = await readHistory(sql, namespace);
  history.read(before);
  const after = await history.register([...models.values()], existing, records);
  if (after !== before) await recordHistory(sql, namespace, after, before === undefined);
}

/** Drops indexes and keys, which hold nothing but copies. */
export async function dropStructures(
  sql: Sql,
  { namespace, models }: Catalogue,
  isWanted: (name: string) => boolean,
): Promise<string[]> {
  const tables = [...models.keys()].map(tableName);
  const dropped: string[] = [];
  for (const name of await relationNames(sql, namespace)) {
    const structure = parseStructureName(name);
    if (!structure || !tables.includes(structure.table) || isWanted(name)) continue;
    dropped.push(name);
    const itself = qualified(namespace, name);
    const table = qualified(namespace, structure.table);
    if (structure.kind === 'ref') {
      await sql.exec(`alter table ${table} drop column "${name}"`);
    } else if (structure.kind === 'link') {
      await sql.exec(`drop function ${itself}() cascade; drop table ${itself}`);
    } else {
      await sql.exec(`drop index ${itself}`);
    }
  }
  return dropped;
}

/** A script that checks the foreign keys now, but for those that have to wait for the commit. */
export function checkReferences({ namespace, references }: Catalogue): string {
  const immediate = references.filter(({ isDeferred }) => !isDeferred);
  if (immediate.length === 0) return '';
  const names = immediate.map(({ name }) => qualified(namespace, name)).join(', ');
  return `set constraints ${names} immediate; set constraints ${names} deferred;`;
}
