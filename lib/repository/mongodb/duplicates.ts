// A duplicate key aborts a transaction. One that is found beforehand only refuses its write.
import { read, type Fields } from '../../engine/data/values.js';
import type { Encoded, Model } from '../model/model.js';
import { fingerprint } from '../model/values.js';
import type { MongoConnection } from './connection.js';
import { fieldPath, type Document, type DocumentRow } from './documents.js';
import { duplicateKey } from './errors.js';
import { among } from './filter.js';

function valueAt(document: Document, path: string): unknown {
  let value: unknown = document;
  for (const name of path.split('.')) {
    value = typeof value === 'object' && value !== null ? read(value as Fields, name) : undefined;
  }
  return value ?? null;
}

/** The paths of each unique index of a model, by any version. */
function uniqueKeysOf(model: Model): [index: string, paths: string[]][] {
  return model.history.structures
    .filter((each) => each.model === model.name && each.kind === 'unique' && each.exists)
    .map(({ name, paths }) => [name, paths.map((keys) => fieldPath(keys))]);
}

/** Throws if the server would refuse one of these rows, which are written in their order. */
export async function checkDuplicates(
  transaction: MongoConnection,
  model: Model,
  records: readonly Encoded[],
  rows: readonly DocumentRow[],
  areNew: boolean,
): Promise<void> {
  const keys = uniqueKeysOf(model);
  if (areNew) keys.unshift(['_id_', ['_id']]);
  for (const [index, paths] of keys) {
    function keyOf(document: Document): string | undefined {
      const values = paths.map((path) => valueAt(document, path));
      // The server takes -0 for 0.
      const key = values.map((value) => (value === 0 ? 0 : value));
      return values.includes(null) ? undefined : fingerprint(key, model.values);
    }
    const keyed = rows.filter(({ document }) => keyOf(document) !== undefined);
    if (keyed.length === 0) continue;
    const filter = Object.fromEntries(
      paths.map((path) => [path, among(keyed.map(({ document }) => valueAt(document, path)))]),
    );
    const others = await transaction.call(model, (from, options) =>
      from.find(filter, options).toArray(),
    );

    const keysById = new Map(others.map((other) => [other._id, keyOf(other)]));
    const taken = new Set(keysById.values());
    rows.forEach(({ id, document }, position) => {
      if (!areNew) taken.delete(keysById.get(id));
      const key = keyOf(document);
      if (key !== undefined && taken.has(key)) {
        throw duplicateKey(model.name, index, records[position]);
      }
      taken.add(key);
    });
  }
}
