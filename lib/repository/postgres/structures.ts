import type { Catalogue } from '../model/catalogue.js';
import type { Model } from '../model/model.js';
import { primaryKeyName } from '../model/names.js';
import type { Index } from '../model/structures.js';
import { NULL_KEY } from './functions.js';
import { tableOf } from './names.js';
import { createReference } from './reference-structures.js';
import { keyOf, keysOf } from './sort-keys.js';

/** The type `json` keeps the text as it is, and so the order of keys, which `jsonb` would not. */
const createTable = (model: Model): string => `
  create table ${tableOf(model)} (
    id text collate "C" constraint "${primaryKeyName(model.name)}" primary key,
    data json not null,
    created_at timestamptz(3) not null default date_trunc('milliseconds', statement_timestamp()),
    updated_at timestamptz(3) not null default date_trunc('milliseconds', statement_timestamp()),
    created_by text,
    updated_by text
  )`;

function createIndex({ name, kind, model, fields }: Index): string {
  const index = `index "${name}" on ${tableOf(model)}`;
  switch (kind) {
    case 'index': {
      // It ends with the id, as every order does.
      const keys = new Set([...fields.map((field) => keyOf(model, field)), 'id']);
      return `create ${index} (${[...keys].join(', ')})`;
    }
    case 'items':
      // Without a list of pending entries, a search costs the same however much was written lately.
      return `create ${index} using gin (${keysOf(model, fields[0])}) with (fastupdate = off)`;
    case 'unique': {
      // As in SQL, records that lack a value do not collide.
      const keys = fields.map((field) =>
        field.name === 'id' ? 'id' : `nullif(${keyOf(model, field)}, ${NULL_KEY})`,
      );
      return `create unique ${index} (${keys.join(', ')})`;
    }
  }
}

/** The script for each table and index that the models need, by its name, in an order that works. */
export function scriptsOf(catalogue: Catalogue): Map<string, string> {
  const models = [...catalogue.models.values()];
  const indexes = models.flatMap((model) => [...model.indexes.values()]);
  return new Map([
    ...models.map((model) => [primaryKeyName(model.name), createTable(model)] as const),
    ...catalogue.references.map((each) => [each.name, createReference(each)] as const),
    ...indexes.map((index) => [index.name, createIndex(index)] as const),
  ]);
}
