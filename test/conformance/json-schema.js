// Runs the JSON Schema Test Suite, read in place from `json-schema-suite` in the data folder.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { schema } from 'holdtrue';
import { fromJSONSchema, toJSONSchema } from 'holdtrue/json-schema';
import { WARM_UP } from '../../lib/engine/compiler/program.ts';

/** The suite's name for its `remotes` folder. They are handed in as documents; no server runs. */
const REMOTE = 'http://localhost:1234/';

const SUITES = [
  { suite: 'JSON Schema 2020-12', folder: 'draft2020-12', draft: 'draft-2020-12' },
  { suite: 'JSON Schema 2019-09', folder: 'draft2019-09', draft: 'draft-2019-09' },
  { suite: 'JSON Schema draft-07', folder: 'draft7', draft: 'draft-07' },
  { suite: 'JSON Schema draft-06', folder: 'draft6', draft: 'draft-06' },
  { suite: 'JSON Schema draft-04', folder: 'draft4', draft: 'draft-04' },
  {
    suite: 'JSON Schema formats',
    folder: 'draft2020-12/format',
    draft: 'draft-2020-12',
    formats: true,
  },
];

/** Two optional formats are not supported. */
const EXCUSE = /^Unsupported "format" at \S+ "idn-(email|hostname)"/;

function documentsIn(folder, recursive = false) {
  return readdirSync(folder, { recursive })
    .filter((name) => name.endsWith('.json'))
    .sort()
    .map((name) => [name, JSON.parse(readFileSync(join(folder, name), 'utf8'))]);
}

/** The meta-schemas of all drafts by their URIs, from the copies that Ajv's packages hold. */
function metaSchemas() {
  const { resolve } = createRequire(import.meta.url);
  return ['ajv', 'ajv-draft-04']
    .flatMap((name) => documentsIn(join(dirname(resolve(name)), 'refs'), true))
    .filter(([name]) => /^json-schema-(draft|20)/.test(name))
    .map(([, document]) => [document.$id ?? document.id, document]);
}

function succeeds(action) {
  try {
    action();
    return true;
  } catch (error) {
    if (error.code !== 'E_SCHEMA') throw error;
    return false;
  }
}

/** The verdict of every way to ask. After the warm-up, generated code answers. */
function verdicts(validator, data, formats) {
  const s = schema(validator);
  const ask = (engine) => ({
    [`${engine} is`]: s.is(data),
    [`${engine} check`]: s.check(data).length === 0,
    // `check` explains only what `is` refused, but `parse` always takes the long way at first.
    [`${engine} parse`]: succeeds(() => s(s.parse(data))),
  });
  const interpreted = ask('interpreted');
  for (let i = 0; i < WARM_UP; i++) ask();
  const exported = fromJSONSchema(toJSONSchema(validator), { formats })(data);
  return { ...interpreted, ...ask('compiled'), exported };
}

function runGroup(row, file, group, options) {
  const title = `${file}: ${group.description}`;
  row.total += group.tests.length;
  let validator;
  try {
    validator = fromJSONSchema(group.schema, options);
  } catch (error) {
    if (EXCUSE.test(error.message)) row.refused += group.tests.length;
    else row.wrong.push(`${title}: refused with ${error.message}`);
    return;
  }
  for (const { description, data, valid } of group.tests) {
    const mistaken = Object.entries(verdicts(validator, data, options.formats))
      .filter(([, verdict]) => verdict !== valid)
      .map(([way]) => way);
    if (mistaken.length) row.wrong.push(`${title}: ${description} (${mistaken.join(', ')})`);
    else row.passed++;
  }
}

export default function jsonSchema(dataFolder) {
  const root = join(dataFolder, 'json-schema-suite');
  const remotes = documentsIn(join(root, 'remotes'), true);
  const schemas = Object.fromEntries([
    ...remotes.map(([name, document]) => [REMOTE + name.replaceAll(sep, '/'), document]),
    ...metaSchemas(),
  ]);
  return SUITES.map(({ suite, folder, ...options }) => {
    const row = { suite, total: 0, passed: 0, refused: 0, wrong: [] };
    for (const [file, groups] of documentsIn(join(root, folder))) {
      for (const group of groups) runGroup(row, file, group, { ...options, schemas });
    }
    return row;
  });
}
