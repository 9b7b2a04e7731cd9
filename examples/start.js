// The three jobs, on a package.json: the project's own, or the one whose path is given.
// Then the report for a config with mistakes.
import { readFileSync } from 'node:fs';
import {
  array,
  contract,
  isSchemaError,
  literal,
  map,
  object,
  opt,
  schema,
  string,
} from 'holdtrue';
import { loadWithMistakes } from './config/mistakes.js';

const version = string.regexp(/^\d+\.\d+\.\d+/);
const manifest = schema(
  object.loose({
    name: string.length.min(1),
    version,
    keywords: opt(array(string).unique()),
    scripts: opt(map(string, string)),
  }),
);

/** Runs an operation, and prints its source with what came of it. */
function attempt(operation) {
  const source = String(operation)
    .replace('() => ', '')
    .replace(/^\((.*)\)$/, '$1');
  try {
    console.log(`  accepted  ${source}  ->  ${JSON.stringify(operation())}`);
  } catch (error) {
    if (!isSchemaError(error)) throw error;
    console.log(`  refused   ${source}\n            ${error.name} ${error.code}: ${error.message}`);
  }
}

function load(path) {
  try {
    return manifest(JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')));
  } catch (error) {
    console.error(`Cannot use ${path}: ${error.message}`);
    process.exit(1);
  }
}

const data = load(process.argv[2] ?? new URL('../package.json', import.meta.url));

console.log('1. Wrap a config object: a reader is read-only at every depth');
const config = manifest.read(data);
attempt(() => config.name);
attempt(() => (config.version = '9.9.9'));
attempt(() => delete config.name);

console.log('\n2. Guard state: a writer validates every change, all or nothing');
const state = manifest.write(data, { copy: true });
attempt(() => (state.keywords = ['schema']));
attempt(() => state.keywords.push('proxy'));
attempt(() => state.keywords.push('guard', 42));
attempt(() => state.keywords.push('proxy'));
attempt(() => (state.version = 'next'));
attempt(() => delete state.name);
attempt(() => manifest.verify(state).keywords);

console.log('\n3. Assert inputs: a contract checks arguments and result');
const bump = contract(
  { args: [manifest, literal('major', 'minor')], returns: version },
  (pkg, part) => {
    const [major, minor] = pkg.version.split('.').map(Number);
    return part === 'major' ? `${major + 1}.0.0` : `${major}.${minor + 1}.0`;
  },
);
attempt(() => bump(config, 'minor'));
attempt(() => bump(config, 'huge'));
attempt(() => bump({ name: 'x' }, 'major'));

console.log('\n4. Load config: one error says all that is wrong, and where');
try {
  loadWithMistakes();
} catch (error) {
  if (!isSchemaError(error)) throw error;
  console.log(error.message.replace(/^/gm, '  '));
}
