import type { Catalogue } from '../model/catalogue.js';
import type { Field } from '../model/fields.js';
import type { Model } from '../model/model.js';
import { NULL_KEY } from './functions.js';
import { primaryKeyName, structureName, type StructureKind } from './names.js';
import { createReference } from './reference-structures.js';
import { keyOf, keysOf } from './sort-keys.js';

/** Something that the database needs for the models. A table or an index has its name. */
export interface Structure {
  name: string;
  create: string;
}

export function indexName(model: Model, kind: StructureKind, fields: readonly Field[]): string {
  const paths = fields.map(({ keys }) => keys);
  return structureName(model.name, kind, paths);
}

/** The type `json` keeps the text as it is, and so the order of keys, which `jsonb` would not. */
function tableOf(model: Model): Structure {
  const name = primaryKeyName(model.name);
  const create = `
    create table ${model.table} (
      id text collate "C" constraint "${name}" primary key,
      data json not null,
      created_at timestamptz(3) not null default date_trunc('milliseconds', statement_timestamp()),
      updated_at timestamptz(3) not null default date_trunc('milliseconds', statement_timestamp()),
      created_by text,
      updated_by text
    )`;
  return { name, create };
}

/** It ends with the id, as every order does. */
function orderedIndex(model: Model, fields: Field[]): Structure {
  const name = indexName(model, 'index', fields);
  const keys = new Set([...fields.map((field) => keyOf(model, field)), 'id']);
  return { name, create: `create index "${name}" on ${model.table} (${[...keys].join(', ')})` };
}

/** Without a list of pending entries, a search costs the same however much was written lately. */
function itemsIndex(model: Model, field: Field): Structure {
  const name = indexName(model, 'items', [field]);
  const method = `gin (${keysOf(model, field)}) with (fastupdate = off)`;
  return { name, create: `create index "${name}" on ${model.table} using ${method}` };
}

/** As in SQL, records that lack a value do not collide. */
function uniqueIndex(model: Model, fields: Field[]): Structure {
  const name = indexName(model, 'unique', fields);
  const keys = fields.map((field) =>
    field.name === 'id' ? 'id' : `nullif(${keyOf(model, field)}, ${NULL_KEY})`,
  );
  return { name, create: `create unique index "${name}" on ${model.table} (${keys.join(', ')})` };
}

function indexesOf(model: Model): Structure[] {
  const structures = model.uniqueKeys.map((fields) => uniqueIndex(model, fields));
  for (const fields of [...model.indexes, ...model.uniqueKeys]) {
    const [first] = fields;
    if (first.count !== 'many') structures.push(orderedIndex(model, fields));
    if (first.count !== 'one') structures.push(itemsIndex(model, first));
  }
  return structures;
}

/** All that the models need, by name, in an order in which it can be made. */
export function structuresOf(catalogue: Catalogue): Map<string, Structure> {
  const models = [...catalogue.models.values()];
  const references = catalogue.references.map((reference) => ({
    name: reference.name,
    create: createReference(reference),
  }));
  const structures = [...models.map(tableOf), ...references, ...models.flatMap(indexesOf)];
  return new Map(structures.map((structure) => [structure.name, structure]));
}
