import fc from 'fast-check';
import * as h from 'holdtrue';
import * as formats from 'holdtrue/formats';
import { fromJSONSchema, toJSONSchema } from 'holdtrue/json-schema';
import { Binary, Decimal128, Double, Int32, Long, MongoClient, ObjectId, UUID } from 'mongodb';
import { assert } from '../../support/referee.js';

const url = process.env.HOLDTRUE_TEST_MONGODB;
const { array, integer, literal, number, opt, string } = h;

const sample = (arbitrary, numRuns, seed = 1) => fc.sample(arbitrary, { numRuns, seed });

/** A validator with the values to try on it: those that it may well accept. */
const kind = (validator, ...values) => ({ validator, values: fc.constantFrom(...values) });

const LEAVES = [
  kind(string.length.range(1, 2), '', 'a', 'ab', 'abc'),
  kind(string.startsWith('a.').endsWith('z'), 'a.z', 'abz', 'a.z\n'),
  kind(number, 0.5, -0, 1e300, NaN, Infinity, -Infinity),
  kind(number.above(0).max(1), 0, 0.5, 1, 1.5),
  kind(integer, 1, 2 ** 31, 2 ** 53, 1e40, 1.5, NaN, Infinity),
  kind(integer.multipleOf(3).below(9), -3, 4, 6, 9),
  kind(h.boolean, true, false),
  kind(literal('a', 1, null), 'a', 1, null, 'b'),
  kind(literal(true), true, false),
  kind(h.date, new Date(0), new Date(-1e13)),
  kind(h.instance(ObjectId), new ObjectId('a'.repeat(24)), 'a'.repeat(24)),
  kind(h.instance(Decimal128), new Decimal128('1'), new Decimal128('1.5')),
  kind(h.instance(Binary), new Binary(Buffer.from('a')), new UUID('0'.repeat(32))),
  kind(array(integer).unique(), [], [1, 2], [1, 1]),
  kind(h.map(integer, string), { 1: 'a' }, { '01': 'a' }, { 1: 1 }),
  kind(h.map(literal('a', 'b.c'), integer), { a: 1 }, { 'b.c': 1 }, { bxc: 1 }),
  kind(h.map(string.length.min(2), integer), { a: 1 }, { ab: 1 }),
];

const STRAY = fc.constantFrom(null, 'a', 1, 1.5, true, [], ['a'], {}, { a: 1 }, new Date(1));
const valuesOf = ({ values }) =>
  fc.oneof({ arbitrary: values, weight: 9 }, { arbitrary: STRAY, weight: 1 });

const objectOf = (a, b) => ({
  validator: h.object({ a: a.validator, 'b.$c': b.validator, d: opt(b.validator) }),
  values: fc.oneof(
    { arbitrary: fc.record({ a: valuesOf(a), 'b.$c': valuesOf(b) }), weight: 4 },
    {
      arbitrary: fc.record(
        { a: a.values, 'b.$c': b.values, d: valuesOf(b), e: STRAY },
        { requiredKeys: [] },
      ),
      weight: 1,
    },
  ),
});

const COMPOSITIONS = [
  objectOf,
  (a) => ({
    validator: array(a.validator).length.max(2),
    values: fc.array(valuesOf(a), { maxLength: 3 }),
  }),
  (a, b) => ({
    validator: h.tuple([a.validator, b.validator]),
    values: fc.tuple(valuesOf(a), valuesOf(b)),
  }),
  (a, b) => ({ validator: h.one(a.validator, b.validator), values: fc.oneof(a.values, b.values) }),
  (a, b) => ({
    validator: h.all(a.validator, h.not(b.validator)),
    values: fc.oneof(a.values, b.values),
  }),
  (a) => ({ validator: h.nullable(h.lazy(() => a.validator)), values: a.values }),
  (a) => ({ validator: h.meta(a.validator, { label: 'A', description: 'B' }), values: a.values }),
];

function kinds(depth) {
  const leaf = fc.constantFrom(...LEAVES);
  if (!depth) return leaf;
  const inner = kinds(depth - 1);
  const composed = fc.tuple(fc.constantFrom(...COMPOSITIONS), inner, inner);
  return fc.oneof(
    leaf,
    composed.map(([compose, a, b]) => compose(a, b)),
  );
}

(url ? describe : describe.skip)('toJSONSchema for MongoDB, on a server', function () {
  this.timeout(120_000);
  let client, db;
  before(async () => {
    client = await MongoClient.connect(url);
    db = client.db(`json_schema_${process.pid}`);
    await db.createCollection('documents');
  });
  after(async () => {
    await db?.dropDatabase();
    await client?.close();
  });

  /** For each document: whether a collection with the exported schema stores it. */
  async function verdicts(validator, documents, options) {
    const $jsonSchema = toJSONSchema(validator, { target: 'mongodb', ...options });
    await db.command({ collMod: 'documents', validator: { $jsonSchema } });
    const refusals = await db
      .collection('documents')
      .insertMany(
        documents.map((each) => ({ ...each })),
        { ordered: false },
      )
      .then(
        () => [],
        (error) => error.writeErrors ?? Promise.reject(error),
      );
    assert.equals(
      refusals.filter(({ code }) => code !== 121),
      [],
    );
    return documents.map((_, index) => !refusals.some((refusal) => refusal.index === index));
  }

  const stores = (v, values, options) =>
    verdicts(
      { v },
      values.map((v) => ({ v })),
      options,
    );

  /** Gives how many of the documents are valid. */
  async function agrees(spec, documents) {
    const { is } = h.schema(spec);
    const stored = await verdicts(spec, documents);
    assert.equals(
      documents.filter((each, index) => is(each) !== stored[index]),
      [],
      String(h.schema(spec)),
    );
    return stored.filter(Boolean).length;
  }

  const agreesOn = (v, values) =>
    agrees(
      { v },
      values.map((v) => ({ v })),
    );

  it('agrees with random validators on random documents', async () => {
    let valid = 0;
    for (const [seed, [a, b]] of sample(fc.tuple(kinds(3), kinds(2)), 150).entries()) {
      const { validator, values } = objectOf(a, b);
      valid += await agrees(validator, sample(values, 40, seed));
    }
    assert.isTrue(valid > 600 && valid < 5400, `${valid} of 6000 are valid`);
  });

  it('takes a whole number however it is stored', async () => {
    const whole = [new Int32(1), new Double(1), Long.fromNumber(1), 1n, 2 ** 40];
    const stored = await stores(integer, [...whole, new Double(1.5)]);
    assert.equals(stored, [...whole.map(() => true), false]);
  });

  it('bounds a bigint exactly', async () => {
    const limit = 2n ** 62n;
    const values = [0n, 1n, limit, limit + 1n, 1, '1'];
    assert.equals(await agreesOn(h.bigint.above(0n).max(limit), values), 2);
  });

  it('allows an _id that is not declared, and checks one that is', async () => {
    const either = h.one(
      { a: integer },
      h.lazy(() => h.object({ b: integer })),
    );
    assert.equals(await agrees(either, [{ a: 1 }, { b: 1 }, { a: 1, b: 1 }]), 2);
    const counts = h.map(literal('a', 'b'), integer).size.range(1, 1);
    assert.equals(await agrees(counts, [{}, { a: 1 }, { a: 1, b: 1 }, { c: 1 }]), 1);
    assert.equals(await agrees({ _id: string }, [{ _id: 'a' }, { _id: 1 }, {}]), 1);
    assert.equals(await agreesOn({}, [{}, { _id: 1 }]), 1);
  });

  it('checks a recursion down to where it recurs, in an open export', async () => {
    const tree = h.object({ name: string, kids: array(h.lazy(() => tree)) });
    const documents = [{ name: 'a', kids: [1] }, { name: 'a', kids: 1 }, { kids: [] }];
    assert.equals(await verdicts(tree, documents, { inexpressible: 'open' }), [true, false, false]);
    const other = fromJSONSchema({
      not: { required: ['a'], properties: { a: { $ref: '#/not' } } },
    });
    assert.equals(await stores(other, [{ a: {} }], { inexpressible: 'open' }), [true]);
  });

  it('reads a pattern as JavaScript does', async () => {
    const letters = [...'aZ1 \n\r\v\0\u00a0\u2028\ufeff\u0085é😀.:[]-α'];
    const texts = [
      '',
      ...letters,
      ...sample(fc.string({ unit: fc.constantFrom(...letters), maxLength: 3 }), 200),
    ];
    for (const source of String.raw`^.$ a$ ^\s$ ^\S+$ ^[^\S\n]$ ^[\s\d]+$ ^[^]$ a|[] \v \0 [\0-\v] [[:a:] [.a.] \u00e9 \u{1F600} \ud83d\ude00 [\u0080-\u00ff] ^\p{L}+$ \P{Lu} \p{Script=Greek} (?<=a)\w+ (?<x>a)\b [\]\-] \$|\.`.split(
      ' ',
    )) {
      const matching = string.regexp(new RegExp(source, 'u'));
      await agreesOn(matching, texts);
      const keys = texts.filter((text) => !text.includes('\0'));
      await agreesOn(
        h.map(matching, integer),
        keys.map((key) => ({ [key]: 1 })),
      );
    }
  });

  it('has a pattern for each format', async () => {
    const texts = {
      email: ['a.b@c.de', '"a @"@[1.2.3.4]', 'a@[IPv6:::1]', `${'a'.repeat(64)}@b`],
      hostname: ['a-b.c', `${'a'.repeat(63)}.b`],
      ip: ['10.0.0.255', '::ffff:1.2.3.4', '1:2::f'],
      uuid: ['123e4567-e89b-12d3-A456-426614174000'],
      isoDate: ['2024-02-29'],
      isoTime: ['12:30:15.5+01:00'],
      isoDateTime: ['2024-02-29t12:30:15Z'],
      isoDuration: ['P1Y2M3DT4H5M6S', 'P1W', 'PT1M', 'P1Y1D'],
      base64: ['YWI='],
      ascii: ['a\n'],
      e164: ['+4915112345678'],
      dataUrl: ['data:text/plain;base64,YQ=='],
    };
    for (const [name, originals] of Object.entries(texts)) {
      const edit = fc.tuple(
        fc.constantFrom(...originals),
        fc.nat(70),
        fc.nat(2),
        fc.constantFrom('', ...'a1.:@-T\n'),
      );
      const edited = sample(edit, 150).map(([text, at, length, put]) => {
        const start = at % (text.length + 1);
        return text.slice(0, start) + put + text.slice(start + length);
      });
      assert.greater(await agreesOn(formats[name], [...originals, ...edited, 'é']), 0, name);
    }
    assert.equals(await agreesOn(formats.url, ['https://a.b/é?c', 'a.b', 'https://a b']), 1);
  });

  it('says the keywords of a loaded document', async () => {
    const values = [1, 2, 'a', 'a@b', [], [1], [2, 1], {}, { a: 1 }, { a: 1, b: 1 }, { xy: 1 }];
    for (const keywords of [
      { if: { type: 'number' }, then: { const: 1 }, else: { type: ['array', 'null'] } },
      { contains: { const: 1 }, default: [1], 'x-note': 1, examples: [] },
      { propertyNames: { pattern: '^x' }, dependentRequired: { a: [] } },
      { dependentRequired: { a: ['b', 'b'] }, dependentSchemas: { b: { maxProperties: 1 } } },
      { enum: [1, 1, { a: 1 }, { a: 1 }] },
      { enum: [] },
      { items: false },
      { prefixItems: [{ const: 2 }], items: false },
      { format: 'email', oneOf: [{ type: 'integer' }, { exclusiveMinimum: 1 }] },
      { $ref: '#/$defs/a', additionalProperties: false, $defs: { a: { properties: { a: {} } } } },
    ])
      await agreesOn(fromJSONSchema(keywords, { formats: true }), values);
  });
});
