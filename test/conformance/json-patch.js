// Runs the JSON Patch test suite, read in place from `json-patch-suite` in the data folder.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { applyPatch, array, isSchemaError, object, schema, unwrap } from 'holdtrue';

const FILES = ['tests.json', 'spec_tests.json'];

const kindOf = (value) => Object.prototype.toString.call(value);

/** A writer is the object that it guards, so no patch can make another kind of value of it. */
const changesKindOfRoot = (test) =>
  'expected' in test && kindOf(test.expected) !== kindOf(test.doc);

/** The data after a patch, and the error if it was refused. */
function outcomeOf({ doc, patch }) {
  const writer = schema(Array.isArray(doc) ? array.any : object.any).write(structuredClone(doc));
  try {
    applyPatch(writer, patch);
    return { data: unwrap(writer) };
  } catch (error) {
    if (!isSchemaError(error)) throw error;
    return { data: unwrap(writer), error };
  }
}

/** What is wrong with an outcome, if anything. A refused patch must leave the data as it was. */
function mistakeIn(test, { data, error }) {
  const mustRefuse = 'error' in test || changesKindOfRoot(test);
  if (error && !mustRefuse) return `threw ${error.message}`;
  if (!error && mustRefuse) return 'was accepted';
  const expected = mustRefuse ? test.doc : test.expected;
  return isDeepStrictEqual(data, expected) ? undefined : `gave ${JSON.stringify(data)}`;
}

export default function jsonPatch(dataFolder) {
  const row = { suite: 'JSON Patch', total: 0, passed: 0, refused: 0, wrong: [] };
  for (const file of FILES) {
    const tests = JSON.parse(readFileSync(join(dataFolder, 'json-patch-suite', file), 'utf8'));
    for (const [index, test] of tests.entries()) {
      if (test.disabled) continue;
      row.total++;
      const mistake = mistakeIn(test, outcomeOf(test));
      if (mistake) row.wrong.push(`${file}: ${test.comment ?? `case ${index}`}: ${mistake}`);
      else if (changesKindOfRoot(test)) row.refused++;
      else row.passed++;
    }
  }
  return [row];
}
