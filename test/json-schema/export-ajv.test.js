import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import Ajv04 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import * as h from 'holdtrue';
import * as formats from 'holdtrue/formats';
import { toJSONSchema } from 'holdtrue/json-schema';
import { canGenerateCode } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { dice, KEYS, randomValue } from './documents.js';

const ROUNDS = Number(process.env.ROUNDS ?? 200);

const isValidator = (value) => typeof value === 'function' && '~standard' in value;

/** Every validator that the package exports ready for use, so that a new one is tried too. */
const READY = [...Object.values(h), ...Object.values(formats)].filter(isValidator);

const LEAVES = [
  ...READY,
  h.object.any,
  h.array.any,
  h.integer.safe.min(-1).multipleOf(2),
  h.number.above(0).below(Infinity).max(9),
  h.bigint.min(1n),
  h.string.length.range(1, 3).startsWith('[').endsWith('-').includes('/'),
  h.string.regexp(/^[\w-.]+$/).regexp(new RegExp('\\_{|a', 'y')),
  h.string.regexp(/\p{L}/u).regexp(/a/i),
  h.literal('a'),
  h.literal(0, -0, 'a', null, undefined),
  h.literal(undefined),
  h.instance(URL),
  h.validator(() => true),
  h.lowercased(formats.email),
  h.uppercased(h.trimmed(formats.base32)),
  formats.ip.with({ cidr: 'optional', scope: 'private' }),
  formats.ipv6.with({ cidr: true }),
  formats.dataUrl.with({ types: 'image/*' }).length.max(99),
  formats.url.with({ protocols: 'https' }),
];

function randomValidator(d) {
  const props = (member) => Object.fromEntries(d.some(1, 2, () => [d.pick(KEYS), member()]));
  const keys = () => d.pick([h.string, h.integer, h.literal('a', 1), formats.ip, formats.base64]);
  const wrappers = [h.opt, h.nullable, h.not, h.secret, h.coerce, h.json];
  const kinds = [
    (_, member) => d.pick([h.object, h.object.loose])(props(member)),
    () => d.pick([h.partial, h.required, h.deepPartial])(props(() => d.pick(LEAVES))),
    (_, member) => d.pick([h.map, h.mapOf])(keys(), member()).size.range(1, 2),
    (_, member) => d.pick([h.array(member()).unique().length.max(2), h.setOf(member())]),
    (_, member) => h.tuple(d.some(0, 2, member), d.pick([undefined, member()])),
    (_, member) => h.one(...['a', 'b'].map((tag) => ({ kind: h.literal(tag), a: member() }))),
    (_, member) => h.object({ a: h.computed(member(), () => 1) }),
    (same) => d.pick([h.one, h.all])(same(), same()),
    (same) => d.pick(wrappers)(same()),
    (same) => d.pick([h.withDefault, h.fallback])(same(), randomValue(d, 1)),
    (same) => h.convert(same(), (value) => value, same()),
    (same) => h.refine(same(), () => true),
    (same) => h.brand(h.meta(same(), { label: 'A label', description: 'Described' }), 'Brand'),
  ];
  function make(depth) {
    const same = () => make(depth - 1);
    const member = () => (d.below(6) ? same() : h.lazy(() => root));
    return depth && d.below(5) ? d.pick(kinds)(same, member) : d.pick(LEAVES);
  }
  const root = make(3);
  return root;
}

/** Ajv's advice on style goes to its logger and refuses nothing. All else is at its default. */
const AJVS = {
  'draft-2020-12': () => new Ajv2020({ logger: false }),
  'draft-07': () => new Ajv({ logger: false }),
  // Without their option, Ajv does not know OpenAPI's discriminators.
  'openapi-3.1': () => new Ajv2020({ logger: false, discriminator: true }),
  'openapi-3.0': () => new Ajv04({ logger: false, discriminator: true }),
};

for (const [target, createAjv] of Object.entries(AJVS)) {
  describe(`Ajv with ajv-formats, on an export to ${target}`, () => {
    let ajv;
    before(function () {
      if (!canGenerateCode) this.skip();
      ajv = addFormats(createAjv());
    });

    function compiles(validator, d) {
      for (const io of ['output', 'input']) {
        const document = toJSONSchema(validator, { target, io, inexpressible: 'open' });
        const about = `${io} of ${validator}: ${JSON.stringify(document)}`;
        let judge;
        try {
          judge = ajv.compile(document);
        } catch (cause) {
          throw new Error(`Ajv refuses the ${about}`, { cause });
        }
        // Ajv's formats are its own, but any other keyword must let a valid value pass.
        if (io === 'input' || about.includes('"format"')) continue;
        for (const value of d.some(20, 20, () => randomValue(d, 3)).filter(validator))
          assert.isTrue(judge(value), `${JSON.stringify(value)} by the ${about}`);
      }
    }

    it('accepts every validator and format', () => {
      assert.greater(READY.length, 25);
      for (const validator of LEAVES) compiles(validator, dice(0));
    });

    it('accepts what is made of them at random', () => {
      for (let seed = 0; seed < ROUNDS; seed++) {
        const d = dice(seed);
        compiles(randomValidator(d), d);
      }
    });
  });
}
