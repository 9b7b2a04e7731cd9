import type { IndexDescription } from 'mongodb';
import type { Table } from '../model/references.js';
import type { KnownStructure } from '../versions/history.js';
import { fieldPath } from './documents.js';
import { CODES, ignoring, translate } from './errors.js';
import { HAS_VALUE } from './filter.js';
import type { Collection, Server } from './server.js';

export interface MongoIndex extends IndexDescription {
  name: string;
}

/**
 * The index for a structure, if the id's own does not serve. Several structures may have the same,
 * so it is named after its fields. A unique key has its structure's name, by which errors tell it.
 */
export function indexOf({ name, kind, paths }: KnownStructure): MongoIndex | undefined {
  const fields = paths.map((keys) => fieldPath(keys));
  const keyOf = (names: string[]): Map<string, 1> => new Map(names.map((each) => [each, 1]));
  if (fields[0] === '_id') return undefined;
  if (kind === 'unique') {
    // Records that lack a value, or have null, do not collide.
    const partialFilterExpression = Object.fromEntries(fields.map((field) => [field, HAS_VALUE]));
    return { name, key: keyOf(fields), unique: true, partialFilterExpression };
  }
  // It ends with the id, as every order does.
  const key = keyOf([...fields, '_id']);
  return { name: [...key.keys()].map((field) => `${field}_1`).join('_'), key };
}

export interface DroppedIndex {
  collection: Collection;
  index: MongoIndex;
}

/** Drops the indexes of a model that only unwanted structures have, and adds them to `dropped`. */
export async function dropIndexes(
  server: Server,
  model: Table,
  unwanted: readonly KnownStructure[],
  kept: readonly KnownStructure[],
  dropped: DroppedIndex[],
): Promise<void> {
  const indexesOf = (structures: readonly KnownStructure[]): MongoIndex[] =>
    structures.flatMap((each) => (each.model === model.name && indexOf(each)) || []);
  const needed = new Set(indexesOf(kept).map(({ name }) => name));
  const collection = server.collection(model);
  for (const index of indexesOf(unwanted).filter(({ name }) => !needed.has(name))) {
    // By now the transaction may hold a lock, for which a second drop would wait.
    if (dropped.some((each) => each.collection === collection && each.index.name === index.name)) {
      continue;
    }
    dropped.push({ collection, index });
    try {
      await collection.dropIndex(index.name).catch(ignoring(CODES.indexNotFound));
    } catch (error) {
      throw translate(error);
    }
  }
}
