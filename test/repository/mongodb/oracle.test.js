import { PGlite } from '@electric-sql/pglite';
import fc from 'fast-check';
import * as v from 'holdtrue';
import { idOf } from 'holdtrue/repository';
import { assert } from '../../support/referee.js';
import { idsOf, newNamespace, open, sharedClient } from '../store.js';
import { commandsOf, describeOnMongoDB } from './suite.js';

const { array, nullable, number, opt, string } = v;
const TAGS = ['t1', 't2', 't3'];

const rowShape = { amount: opt(nullable(number)), parts: opt(array({ text: opt(string) })) };
const models = {
  tag: { id: idOf('tag') },
  doc: {
    id: idOf('doc'),
    text: opt(nullable(string)),
    amount: opt(nullable(number)),
    flag: opt(v.boolean),
    at: opt(v.date),
    mixed: opt(v.one(string, number, v.boolean, v.date)),
    any: v.unknown,
    words: opt(array(nullable(string))),
    inner: opt(nullable(rowShape)),
    rows: opt(nullable(array(nullable(rowShape)))),
    tagId: opt(idOf('tag')),
    tagIds: opt(array(idOf('tag'))),
  },
};

const text = fc.constantFrom('', 'a', 'B', 'ab', 'a b', 'é', '10', '9', '"\\', '\uffff', '😀');
const amount = fc.constantFrom(-1e21, -2, -0.5, -0, 0, 1e-7, 1, 9, 10, 1e21);
const at = fc.constantFrom(-1e13, -1, 0, 1, 1e15).map((time) => new Date(time));
const tag = fc.constantFrom(...TAGS);
const scalar = fc.oneof(text, amount, fc.boolean(), at);
const orNull = (value) => fc.oneof({ arbitrary: value, weight: 3 }, fc.constant(null));
const listOf = (item) => fc.array(item, { maxLength: 3 });
const some = (keys) => fc.record(keys, { requiredKeys: [], noNullPrototype: true });
const row = some({ amount: orNull(amount), parts: listOf(some({ text })) });

const anyDoc = some({
  text: orNull(text),
  amount: orNull(amount),
  flag: fc.boolean(),
  at,
  mixed: scalar,
  any: orNull(fc.oneof(scalar, row, listOf(fc.oneof(scalar, row, listOf(row))))),
  words: listOf(orNull(text)),
  inner: orNull(row),
  rows: orNull(listOf(orNull(row))),
  tagId: tag,
  tagIds: listOf(tag),
});
const docs = fc
  .sample(anyDoc, { seed: 29, numRuns: 120 })
  .map((doc, i) => ({ id: `d${i}`, ...doc }));

const OPERANDS = {
  ...{ text, amount, flag: fc.boolean(), at, mixed: scalar, any: scalar, words: text },
  ...{ 'any.amount': amount, 'any.parts.text': text, 'inner.amount': amount, tagId: tag },
  ...{ 'inner.parts.text': text, 'rows.amount': amount, 'rows.parts.text': text, tagIds: tag },
  ...{ inner: row, rows: fc.oneof(row, listOf(row)) },
};

function conditionOn(usual) {
  const value = orNull(fc.oneof({ arbitrary: usual, weight: 4 }, scalar));
  const bound = value.filter((each) => typeof each !== 'object' || !each || each instanceof Date);
  const pattern = fc.constantFrom('^a', 'b$', '^.$', '\\d', '\\bb', '[^a]', 'É');
  const operator = fc.oneof(
    fc.tuple(fc.constantFrom('$eq', '$ne'), value).map((entry) => [entry]),
    fc.tuple(fc.constantFrom('$gt', '$gte', '$lt', '$lte'), bound).map((entry) => [entry]),
    fc.tuple(fc.constantFrom('$in', '$nin', '$all'), listOf(value)).map((entry) => [entry]),
    fc.boolean().map((exists) => [['$exists', exists]]),
    fc.record({ $regex: pattern, $options: fc.constantFrom('', 'i') }).map(Object.entries),
  );
  const operators = fc
    .array(operator, { minLength: 1, maxLength: 2 })
    .map((entries) => Object.fromEntries(entries.flat()));
  return fc.oneof(
    value,
    operators,
    operators.map(($not) => ({ $not })),
  );
}

const { filter: filters } = fc.letrec((tie) => {
  const keyed = (key, condition) => condition.map((value) => ({ [key]: value }));
  const several = fc.array(tie('filter'), { minLength: 1, maxLength: 3 });
  const leaves = Object.entries(OPERANDS).map(([key, usual]) => keyed(key, conditionOn(usual)));
  const leaf = { arbitrary: fc.oneof(...leaves), weight: 5 };
  return { filter: fc.oneof({ maxDepth: 2 }, leaf, keyed('$and', several), keyed('$or', several)) };
});

const sorts = fc.dictionary(
  fc.constantFrom('text', 'amount', 'flag', 'at', 'mixed', 'inner.amount', 'tagId'),
  fc.constantFrom(1, -1),
  { maxKeys: 3, noNullPrototype: true },
);

describeOnMongoDB('the server as the oracle', () => {
  let embedded, oracle;
  const collections = [];
  before(async () => {
    embedded = new PGlite();
    const indexes = { doc: ['text', 'amount', 'at', 'mixed', 'words', 'any', 'rows.amount'] };
    for (const options of [{ indexes }, { client: embedded }, { client: embedded, indexes }]) {
      const repo = await open(models, options);
      await repo.tag.insert(TAGS.map((id) => ({ id })));
      await repo.doc.insert(docs);
      collections.push(repo.doc);
    }
    oracle = sharedClient().db(newNamespace()).collection('oracle');
    await oracle.insertMany(docs.map(({ id, ...doc }) => ({ _id: id, ...doc })));
  });
  after(() => embedded.close());

  const expectedOf = (filter, sort) =>
    oracle
      .find(filter, { sort: { ...sort, _id: Object.values(sort).at(-1) ?? 1 } })
      .map(({ _id }) => _id)
      .toArray();

  it('finds what the repository finds on both databases', () => {
    async function agrees(filter, sort) {
      const expected = await expectedOf(filter, sort);
      for (const doc of collections)
        assert.equals(idsOf(await doc.find(filter, { sort })), expected);
    }
    return fc.assert(fc.asyncProperty(filters, sorts, agrees), { seed: 29, numRuns: 1000 });
  });

  it('has the pages that skip and after have', () => {
    async function agrees(sort, start) {
      const all = await expectedOf({}, sort);
      const expected = all.slice(start + 1, start + 11);
      for (const doc of collections) {
        for (const from of [{ after: all[start] }, { skip: start + 1 }]) {
          assert.equals(idsOf(await doc.find({}, { sort, limit: 10, ...from })), expected);
        }
      }
    }
    const start = fc.nat(docs.length - 1);
    return fc.assert(fc.asyncProperty(sorts, start, agrees), { seed: 29, numRuns: 200 });
  });
});

describeOnMongoDB('indexes', () => {
  const namespace = newNamespace();
  let repo;
  before(async () => {
    const indexes = { doc: ['amount', 'words', 'tagId', ['flag', 'createdAt']] };
    repo = await open(models, { namespace, indexes, unique: { doc: ['text'] } });
    await repo.tag.insert({ id: 'common' });
    const make = (_, i) => ({
      ...{ id: `d${i}`, amount: i, text: `t${i}`, words: [`w${i}`], flag: i % 2 === 0 },
      ...{ tagId: 'common', tagIds: ['common'] },
    });
    await repo.doc.insert(Array.from({ length: 2000 }, make));
  });

  /** The most index entries or documents that the server goes through for a query of a call. */
  async function costOf(call) {
    const costs = [];
    for (const { find, filter, sort, limit } of await commandsOf(call)) {
      if (find !== 'doc') continue;
      const explain = { find, filter, ...(sort && { sort }), ...(limit && { limit }) };
      const { executionStats } = await sharedClient().db(namespace).command({ explain });
      costs.push(executionStats.totalKeysExamined, executionStats.totalDocsExamined);
    }
    assert.greater(costs.length, 0);
    return Math.max(...costs);
  }

  it('are needed to spare a filter the whole collection', async () =>
    assert.equals(await costOf(() => repo.doc.find({ mixed: 1 })), 2000));

  for (const args of [
    [{ amount: 7 }],
    [{ amount: { $in: [7, 1500] } }, { limit: 5 }],
    [{ amount: { $gt: 1990 } }],
    [{}, { sort: { amount: -1 }, limit: 5, after: 'd1000' }],
    [{}, { sort: { amount: 1 }, limit: 5, after: 'd1000' }],
    [{ text: 't7' }],
    [{ text: { $regex: '^t199' } }],
    [{ words: 'w1999' }, { limit: 5 }],
    [{ flag: true }, { sort: { createdAt: -1 }, limit: 5 }],
    [{ flag: true }, { sort: { createdAt: -1 }, limit: 5, after: 'd1000' }],
    [
      { flag: { $in: [true] }, mixed: null },
      { sort: { amount: -1 }, limit: 5, after: 'd1000' },
    ],
    [{}, { sort: { tagId: 1 }, limit: 5, after: 'd500' }],
    [{ tagId: 'rare' }],
    [{ tagId: 'common' }, { limit: 5 }],
    [{ tagIds: 'rare' }, { limit: 5 }],
    [{}, { limit: 5, after: 'd1500' }],
  ]) {
    it(`serve ${JSON.stringify(args)}`, async () =>
      assert.less(await costOf(() => repo.doc.find(...args)), 50));
  }

  it('serve a removal', async () => {
    await repo.tag.insert({ id: 'unused' });
    assert.less(await costOf(() => repo.tag.remove('unused')), 50);
  });

  it('serve include with one query for each model', async () => {
    const include = { tag: 'tagId', tags: 'tagIds' };
    const commands = await commandsOf(() => repo.doc.find({}, { include, limit: 500 }));
    assert.equals(
      commands.map(({ find }) => find),
      ['doc', 'tag'],
    );
  });
});
