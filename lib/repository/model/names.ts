// The names of what a database holds for the models. They are part of the stored format.
import { createHash } from 'node:crypto';
import type { Route, Step } from './routes.js';

/** A model's name is its table's if it is harmless, and leaves room for the names made from it. */
const TABLE_NAME = /^[A-Za-z]\w{0,35}$/;

const STRUCTURE_NAME = /^_(\w+)_(ref|link|index|items|unique)_[0-9a-f]{16}$/;

export type StructureKind = 'ref' | 'link' | 'index' | 'items' | 'unique';

export const digest = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 16);

export const tableName = (model: string): string =>
  TABLE_NAME.test(model) ? model : `_model_${digest(model)}`;

export const primaryKeyName = (model: string): string => `_${tableName(model)}_key`;

/** A name that changes with the definition, so that what exists under it is what is wanted. */
export const structureName = (model: string, kind: StructureKind, definition: unknown): string =>
  `_${tableName(model)}_${kind}_${digest(JSON.stringify(definition))}`;

export function parseStructureName(
  name: string,
): { table: string; kind: StructureKind } | undefined {
  const match = STRUCTURE_NAME.exec(name);
  return match ? { table: match[1], kind: match[2] as StructureKind } : undefined;
}

/** A key in JSON text, where one `$` marks what JSON lacks. */
export const jsonKey = (key: string): string => (key.startsWith('$') ? `$${key}` : key);

const member = (key: string): string => `.${JSON.stringify(jsonKey(key))}`;

function accessorOf(step: Step): string {
  switch (step.into) {
    case 'key':
      return member(step.key);
    case 'array':
      return '[*]';
    case 'set':
      return '."$set"[*]';
    case 'branch': {
      const tests = step.tags.map((tag) => `@${member(step.key)} == ${JSON.stringify(tag)}`);
      return ` ? (${tests.join(' || ')})`;
    }
  }
}

/** A route as an SQL/JSON path, which is the definition that a reference is named after. */
export const jsonPathOf = (route: Route): string =>
  `$${route.map(accessorOf).join('')} ? (@.type() == "string")`;
