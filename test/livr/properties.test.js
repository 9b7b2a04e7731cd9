import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { isSchemaError, schema, transaction, unwrap } from 'holdtrue';
import { fromLIVR } from 'holdtrue/livr';
import LIVR from 'livr';
import { interpret } from '../../lib/engine/interpreter/interpret.ts';
import { nodeOf } from '../../lib/validators/spec.ts';
import { resolveSettings } from '../../lib/issues/settings.ts';
import { warm } from '../support/expect.js';
import { inLIVRTerms } from './support.js';
import { assert } from '../support/referee.js';

const RUNS = { seed: 7, numRuns: Number(process.env.LIVR_RUNS ?? 300) };

const CHECKS = [
  'not_empty',
  'any_object',
  'string',
  'integer',
  'positive_decimal',
  'email',
  'iso_date',
]
  .concat({ one_of: ['a', 1] }, { max_length: 2 }, { like: '^[a1]' }, { number_between: [0, 2] })
  .concat('required', 'not_empty_list');
const MODIFIERS = ['trim', 'to_lc', { remove: 'b' }, { default: 1 }];
const SCALARS = ['', null, 'a', 'b', 'Ab', ' a', '1', '2.5', 1, 2, -1, 'a@b.cc', '2020-02-29'];

/** Generates rules with `chain(rule)` for each value. Some fields must equal the `other`. */
function rulesWith(chain, other) {
  return fc.letrec((tie) => {
    const field = fc.oneof(
      { weight: 5, arbitrary: tie('chain') },
      { weight: 1, arbitrary: fc.constant({ equal_to_field: other }) },
    );
    const variant = tie('fields').map((fields) => ({ ...fields, k: 'required' }));
    return {
      fields: fc.record({ a: tie('chain'), b: field }, { noNullPrototype: true }),
      chain: chain(tie('rule')),
      rule: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(...CHECKS),
        fc.constantFrom(...CHECKS),
        tie('fields').map((fields) => ({ nested_object: fields })),
        tie('fields').map((fields) => ({ list_of_objects: fields })),
        tie('chain').map((rules) => ({ list_of: rules })),
        fc.tuple(tie('chain'), tie('chain')).map((chains) => ({ or: chains })),
        fc.tuple(variant, variant).map(([a, b]) => ({ variable_object: ['k', { a, b }] })),
      ),
    };
  }).fields;
}

const anyChain = (rule) =>
  fc.array(fc.oneof(rule, rule, fc.constantFrom(...MODIFIERS)), { minLength: 1, maxLength: 3 });
const anyRules = rulesWith(anyChain, 'a');

/** The package compares with `==`, so for it `['a']` equals `'a'`. The field `k` is never a list. */
const comparableRules = rulesWith(anyChain, 'k');

/** Chains in the order that the manual advises: modifiers first. */
const orderlyRules = rulesWith(
  (rule) => fc.tuple(fc.subarray(['trim', 'required']), rule).map((parts) => parts.flat()),
  'k',
);

const { value: anyValue, object: anyObject } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...SCALARS),
    tie('object'),
    fc.array(tie('value'), { maxLength: 3 }),
  ),
  object: fc.record(
    { a: tie('value'), b: tie('value'), k: fc.constantFrom('a', 'b') },
    { requiredKeys: [], noNullPrototype: true },
  ),
}));
const inputs = fc.array(anyObject, { minLength: 20, maxLength: 20 });

/** Absent and `undefined` are the same to LIVR. */
const asJSON = (value) => JSON.parse(JSON.stringify(value));

/** Every object and array below a guard. */
const containers = (guard) => [
  guard,
  ...Object.values(guard).flatMap((each) =>
    each && typeof each === 'object' ? containers(each) : [],
  ),
];

describe('generated LIVR rules', () => {
  it('give the output and errors of the livr package', () => {
    fc.assert(
      fc.property(comparableRules, inputs, fc.boolean(), (rules, samples, trim) => {
        const theirs = new LIVR.Validator(rules, { autoTrim: trim });
        // Generated code takes over part of the way through the samples.
        const ours = schema(fromLIVR(rules, { trim }));
        for (const input of samples) {
          const output = theirs.validate(input);
          const expected = output ? { output } : { errors: theirs.getErrors() };
          deepStrictEqual(asJSON(inLIVRTerms(ours.safeParse(input))), asJSON(expected));
        }
      }),
      RUNS,
    );
  });

  it('get one verdict from the test, from generated code and from the explanation', () => {
    fc.assert(
      fc.property(anyRules, inputs, (rules, samples) => {
        const validator = fromLIVR(rules);
        const s = warm(validator, {});
        for (const value of samples.flatMap((input) => [input, s.safeParse(input).data])) {
          const explained = !interpret(nodeOf(validator), value, resolveSettings()).issues.length;
          assert.equals([s.is(value), explained], [validator(value), validator(value)]);
        }
      }),
      RUNS,
    );
  });

  it('store what they parse, where modifiers come first', () => {
    fc.assert(
      fc.property(orderlyRules, inputs, (rules, samples) => {
        const s = schema(fromLIVR(rules));
        for (const { success, data } of samples.map((input) => s.safeParse(input))) {
          if (success) assert.equals(s.check(data), []);
        }
      }),
      RUNS,
    );
  });

  it('have writers whose data stays valid, and is unchanged by a refused write', () => {
    const write = fc.tuple(
      fc.nat(),
      fc.constantFrom('a', 'b', 'k'),
      fc.option(anyValue, { nil: undefined }),
    );
    const batches = fc.array(fc.array(write, { minLength: 1, maxLength: 2 }), { minLength: 10 });

    function apply(writer, [choice, key, value]) {
      const all = containers(writer);
      const target = all[choice % all.length];
      if (Array.isArray(target)) target.splice(0, choice % 2, ...(value ? [asJSON(value)] : []));
      else if (value === undefined) delete target[key];
      else target[key] = asJSON(value);
    }

    fc.assert(
      fc.property(anyRules, inputs, batches, (rules, samples, writes) => {
        const s = schema(fromLIVR(rules));
        for (const data of samples.map((input) => s.safeParse(input).data).filter(s.is)) {
          const writer = s.write(structuredClone(data));
          for (const batch of writes) {
            const before = structuredClone(unwrap(writer));
            try {
              if (batch.length === 1) apply(writer, batch[0]);
              else transaction(writer, () => batch.forEach((each) => apply(writer, each)));
            } catch (error) {
              if (!isSchemaError(error)) throw error;
              deepStrictEqual(unwrap(writer), before);
            }
            assert.equals(s.check(unwrap(writer)), []);
          }
        }
      }),
      RUNS,
    );
  });
});
