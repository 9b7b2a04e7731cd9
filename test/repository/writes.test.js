import * as v from 'holdtrue';
import { idOf } from 'holdtrue/repository';
import { assert } from '../support/referee.js';
import { column, dataOf, newPost, open, openBlog, rejects } from './store.js';

const { array, computed, integer, opt, string } = v;

describe('repository: what the callback of update returns', () => {
  let doc;
  before(async () => {
    const author = opt({ name: string, tags: array(string) });
    ({ doc } = await open({ doc: { id: idOf('doc'), name: string, author, all: array(author) } }));
  });
  const first = {
    id: 'd',
    name: 'A',
    author: { name: 'X', tags: [] },
    all: [{ name: 'Y', tags: [] }],
  };
  beforeEach(() => doc.upsert(first));

  for (const change of [
    () => ({ name: 'B' }),
    async () => ({ name: 'B' }),
    () => ({ nmae: 'B' }),
    () => ({ $set: { name: 'B' } }),
    (record) => (record.all.pop(), { name: 'B' }),
    () => ({ name: 'X', tags: [] }),
  ]) {
    it(`is refused for ${change}`, async () => {
      await rejects(doc.update('d', change), 'E_ARGUMENT', /an object, which would not be stored/);
      await rejects(doc.updateMany({}, change), 'E_ARGUMENT');
      assert.equals(dataOf(await doc.get('d')), first);
    });
  }

  for (const change of [
    (record) => (record.author = { name: 'Z', tags: [] }),
    (record) => (record.author = { ...record.author }),
    (record) => (record.author = { name: 'X', tags: [] }),
    (record) => (record.all[1] = { ...record.author, name: 'Z' }),
    (record) => Object.assign(record, { name: 'B' }),
    (record) => record.all.pop(),
    (record) => ((record.name = 'B'), { ok: true }),
  ]) {
    it(`is ignored for ${change}`, async () => {
      const expected = structuredClone(first);
      change(expected);
      assert.equals(dataOf(await doc.update('d', change)), expected);
    });
  }
});

describe('repository: computed keys', () => {
  const sum = (lines) => lines.reduce((total, line) => total + line.total, 0);
  const line = { count: integer, total: computed(integer, ({ count }) => count * 10) };
  const order = {
    id: idOf('order'),
    code: v.convert(string, (text) => `#${text}`, string),
    lines: array(line),
    total: computed(integer, ({ lines }) => sum(lines)),
    label: computed(v.trimmed(string), async ({ total }) => ` ${total} `),
  };
  let repo;
  beforeEach(async () => {
    repo = await open({ order });
    await repo.order.insert(
      await v.schema(order).parseAsync({ id: 'o', code: 'a', lines: [{ count: 1 }] }),
    );
  });
  const expected = {
    id: 'o',
    code: '#a',
    lines: [{ count: 2, total: 20 }],
    total: 20,
    label: '20',
  };

  for (const [name, write] of Object.entries({
    update: (orders) => orders.update('o', ({ lines }) => lines[0].count++),
    updateMany: (orders) => orders.updateMany({}, ({ lines }) => lines[0].count++),
    replace: async (orders) =>
      orders.replace({
        ...(await orders.get('o')),
        lines: [Object.freeze({ count: 2, total: 0 })],
      }),
  })) {
    it(`are current after ${name}, and nothing else is converted again`, async () => {
      await write(repo.order);
      assert.equals(dataOf(await repo.order.get('o')), expected);
    });
  }

  it('follow the other side of a pair, and a removal', async () => {
    const count = computed(integer, ({ postIds }) => postIds.length);
    const { user, post } = await open({
      user: { id: idOf('user'), postIds: array(idOf('post')), count },
      post: { id: idOf('post'), userId: idOf('user') },
    });
    await user.insert({ id: 'u', postIds: [], count: 0 });
    await post.insert(['a', 'b', 'c'].map((id) => ({ id, userId: 'u' })));
    await post.remove('a');
    assert.equals(await column(user, 'count'), { u: 2 });
  });
});

describe('repository: whole records', () => {
  let repo;
  beforeEach(async () => (repo = await openBlog()));

  it('come back from JSON, and are still checked for a conflict', async () => {
    const sent = JSON.parse(JSON.stringify(await repo.as('u1').post.insert(newPost('p3'))));
    await rejects(repo.post.replace({ ...sent, updatedAt: 'today' }), 'E_READ_ONLY');
    await rejects(repo.post.replace({ ...sent, createdAt: new Date(0).toJSON() }), 'E_READ_ONLY');
    assert.equals((await repo.post.replace({ ...sent, likes: 1 })).likes, 1);
    await rejects(repo.post.replace({ ...sent, likes: 2 }), 'E_CONFLICT');
    await rejects(repo.post.upsert({ ...sent, likes: 2 }), 'E_CONFLICT');
  });

  it('are inserted or replaced by upsert, with their pairs and stamps', async () => {
    const created = await repo.as('u1').post.upsert(newPost('p3'));
    const moved = await repo.as('u2').post.upsert(newPost('p3', 'u2'));
    assert.equals([moved.createdBy, moved.updatedBy], ['u1', 'u2']);
    assert.equals(+moved.createdAt, +created.createdAt);
    assert.equals(await column(repo.user, 'postIds'), { u1: ['p1', 'p2'], u2: ['p3'] });
    await rejects(repo.post.upsert(newPost('p4', 'u9')), 'E_MISSING_REFERENCE', /"u9"/, ['userId']);
  });

  it('are not brought back by upsert if they were read and then removed', async () => {
    const post = await repo.post.get('p1');
    await repo.post.remove('p1');
    await rejects(repo.post.upsert(post), 'E_CONFLICT');
  });

  it('are upserted by many at once, also in transactions', async () => {
    const user = { id: idOf('user'), email: string, by: integer };
    const users = await open({ user }, { unique: { user: ['email'] } });
    for (const id of ['a', 'b', 'c']) {
      const upsert = (to, by) => to.user.upsert({ id, email: id, by });
      const start = (_, by) =>
        by % 2 ? upsert(users, by) : users.transaction((tx) => upsert(tx, by));
      const results = await Promise.all(Array.from({ length: 8 }, start));
      assert.equals(new Set(results.map(({ createdAt }) => +createdAt)).size, 1);
    }
    await rejects(users.user.upsert({ id: 'd', email: 'a', by: 0 }), 'E_DUPLICATE', /"email"/);
  });
});

describe('repository: updateMany', () => {
  let repo;
  beforeEach(async () => (repo = await openBlog()));
  const addPosts = () =>
    repo.post.insert(Array.from({ length: 2100 }, (_, i) => newPost(`n${i}`, 'u2')));

  it('changes each match once, past the size of a batch', async () => {
    await addPosts();
    const like = (post) => post.likes++;
    assert.equals(await repo.as('u1').post.updateMany({ userId: 'u2' }, like), 2100);
    assert.equals(await repo.post.count({ likes: 1, updatedBy: 'u1' }), 2100);
    assert.equals(await repo.post.updateMany({ likes: 0 }, like), 2);
    assert.equals(await repo.post.updateMany({ likes: 0 }, like), 0);
  });

  it('changes nothing if the last match is refused, also in a transaction', async () => {
    await addPosts();
    const change = (post) => (post.likes += post.id === 'p2' ? -1 : 1);
    await rejects(repo.post.updateMany({}, change), 'E_SCHEMA');
    await repo.transaction((tx) => rejects(tx.post.updateMany({}, change), 'E_SCHEMA'));
    assert.equals(await repo.post.count({ likes: 0 }), 2102);
  });

  it('keeps pairs in step, and the stamps of what it does not change', async () => {
    const { updatedAt } = await repo.post.get('p1');
    const move = async (post) => void (post.id === 'p2' && (post.userId = 'u2'));
    assert.equals(await repo.post.updateMany({}, move), 2);
    assert.equals(await column(repo.user, 'postIds'), { u1: ['p1'], u2: ['p2'] });
    assert.equals(+(await repo.post.get('p1')).updatedAt, +updatedAt);
    await rejects(
      repo.post.updateMany({}, (post) => (post.userId = 'u9')),
      'E_MISSING_REFERENCE',
    );
  });

  it('loses nothing beside other updates', async () => {
    const like = (post) => post.likes++;
    const start = (_, i) => (i % 2 ? repo.post.update('p2', like) : repo.post.updateMany({}, like));
    await Promise.all(Array.from({ length: 20 }, start));
    assert.equals(await column(repo.post, 'likes'), { p1: 10, p2: 20 });
  });

  it('is done before a transaction that waits for it', async () => {
    // It writes so much that an embedded database is vacuumed next.
    const updating = repo.post.updateMany({}, (post) => (post.title = 'x'.repeat(2 ** 20)));
    assert.equals(await repo.transaction(() => updating), 2);
  });

  it('lets a callback see the earlier batches, and reports a refusal in one of them', async () => {
    const note = { id: idOf('note'), rank: integer, seen: opt(integer) };
    const notes = (await open({ note }, { unique: { note: ['rank'] } })).note;
    await notes.insert(Array.from({ length: 1200 }, (_, rank) => ({ id: `n${1e4 + rank}`, rank })));
    await notes.updateMany({}, async (record) => {
      record.seen = record.rank % 500 ? 0 : await notes.count({ seen: { $exists: true } });
    });
    assert.equals(
      (await notes.find({ seen: { $gt: 0 } })).map(({ seen }) => seen),
      [500, 1000],
    );
    const collide = (record) => void (record.rank === 7 && record.rank++);
    await rejects(notes.updateMany({}, collide), 'E_DUPLICATE', /"rank"/);
  });

  it('needs a filter', () =>
    rejects(
      repo.post.updateMany(undefined, () => {}),
      'E_ARGUMENT',
    ));
});
