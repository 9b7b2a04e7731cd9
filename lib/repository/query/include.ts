import type { Spec } from '../../../types/infer.js';
import type { Schema } from '../../../types/schema.js';
import { isObject, put, type Fields } from '../../engine/data/values.js';
import { array, one, opt } from '../../index.js';
import { render } from '../../issues/render.js';
import { didYouMean, invalidArgument, repositoryError } from '../errors.js';
import type { Model } from '../model/model.js';
import type { Reference } from '../model/references.js';
import { keysOfRoute, targetsOf } from '../model/routes.js';
import { STAMPS } from '../model/stamps.js';
import type { Connection, Row } from '../store.js';
import { rowsWithIds } from './rows.js';

/** A checked `include` option. */
export interface Include {
  /** For each key to add, the references at its path. In a union they may be to several models. */
  keys: ReadonlyMap<string, Reference[]>;
  /** The schema of a record with its stamps and those keys. */
  shape: Schema;
}

/** How often records are read while what they refer to is removed between the queries. */
const MAX_READS = 5;

const MAX_CACHED = 100;

const NO_KEYS = new Map<string, Reference[]>();

const cache = new WeakMap<Model, Map<string, Include>>();

const nameOf = ({ routes }: Reference): string => keysOfRoute(routes[0]).join('.');

function referencesFor(model: Model, key: string, name: unknown): Reference[] {
  const path = ['include', key];
  if (typeof name !== 'string') throw invalidArgument('the path of a reference', name, path);
  if (model.declares(key) || STAMPS.includes(key)) {
    const message = `Cannot include as ${render(key)}: a ${model.name} has that key already`;
    throw repositoryError('E_ARGUMENT', message, { model: model.name, path });
  }
  const references = model.references.filter((reference) => nameOf(reference) === name);
  if (references.length > 0) return references;
  const advice = didYouMean(name, model.references.map(nameOf));
  const message = `The model ${model.name} has no enforced reference ${render(name)}${advice}`;
  throw repositoryError('E_ARGUMENT', message, { model: model.name, path });
}

function validatorFor(references: Reference[]): Spec {
  const [first, second, ...others] = references.map(({ target }) => target.stamped);
  const record = second ? one(first, second, ...others) : first;
  return references.some(({ isMany }) => isMany) ? array(record) : opt(record);
}

export function checkInclude(model: Model, option: unknown): Include {
  if (option === undefined) return { keys: NO_KEYS, shape: model.stamped };
  if (!isObject(option)) {
    throw invalidArgument(`"include" to be an object, as { author: 'userId' },`, option, [
      'include',
    ]);
  }
  const entries = Object.entries(option);
  const keys = new Map(entries.map(([key, name]) => [key, referencesFor(model, key, name)]));

  const known = cache.get(model) ?? new Map<string, Include>();
  const signature = JSON.stringify(entries);
  if (!known.has(signature)) {
    if (known.size === MAX_CACHED) known.clear();
    const added = [...keys].map(([key, references]) => [key, validatorFor(references)] as const);
    known.set(signature, { keys, shape: model.stampedWith(Object.fromEntries(added)) });
    cache.set(model, known);
  }
  return known.get(signature)!;
}

async function recordsOf(connection: Connection, model: Model, rows: Row[]): Promise<Fields[]> {
  return (await model.load(connection, rows)).map((loaded) => model.record(loaded));
}

/** Adds the keys, with one query for each model. Returns false if a record was not there. */
async function addIncluded(
  connection: Connection,
  records: readonly Fields[],
  keys: Include['keys'],
): Promise<boolean> {
  const idsIn = (record: Fields, { routes }: Reference): string[] => [
    ...targetsOf(routes, record).keys(),
  ];
  const all = [...keys.values()].flat();
  const found = new Map<Model, Map<unknown, Fields>>();
  for (const target of new Set(all.map((reference) => reference.target))) {
    const references = all.filter((reference) => reference.target === target);
    const ids = new Set(records.flatMap((record) => references.flatMap((r) => idsIn(record, r))));
    const rows = await rowsWithIds(connection, target, [...ids]);
    const targets = await recordsOf(connection, target, rows);
    found.set(target, new Map(targets.map((record) => [record.id, record])));
    if (rows.length < ids.size) return false;
  }

  for (const [key, references] of keys) {
    const isMany = references.some((reference) => reference.isMany);
    for (const record of records) {
      const targets = references.flatMap((reference) =>
        idsIn(record, reference).map((id) => found.get(reference.target)!.get(id)),
      );
      if (isMany || targets.length > 0) put(record, key, isMany ? targets : targets[0]);
    }
  }
  return true;
}

/** Readers of the rows that `read` finds, with the records that they refer to. */
export async function readRecords(
  connection: Connection,
  model: Model,
  { keys, shape }: Include,
  read: () => Promise<Row[]>,
): Promise<unknown[]> {
  for (let reads = 0; reads < MAX_READS; reads++) {
    const records = await recordsOf(connection, model, await read());
    if (keys.size === 0 || (await addIncluded(connection, records, keys))) {
      return records.map((record) => model.reader(record, shape));
    }
  }
  const message = `Cannot include what a ${model.name} refers to: it does not exist`;
  throw repositoryError('E_MISSING_REFERENCE', message, { model: model.name, path: ['include'] });
}
