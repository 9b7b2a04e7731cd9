import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Spec } from '../../../types/infer.js';
import type { JSONSchema } from '../../../types/json-schema.js';
import { isObject, put } from '../../engine/data/values.js';
import { defaults } from '../../issues/settings.js';
import { fromJSONSchema } from '../../json-schema/from-json-schema.js';
import { nodeOf } from '../../validators/spec.js';
import { sourceOf, type Entry } from '../entry.js';
import { diskWith } from '../files/disk.js';
import { readFile } from '../files/read.js';
import { problemOf, Refusal, type Problem } from '../problem.js';
import { UsageError } from './usage.js';

/** The schema that `--schema` names. */
export async function loadSchema(file: string | undefined): Promise<Spec> {
  if (!file) throw new UsageError('Name the schema with --schema');
  try {
    if (!existsSync(file)) throw new Error('File not found');
    return /\.[cm]?[jt]sx?$/i.test(file) ? await importSchema(file) : readJSONSchema(file);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    const needsLoader =
      (error as NodeJS.ErrnoException | null)?.code === 'ERR_UNKNOWN_FILE_EXTENSION';
    const advice = needsLoader ? ". Give Node a loader: NODE_OPTIONS='--import tsx'" : '';
    throw new Error(`Cannot use the schema ${file}: ${reason}${advice}`, { cause: error });
  }
}

async function importSchema(file: string): Promise<Spec> {
  const module = (await import(pathToFileURL(file).href)) as { default?: Spec };
  // A module that was compiled to CommonJS has its default export one level further down.
  const exported = module.default as { __esModule?: boolean; default?: Spec } | undefined;
  const spec = exported?.__esModule ? exported.default : module.default;
  if (spec === undefined) throw new Error('The module has no default export');
  nodeOf(spec);
  return spec;
}

/** Reads a document, and the files beside it that it refers to. Nothing is fetched. */
function readJSONSchema(file: string): Spec {
  const home = pathToFileURL(resolve(file)).href;
  const documents = new Map([[home, readDocument(file)]]);
  for (const [base, document] of documents) {
    for (const reference of referencesIn(document)) {
      const address = reference.split('#')[0];
      if (!address || !URL.canParse(address, base)) continue;
      const url = new URL(address, base);
      if (url.protocol !== 'file:' || url.host || documents.has(url.href) || !existsSync(url))
        continue;
      documents.set(url.href, readDocument(fileURLToPath(url)));
    }
  }
  const document = documents.get(home)!;
  const validator = fromJSONSchema<unknown>(document, { schemas: Object.fromEntries(documents) });
  // JSON Schema ignores unknown keywords, so a config in the place of the schema would pass any file.
  if (String(validator) === 'unknown' && Object.keys(document).length > 0) {
    throw new Error('It has no keyword of JSON Schema that checks anything');
  }
  return validator;
}

function referencesIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(referencesIn);
  if (!isObject(value)) return [];
  const own = typeof value.$ref === 'string' ? [value.$ref] : [];
  return [...own, ...Object.values(value).flatMap(referencesIn)];
}

function readDocument(path: string): JSONSchema {
  function report(problem: Problem): never {
    throw new Refusal(problem);
  }

  const format = /\.ya?ml$/i.test(path) ? 'yaml' : 'json';
  let data: Entry | undefined;
  try {
    ({ data } = readFile(
      { path, format },
      { disk: diskWith(), depth: defaults.settings.limits.depth, report },
    ));
  } catch (thrown) {
    const { origin, message } = problemOf(thrown);
    throw new Error(`${sourceOf(origin)}: ${message}`, { cause: thrown });
  }
  if (!data) throw new Error(`${path} is empty`);
  return toJson(data) as JSONSchema;
}

/** As `JSON.parse` would have it: a limit such as 2^63 - 1 is a number. */
function toJson({ members, items, value }: Entry): unknown {
  if (items) return items.map(toJson);
  if (!members) return typeof value === 'bigint' ? Number(value) : value;
  const object = {};
  for (const [key, member] of members) put(object, key, toJson(member));
  return object;
}
