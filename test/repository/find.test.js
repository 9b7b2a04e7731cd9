import fc from 'fast-check';
import { Query } from 'mingo';
import * as v from 'holdtrue';
import { idOf } from 'holdtrue/repository';
import { assert, refute } from '../support/referee.js';
import { idsOf, newNamespace, open, openBlog, rejects, sharedClient } from './store.js';

const { array, opt, string, number } = v;
const TAGS = ['t1', 't2', 't3'];

const models = {
  tag: { id: idOf('tag') },
  doc: {
    id: idOf('doc'),
    text: opt(v.nullable(string)),
    amount: opt(number),
    flag: opt(v.boolean),
    at: opt(v.date),
    mixed: opt(v.one(string, number, v.boolean)),
    any: v.unknown,
    words: opt(array(v.nullable(string))),
    inner: opt({ amount: opt(number), text: opt(string) }),
    rows: opt(array({ amount: opt(number) })),
    counts: opt(v.map(string, number)),
    tagId: opt(idOf('tag')),
    tagIds: opt(array(idOf('tag'))),
  },
};

const text = fc.constantFrom('', 'a', 'B', 'ab', 'a b', 'é', '10', '9', "'", '"\\', '😀');
const amount = fc.constantFrom(-1e21, -2, -0.5, 0, 1e-7, 1, 9, 10, 1e21);
const at = fc.constantFrom(-1e13, -1, 0, 1, 1e15).map((time) => new Date(time));
const tag = fc.constantFrom(...TAGS);
const scalar = fc.oneof(text, amount, fc.boolean(), at);
const nothing = fc.constant(null);
const listOf = (item) => fc.array(item, { maxLength: 3 });
const some = (keys) => fc.record(keys, { requiredKeys: [], noNullPrototype: true });
const inner = some({ amount, text });

const docs = fc
  .sample(
    some({
      text: fc.oneof(text, nothing),
      amount,
      flag: fc.boolean(),
      at,
      mixed: fc.oneof(text, amount, fc.boolean()),
      any: fc.oneof(scalar, nothing, listOf(scalar), inner),
      words: listOf(fc.oneof(text, nothing)),
      inner,
      rows: listOf(some({ amount })),
      counts: some({ a: amount, 'b c': amount }),
      tagId: tag,
      tagIds: listOf(tag),
    }),
    { seed: 19, numRuns: 60 },
  )
  .map((doc, index) => ({ id: `d${100 + index}`, ...doc }));

const OPERANDS = {
  id: fc.constantFrom('d100', 'd130', 'x'),
  text,
  amount,
  flag: fc.boolean(),
  at,
  mixed: scalar,
  any: scalar,
  'any.amount': amount,
  words: text,
  'words.0': text,
  'inner.amount': amount,
  'inner.text': text,
  'rows.amount': amount,
  'rows.1.amount': amount,
  'counts.b c': amount,
  tagId: tag,
  tagIds: tag,
};

function conditionOn(usual) {
  const bound = fc.oneof({ arbitrary: usual, weight: 4 }, scalar);
  const value = fc.oneof({ arbitrary: bound, weight: 4 }, nothing);
  const operator = fc.oneof(
    fc.tuple(fc.constantFrom('$eq', '$ne'), value),
    fc.tuple(fc.constantFrom('$gt', '$gte', '$lt', '$lte'), bound),
    fc.tuple(fc.constantFrom('$in', '$nin'), listOf(value)),
    fc.tuple(fc.constant('$exists'), fc.boolean()),
  );
  const operators = fc.array(operator, { minLength: 1, maxLength: 2 }).map(Object.fromEntries);
  return fc.oneof(
    value,
    operators,
    operators.map(($not) => ({ $not })),
  );
}

const { filter: filters } = fc.letrec((tie) => {
  const keyed = (key, condition) => condition.map((value) => ({ [key]: value }));
  const several = fc.array(tie('filter'), { minLength: 1, maxLength: 3 });
  const leaf = fc.oneof(
    ...Object.entries(OPERANDS).map(([key, usual]) => keyed(key, conditionOn(usual))),
    keyed('inner', inner),
    keyed('rows', some({ amount })),
    keyed('words', listOf(text)),
    keyed('tagIds', listOf(tag)),
  );
  const both = fc.tuple(leaf, leaf).map(([a, b]) => ({ ...a, ...b }));
  const nested = [keyed('$and', several), keyed('$or', several)];
  return { filter: fc.oneof({ maxDepth: 2 }, { arbitrary: leaf, weight: 5 }, both, ...nested) };
});

describe('repository: find', () => {
  let doc;
  before(async () => {
    const repo = await open(models, { indexes: { doc: ['text', 'words', 'any'] } });
    await repo.tag.insert(TAGS.map((id) => ({ id })));
    await repo.doc.insert(docs);
    doc = repo.doc;
  });

  it('takes the records that mingo takes', () => {
    async function agrees(filter) {
      // Unlike MongoDB, mingo finds no null in an item that lacks the key.
      fc.pre(!/"rows.amount":[^}]*null/.test(JSON.stringify(filter)));
      const query = new Query(filter);
      const expected = docs.filter((each) => query.test(each));
      assert.equals(idsOf(await doc.find(filter)), idsOf(expected));
      assert.equals(await doc.count({ $not: filter }), docs.length - expected.length);
    }
    return fc.assert(fc.asyncProperty(filters, agrees), { seed: 19, numRuns: 600 });
  });

  it('sorts as mingo does, and pages through ties and absent keys', () => {
    const keys = ['text', 'amount', 'flag', 'at', 'inner.amount', 'tagId'];
    const direction = fc.constantFrom(1, -1);
    const sorts = fc.dictionary(fc.constantFrom(...keys), direction, { maxKeys: 3 });
    // mingo tells null from absent in an order, and MongoDB does not.
    const filled = docs.map((each) => ({ ...each, text: each.text ?? undefined }));

    async function agrees(sort, byId) {
      const id = Object.values(sort).at(-1) ?? 1;
      const expected = new Query({}).find(filled).sort({ ...sort, id });
      const found = [];
      do {
        const after = byId ? found.at(-1)?.id : found.at(-1);
        const page = await doc.find({}, { sort, limit: 17, after });
        assert.equals(page.length, Math.min(17, docs.length - found.length));
        found.push(...page);
      } while (found.length < docs.length);
      assert.equals(idsOf(found), idsOf(expected.all()));
    }
    return fc.assert(fc.asyncProperty(sorts, fc.boolean(), agrees), { seed: 19, numRuns: 40 });
  });

  for (const [filter, message, path] of [
    [{ txet: 'a' }, 'The model doc has no key "txet". Did you mean "text"?', ['txet']],
    [{ 'inner.x': 1 }, 'The model doc has no key "inner.x"', ['inner.x']],
    [{ 'text.length': 1 }, 'The model doc has no key "text.length"', ['text.length']],
    [{ $or: [{ 'rows.x': 1 }] }, /no key "rows.x"/, ['$or', 0, 'rows.x']],
    [{ text: { $mod: 2 } }, /unknown operator "\$mod"/, ['text', '$mod']],
    [{ inner: { $eq: {}, text: 'a' } }, /unknown operator "text"/, ['inner', 'text']],
    [{ $where: 'true' }, /unknown operator "\$where"/, ['$where']],
    [{ text: undefined }, /it is undefined/, ['text']],
    [{ text: /a/ }, /an instance of RegExp/, ['text']],
    [{ id: { $in: ['a\0'] } }, /a NUL character/, ['id', '$in', 0]],
    [{ text: { $in: 'a' } }, /expected an array/, ['text', '$in']],
    [{ text: { $exists: 1 } }, /expected true or false/, ['text', '$exists']],
    [{ text: { $not: 'a' } }, /expected an object of operators/, ['text', '$not']],
    [{ words: { $gt: [] } }, /have no order/, ['words', '$gt']],
    [{ $and: [] }, /one or more filters/, ['$and']],
    [{ [Symbol('or')]: [] }, 'Invalid filter: it has a symbol as a key', []],
    [null, 'Invalid filter: expected an object', []],
  ]) {
    it(`refuses the filter ${JSON.stringify(filter)}`, async () => {
      await rejects(doc.find(filter), 'E_ARGUMENT', message, path);
      await rejects(doc.count(filter), 'E_ARGUMENT', message, path);
    });
  }

  for (const [options, message, path] of [
    [{ limt: 1 }, 'Invalid option "limt". Did you mean "limit"?', ['limt']],
    [{ limit: -1 }, /integer >= 0/, ['limit']],
    [{ sort: { nope: 1 } }, /no key "nope"/, ['sort', 'nope']],
    [{ sort: { text: 'desc; --' } }, /1 or -1/, ['sort', 'text']],
    [{ sort: { words: 1 } }, /no order/, ['sort', 'words']],
    [{ sort: { text: 1 }, after: { id: 'd100' } }, /"after" to be an id/, ['after']],
  ]) {
    it(`refuses the options ${JSON.stringify(options)}`, () =>
      rejects(doc.find({}, options), 'E_ARGUMENT', message, path));
  }
});

describe('repository: find, beyond JSON', () => {
  it('orders bigints by value', async () => {
    const { n } = await open({ n: { id: idOf('n'), value: v.bigint } });
    const values = [-(10n ** 30n), -11n, -10n, -9n, 0n, 9n, 10n, 2n ** 64n, 2n ** 64n + 1n];
    await n.insert(values.map((value) => ({ id: `n${value}`, value })));
    const find = async (filter) =>
      (await n.find(filter, { sort: { value: 1 } })).map((r) => r.value);
    assert.equals(await find({}), values);
    assert.equals(await find({ value: { $gt: -11n, $lte: 2n ** 64n } }), values.slice(2, -1));
  });

  it('takes a Set as an array, and -0 as 0', async () => {
    const { box } = await open({ box: { id: idOf('box'), set: v.setOf(number) } });
    await box.insert([-0, 1].map((n) => ({ id: `b${n}`, set: new Set([n, 5]) })));
    assert.equals(idsOf(await box.find({ set: 0 })), ['b0']);
    assert.equals(idsOf(await box.find({ set: { $lt: 5, $ne: 0 } })), ['b1']);
  });

  it('filters and sorts by stamps', async () => {
    const repo = await openBlog({ indexes: { post: ['updatedAt', 'createdBy'] } });
    const p1 = await repo.as('u2').post.update('p1', (post) => post.likes++);
    const find = async (...args) => idsOf(await repo.post.find(...args));
    assert.equals(await find({ updatedAt: p1.updatedAt }), ['p1']);
    assert.equals(await find({ updatedAt: { $lt: p1.updatedAt }, updatedBy: null }), ['p2']);
    assert.equals(await find({ updatedBy: 'u2', createdBy: { $exists: false } }), ['p1']);
    assert.equals(await find({}, { sort: { updatedAt: -1 }, after: p1 }), ['p2']);
  });

  it('goes on after a record that has been removed', async () => {
    const { post } = await openBlog();
    const [first] = await post.find({}, { sort: { title: 1 }, limit: 1 });
    await post.remove(first.id);
    assert.equals(idsOf(await post.find({}, { sort: { title: 1 }, after: first })), ['p2']);
    await rejects(post.find({}, { sort: { title: 1 }, after: first.id }), 'E_NOT_FOUND');
  });
});

describe('repository: indexes', () => {
  let repo;
  const namespace = newNamespace();
  before(async () => {
    const indexes = { doc: ['amount', 'words', ['flag', 'createdAt']] };
    repo = await open(models, { namespace, indexes, unique: { doc: ['text'] } });
    await repo.tag.insert({ id: 'common' });
    const make = (_, i) => ({
      id: `d${i}`,
      amount: i,
      text: `t${i}`,
      words: [`w${i}`],
      flag: i % 2 === 0,
      tagId: 'common',
      tagIds: ['common'],
    });
    await repo.doc.insert(Array.from({ length: 2000 }, make));
    await sharedClient().query('analyze');
  });

  /** How many rows and index entries of the namespace this connection has gone through lately. */
  async function rowsRead(tx) {
    const [{ rows }] = await tx.sql`
      select sum(pg_stat_get_xact_tuples_returned(oid))::int as rows from pg_class
      where relnamespace = ${namespace}::text::regnamespace`;
    return rows;
  }

  const costOf = (...args) =>
    repo.transaction(async (tx) => {
      const before = await rowsRead(tx);
      await tx.doc.find(...args);
      return (await rowsRead(tx)) - before;
    });

  it('are needed to spare a filter the whole table', async () =>
    refute.less(await costOf({ mixed: 1 }), 2000));

  for (const args of [
    [{ amount: 7 }],
    [{ amount: { $in: [7, 1500] } }, { limit: 5 }],
    [{ amount: { $gt: 1990 } }],
    [{}, { sort: { amount: -1 }, limit: 5, after: 'd1000' }],
    [{ text: 't7' }],
    [{ words: 'w1999' }, { limit: 5 }],
    [{ flag: true }, { sort: { createdAt: -1 }, limit: 5 }],
    [{ tagId: 'rare' }],
    [{ tagId: 'common' }, { limit: 5 }],
    [{ tagIds: 'rare' }, { limit: 5 }],
    [{}, { limit: 5, after: 'd1500' }],
  ]) {
    it(`serve ${JSON.stringify(args)}`, async () => assert.less(await costOf(...args), 50));
  }
});
