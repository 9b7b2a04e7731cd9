import type { Field } from './fields.js';
import type { Model } from './model.js';
import { structureName, type StructureKind } from './names.js';
import type { Reference } from './references.js';

/** An index for values in their order, an index for the items of a list, or a unique key. */
export interface Index {
  name: string;
  kind: Exclude<StructureKind, 'ref' | 'link'>;
  model: Model;
  fields: readonly Field[];
}

/** What a database holds for a model, besides its records. */
export type Structure = Index | Reference;

function indexOf(model: Model, kind: Index['kind'], fields: readonly Field[]): Index {
  const paths = fields.map(({ keys }) => keys);
  return { name: structureName(model.name, kind, paths), kind, model, fields };
}

/** What a model needs for the paths of an `indexes` or `unique` option. */
export function indexesFor(model: Model, fields: readonly Field[], isUnique: boolean): Index[] {
  const [first] = fields;
  const indexes = isUnique ? [indexOf(model, 'unique', fields)] : [];
  if (first.count !== 'many') indexes.push(indexOf(model, 'index', fields));
  if (first.count !== 'one') indexes.push(indexOf(model, 'items', [first]));
  return indexes;
}

export const structuresOf = (model: Model): Structure[] => [
  ...model.references,
  ...model.indexes.values(),
];
