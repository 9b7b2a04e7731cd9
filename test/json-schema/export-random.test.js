import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import * as h from 'holdtrue';
import { fromJSONSchema, toJSONSchema } from 'holdtrue/json-schema';
import { canGenerateCode } from '../support/expect.js';
import { dice, KEYS, randomDocument, randomValue } from './documents.js';
import { assert } from '../support/referee.js';

const ROUNDS = Number(process.env.ROUNDS ?? 150);

const LEAVES = [
  h.integer.range(1, 2),
  h.number.above(0).multipleOf(0.5),
  h.string.length.max(0),
  h.string.includes('a').regexp(/^[ab]/),
  h.boolean,
  h.literal(null),
  h.literal('a', 1, null),
  h.unknown,
  h.defined,
  h.object.any,
  h.array.any,
];

function randomValidator(d) {
  const props = (member) => Object.fromEntries(d.some(0, 2, () => [d.pick(KEYS), member()]));
  const keys = () => d.pick([h.string, h.string.length.max(1), h.literal('a', 'b'), h.integer]);
  function secret(spec) {
    d.hasSecret = true;
    return h.secret(spec);
  }
  const kinds = [
    (_, member) => h.object(props(member)),
    (_, member) =>
      h.object.loose(props(member), d.pick([h.opt(member()), h.map(keys(), d.pick(LEAVES))])),
    (_, member) => h.map(keys(), member()).size.max(2),
    (_, member) => h.array(member()).length.min(d.below(2)),
    (_, member) => h.array(member()).unique(),
    (_, member) => h.tuple(d.some(0, 2, member), d.pick([undefined, member()])),
    (same) => d.pick([h.one, h.all])(same(), same()),
    (same) => d.pick([h.opt, h.nullable, h.not, secret])(same()),
    (same) => h.meta(same(), { description: 'Described' }),
  ];
  function make(depth) {
    const same = () => make(depth - 1);
    const member = () => (d.below(6) ? same() : h.nullable(h.lazy(() => root)));
    return depth && d.below(6) ? d.pick(kinds)(same, member) : d.pick(LEAVES);
  }
  const root = make(3);
  return root;
}

/** Ajv reads `nullable`, but not the boolean form of exclusive bounds. */
function withNumericBounds(document) {
  const bound = /"(m)(in|ax)(imum":[^,]+),"exclusiveM\w+":true/g;
  return JSON.parse(JSON.stringify(document).replace(bound, '"exclusiveM$2$3'));
}

function ajvFor(target) {
  const options = { strict: false, code: { optimize: false } };
  const ajv = new (target === 'draft-2020-12' ? Ajv2020 : Ajv)(options);
  return (document) => ajv.compile(withNumericBounds(document));
}

function isExact(validator, target) {
  try {
    return !!toJSONSchema(validator, { target });
  } catch (error) {
    assert.equals(error.code, 'E_JSON_SCHEMA_INEXPRESSIBLE');
    return false;
  }
}

/** An exact export gives our verdict, and one that leaves things open refuses no valid value. */
function compare(make, target, judgeOf) {
  let exactExports = 0;
  for (let seed = 0; seed < ROUNDS; seed++) {
    const d = dice(seed);
    const validator = make(d);
    // The constants of a secret are left out.
    const exact = isExact(validator, target) && !d.hasSecret;
    const document = toJSONSchema(validator, { target, inexpressible: 'open' });
    const judge = judgeOf(document);
    for (const value of d.some(40, 40, () => randomValue(d, 3))) {
      const about = `Seed ${seed}: ${JSON.stringify(value)} by ${JSON.stringify(document)}`;
      if (exact || validator(value)) assert.equals(judge(value), validator(value), about);
    }
    exactExports += exact;
  }
  assert.greater(exactExports, ROUNDS / 20);
}

const loaded = (d) => fromJSONSchema(randomDocument(d));

describe('toJSONSchema of random validators', () => {
  for (const target of ['draft-2020-12', 'draft-07', 'openapi-3.0']) {
    it(`has Ajv agree with them in ${target}`, function () {
      if (!canGenerateCode) this.skip();
      compare(randomValidator, target, ajvFor(target));
    });
  }

  for (const target of ['draft-2020-12', 'draft-07']) {
    it(`keeps the verdicts of loaded documents in ${target}`, () => {
      compare(loaded, target, fromJSONSchema);
    });
  }

  for (const target of ['openapi-3.0', 'openapi-3.1']) {
    it(`reloads with the same verdicts from ${target}`, () => {
      const reload = (document) => fromJSONSchema(document, { draft: target });
      compare(randomValidator, target, reload);
      compare(loaded, target, reload);
    });
  }

  it('refuses no valid value of a loaded document that is a secret', () => {
    for (let seed = 0; seed < ROUNDS; seed++) {
      const d = dice(seed);
      const validator = loaded(d);
      const document = toJSONSchema(h.secret(validator));
      const valid = d.some(40, 40, () => randomValue(d, 3)).filter(validator);
      assert.isTrue(valid.every(fromJSONSchema(document)), `Seed ${seed}`);
      assert.isFalse(/"(const|enum|default)":/.test(JSON.stringify(document)), `Seed ${seed}`);
    }
  });

  it('keeps the verdicts of loaded documents in openapi-3.0', function () {
    if (!canGenerateCode) this.skip();
    compare(loaded, 'openapi-3.0', ajvFor('openapi-3.0'));
  });
});
