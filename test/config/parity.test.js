// A file gives what `parse` gives for its data. The generators leave out what the manual lists as
// conveniences: an object as a default, `yes` and `no`, and text for dates, Sets and Maps.
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { stringify as toToml } from 'smol-toml';
import { stringify as toYaml } from 'yaml';
import * as h from 'holdtrue';
import { loadConfig } from 'holdtrue/config';
import { fromJSONSchema } from 'holdtrue/json-schema';
import { fromLIVR } from 'holdtrue/livr';
import { inFolder } from './folder.js';
import { assert } from '../support/referee.js';

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 250) };

const key = fc.constantFrom('a', 'b', 'c');
const scalar = fc.constantFrom(null, true, false, 0, 1, 1.5, '', 'x', '1', 'true', 'null', 'a,b');
const keyed = (value) => fc.dictionary(key, value, { noNullPrototype: true });
const few = (value) => fc.array(value, { minLength: 2, maxLength: 3 });
const nested = (leaf, ...containers) =>
  fc.oneof({ maxDepth: 3, depthIdentifier: 'depth' }, leaf, ...containers);

const { value } = fc.letrec((tie) => ({
  value: nested(scalar, keyed(tie('value')), fc.array(tie('value'), { maxLength: 2 })),
}));

const { native } = fc.letrec((tie) => ({
  native: nested(
    fc.constantFrom(
      h.string,
      h.integer,
      h.boolean,
      h.unknown,
      h.defined,
      h.object.any,
      h.literal(null, 1),
      h.not(h.string),
      h.coerce(h.integer),
      h.trimmed(h.string),
    ),
    keyed(tie('native')).map((props) => h.object(props)),
    keyed(tie('native')).map((props) => h.object.loose(props)),
    fc
      .tuple(
        fc.constantFrom(
          h.opt,
          h.nullable,
          h.array,
          h.secret,
          (v) => h.map(h.string, v),
          (v) => h.lazy(() => v),
        ),
        tie('native'),
      )
      .map(([make, inner]) => make(inner)),
    fc
      .tuple(fc.constantFrom(h.one, h.all), few(tie('native')))
      .map(([make, inner]) => make(...inner)),
    fc
      .tuple(fc.constantFrom(h.withDefault, h.fallback), tie('native'), scalar)
      .map(([make, ...args]) => make(...args)),
  ),
}));

const type = fc.constantFrom('object', 'array', 'string', 'integer', 'boolean', 'null');
const { document } = fc.letrec((tie) => {
  const some = (keywords) => fc.record(keywords, { requiredKeys: [], noNullPrototype: true });
  const inner = tie('document');
  return {
    document: nested(
      fc.oneof(
        fc.boolean(),
        some({ type: fc.oneof(type, fc.uniqueArray(type, { minLength: 1 })), default: scalar }),
        few(value).map((values) => ({ enum: values })),
      ),
      some({
        type: fc.constantFrom('object', ['object', 'string']),
        properties: keyed(inner),
        required: fc.uniqueArray(key, { maxLength: 1 }),
        additionalProperties: inner,
      }),
      some({
        properties: keyed(inner),
        patternProperties: inner.map((each) => ({ '^[ab]': each })),
        items: inner,
      }),
      fc
        .tuple(fc.constantFrom('anyOf', 'oneOf', 'allOf'), few(inner))
        .map(([word, list]) => ({ [word]: list })),
      some({ if: inner, then: inner, else: inner, not: inner }),
    ),
  };
});

const { rules } = fc.letrec((tie) => ({
  rule: nested(
    fc.constantFrom('required', 'string', 'integer', 'not_empty', 'any_object', { default: 1 }, [
      'required',
      'trim',
    ]),
    tie('rules').map((inner) => ({ nested_object: inner })),
    tie('rule').map((inner) => ({ list_of: inner })),
  ),
  rules: keyed(tie('rule')),
}));

const hasNull = (data) => JSON.stringify(data).includes('null');

/** The data in each format that can hold it. YAML writes `null` as a blank key too. */
function spellings(data, isValid) {
  return Object.entries({
    'a.json': JSON.stringify(data),
    'a.yaml': toYaml(data),
    ...(isValid && { 'blank.yaml': toYaml(data, { nullStr: '' }) }),
    ...(!hasNull(data) && { 'a.toml': toToml(data) }),
  });
}

/** Whether `filled` has an object at a key that `data` leaves out, as a section that was filled in is. */
function addsSection(filled, data) {
  if (Object(filled) !== filled || Object(data) !== data) return false;
  return Object.entries(filled).some(([name, member]) =>
    name in data ? addsSection(member, data[name]) : Object(member) === member,
  );
}

function attempt(s, file) {
  try {
    return { success: true, data: h.unwrap(loadConfig(s, { files: [file] })) };
  } catch (error) {
    if (!h.isSchemaError(error)) throw error;
    return { success: false };
  }
}

describe('loadConfig: parity with parse', () => {
  for (const [name, validators] of Object.entries({
    validators: native.map((a) => h.object.loose({ a })),
    'JSON Schemas': document.map((a) =>
      fromJSONSchema({ type: 'object', properties: { a }, required: ['a'] }),
    ),
    'LIVR rules': rules.map((given) => fromLIVR({ a: { nested_object: given } })),
  })) {
    it(`holds for ${name}`, () => {
      const verdicts = new Set();
      const property = fc.property(
        validators,
        fc.array(value, { minLength: 4, maxLength: 4 }),
        (validator, values) => {
          const s = h.schema(validator);
          for (const data of [{}, ...values.map((a) => ({ a }))]) {
            const parsed = s.safeParse(data);
            verdicts.add(parsed.success);
            // A blank key is unset where `null` would be replaced or refused.
            for (const [file, text] of spellings(data, s.is(data))) {
              writeFileSync(file, text);
              const loaded = attempt(s, file);
              if (loaded.success && addsSection(loaded.data, parsed.data ?? data)) continue;
              assert.equals(
                [loaded.success, loaded.data],
                [parsed.success, parsed.data],
                `${validator} ${file} ${text}`,
              );
            }
          }
        },
      );
      inFolder({}, () => fc.assert(property, RUNS));
      assert.equals([...verdicts].sort(), [false, true]);
    });
  }
});
