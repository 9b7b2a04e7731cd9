import type { Connection } from '../connection/driver.js';
import { repositoryError } from '../errors.js';
import type { Catalogue } from '../model/catalogue.js';
import { keyFunctions } from './functions.js';
import { digest, parseStructureName, qualified, tableName } from './names.js';
import { structuresOf } from './structures.js';

/** Goes up with any change to the tables, the encoding of records, the sort keys or the names. */
const FORMAT_VERSION = 1;

/** Makes processes that open or migrate at once take turns, until the transaction ends. */
async function lockNamespace(connection: Connection, namespace: string): Promise<void> {
  await connection.query({
    text: `select pg_advisory_xact_lock(('x' || $1)::bit(64)::int8)`,
    values: [digest(`holdtrue ${namespace}`)],
  });
}

async function relationNames(connection: Connection, namespace: string): Promise<Set<string>> {
  const rows = await connection.query<{ name: string }>({
    text: `select relname::text as name from pg_class
      where relnamespace = (select oid from pg_namespace where nspname = $1)`,
    values: [namespace],
  });
  return new Set(rows.map(({ name }) => name));
}

async function createFormat(connection: Connection, namespace: string): Promise<void> {
  const [{ encoding, found }] = await connection.query<{ encoding: string; found: string | null }>({
    text: `select current_setting('server_encoding') as encoding,
      (select nspname::text from pg_namespace where nspname = $1) as found`,
    values: [namespace],
  });
  if (encoding !== 'UTF8') {
    throw repositoryError('E_FORMAT', `The database has the encoding ${encoding}, and not UTF8`);
  }
  // "If not exists" would need the right to create a schema even where there is one.
  if (found === null) await connection.exec(`create schema "${namespace}"`);
  await connection.exec(`
    create table "${namespace}"._format (version integer constraint _format_version primary key);
    insert into "${namespace}"._format values (${FORMAT_VERSION});
    ${keyFunctions(namespace)}`);
}

async function checkFormat(connection: Connection, namespace: string): Promise<void> {
  const [{ version }] = await connection.query<{ version: string | null }>({
    text: `select max(version)::text as version from "${namespace}"._format`,
  });
  if (Number(version) === FORMAT_VERSION) return;
  const message = `The tables in "${namespace}" have format ${version}, and this version of holdtrue reads format ${FORMAT_VERSION}`;
  const hint = Number(version) > FORMAT_VERSION ? 'Upgrade holdtrue.' : undefined;
  throw repositoryError('E_FORMAT', message, { hint });
}

/** Makes what the models need and the database lacks. It removes nothing. */
export async function install(connection: Connection, catalogue: Catalogue): Promise<void> {
  const { namespace } = catalogue;
  await lockNamespace(connection, namespace);
  const existing = await relationNames(connection, namespace);
  if (existing.has('_format')) await checkFormat(connection, namespace);
  else await createFormat(connection, namespace);
  for (const { name, create } of structuresOf(catalogue).values()) {
    if (!existing.has(name)) await connection.exec(create);
  }
}

/** Drops the indexes and keys that these models once had. They hold nothing but copies. */
export async function dropUndeclared(connection: Connection, catalogue: Catalogue): Promise<void> {
  const { namespace } = catalogue;
  await lockNamespace(connection, namespace);
  const declared = structuresOf(catalogue);
  const tables = [...catalogue.models.keys()].map(tableName);
  for (const name of await relationNames(connection, namespace)) {
    const structure = parseStructureName(name);
    if (!structure || declared.has(name) || !tables.includes(structure.table)) continue;
    const itself = qualified(namespace, name);
    const table = qualified(namespace, structure.table);
    if (structure.kind === 'ref') {
      await connection.exec(`alter table ${table} drop column "${name}"`);
    } else if (structure.kind === 'link') {
      await connection.exec(`drop function ${itself}() cascade; drop table ${itself}`);
    } else {
      await connection.exec(`drop index ${itself}`);
    }
  }
}

/** A script that checks the foreign keys now, but for those that have to wait for the commit. */
export function checkReferences({ namespace, references }: Catalogue): string {
  const immediate = references.filter(({ isDeferred }) => !isDeferred);
  if (immediate.length === 0) return '';
  const names = immediate.map(({ name }) => qualified(namespace, name)).join(', ');
  return `set constraints ${names} immediate; set constraints ${names} deferred;`;
}
