// Runs the public test suites and prints the counts: npm run conformance -- <folder>
//
// Each module gives rows of `{ suite, total, passed, refused, wrong }`. `refused` counts the cases
// that it is allowed to refuse; any other refusal is among the `wrong`.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import formats from './formats.js';
import jsonPatch from './json-patch.js';
import jsonSchema from './json-schema.js';
import livr from './livr.js';

const [given] = process.argv.slice(2);
// npm runs scripts in the project's folder, wherever it was called from.
const folder = given && resolve(process.env.INIT_CWD ?? '.', given);
if (!folder || !existsSync(folder)) {
  console.error(
    'Usage: npm run conformance -- <folder with json-schema-suite, livr-suite and json-patch-suite>',
  );
  process.exit(2);
}

function problemsOf({ suite, total, passed, refused, wrong }) {
  if (!total) return [`${suite}: no cases`];
  if (wrong.length) return wrong.map((description) => `${suite}: ${description}`);
  return passed + refused === total ? [] : [`${suite}: the counts do not add up`];
}

const rows = [jsonSchema, formats, livr, jsonPatch].flatMap((run) => run(folder));
const print = (name, ...counts) =>
  console.log(name.padEnd(24) + counts.map((count) => String(count).padStart(9)).join(''));

print('suite', 'total', 'passed', 'refused', 'wrong');
for (const { suite, total, passed, refused, wrong } of rows)
  print(suite, total, passed, refused, wrong.length);

const problems = rows.flatMap(problemsOf);
for (const problem of problems) console.error(problem);
process.exitCode = problems.length ? 1 : 0;
