import fc from 'fast-check';
import * as v from 'holdtrue';
import { idOf } from 'holdtrue/repository';
import { assert } from '../support/referee.js';
import { column, mongoUrl, newPost, open, openBlog, rejects } from './store.js';

const { array, literal, nullable, one, opt, setOf, string } = v;

describe('repository: references', () => {
  let repo;
  beforeEach(async () => {
    const id = idOf('order');
    repo = await open({
      item: { id: idOf('item') },
      shop: { id: idOf('shop') },
      order: {
        id,
        itemId: opt(idOf('item')),
        lines: opt(array({ itemId: idOf('item'), note: opt(string) })),
        seen: opt(setOf(idOf('item'))),
        gift: opt({ itemId: one(idOf('item'), literal(null)) }),
        source: opt(
          one(
            { kind: literal('item'), ref: idOf('item') },
            { kind: literal('shop'), ref: idOf('shop') },
            { kind: literal('web'), ref: string },
          ),
        ),
        legacyId: opt(idOf('elsewhere', { enforce: false })),
      },
    });
    await repo.item.insert({ id: 'i1' });
  });

  it('are listed', () =>
    assert.equals(
      repo.relations.map(({ path, to, cardinality, enforced }) => [
        path,
        to,
        cardinality,
        enforced,
      ]),
      [
        ['itemId', 'item', 'many-to-one', true],
        ['lines.*.itemId', 'item', 'many-to-many', true],
        ['seen', 'item', 'many-to-many', true],
        ['gift.itemId', 'item', 'many-to-one', true],
        ['source.ref', 'item', 'many-to-one', true],
        ['source.ref', 'shop', 'many-to-one', true],
        ['legacyId', 'elsewhere', 'many-to-one', false],
      ],
    ));

  for (const [path, key, make] of [
    [['itemId'], 'itemId', (itemId) => ({ itemId })],
    [
      ['lines', 1, 'itemId'],
      'lines.itemId',
      (itemId) => ({ lines: [{ itemId: 'i1' }, { itemId }] }),
    ],
    [['seen', 1], 'seen', (id) => ({ seen: new Set(['i1', id]) })],
    [['gift', 'itemId'], 'gift.itemId', (itemId) => ({ gift: { itemId } })],
    [['source', 'ref'], 'source.ref', (ref) => ({ source: { kind: 'item', ref } })],
  ]) {
    it(`at ${key} cannot dangle`, async () => {
      const missing = /of order "o1" refers to item "i2", which does not exist$/;
      const order = { id: 'o1', ...make('i2') };
      await rejects(repo.order.insert(order), 'E_MISSING_REFERENCE', missing, path);
      await repo.order.insert({ id: 'o1' });
      await rejects(repo.order.replace(order), 'E_MISSING_REFERENCE', missing, path);

      await repo.item.insert({ id: 'i2' });
      await repo.order.replace(order);
      assert.equals(await repo.order.count({ [key]: 'i2' }), 1);
      await rejects(repo.item.remove('i2'), 'E_REFERENCED', /of order "o1"/, path);
      if (!mongoUrl)
        await rejects(repo.sql`delete from ${repo.item} where id = 'i2'`, 'E_MISSING_REFERENCE');

      await repo.order.replace({ id: 'o1' });
      await repo.item.remove(['i1', 'i2']);
      assert.equals(await repo.item.count(), 0);
    });
  }

  it('depend on the branch of a union', async () => {
    const insert = (kind) => repo.order.insert({ id: kind, source: { kind, ref: 'i1' } });
    await rejects(insert('shop'), 'E_MISSING_REFERENCE', /shop "i1"/);
    await insert('web');
    await repo.item.remove('i1');
    assert.equals(await repo.order.count({ 'source.ref': 'i1' }), 1);
  });

  it('need not exist with enforce: false', async () =>
    assert.equals((await repo.order.insert({ id: 'o1', legacyId: 'gone' })).legacyId, 'gone'));
});

describe('repository: one-to-many', () => {
  let repo;
  beforeEach(async () => (repo = await openBlog()));
  const lists = () => column(repo.user, 'postIds');

  it('is listed from both sides', () =>
    assert.equals(repo.relations, [
      {
        from: 'user',
        path: 'postIds',
        to: 'post',
        cardinality: 'one-to-many',
        required: false,
        enforced: true,
        inverse: 'userId',
      },
      {
        from: 'post',
        path: 'userId',
        to: 'user',
        cardinality: 'many-to-one',
        required: true,
        enforced: true,
        inverse: 'postIds',
      },
    ]));

  it('follows the child', async () => {
    assert.equals(await lists(), { u1: ['p1', 'p2'], u2: undefined });
    await repo.post.update('p1', (post) => (post.userId = 'u2'));
    assert.equals(await lists(), { u1: ['p2'], u2: ['p1'] });
    await repo.post.remove('p2');
    assert.equals(await lists(), { u1: [], u2: ['p1'] });
  });

  it('follows the list', async () => {
    await repo.user.insert({ id: 'u3', name: 'Three', postIds: ['p2'] });
    assert.equals(await column(repo.post, 'userId'), { p1: 'u1', p2: 'u3' });
    assert.equals(await lists(), { u1: ['p1'], u2: undefined, u3: ['p2'] });
  });

  it('refuses to leave a child without the parent that it needs', async () => {
    const message = 'Property "userId" of post "p2" refers to user "u1", and cannot be cleared';
    const update = repo.user.update('u1', (user) => user.postIds.pop());
    await rejects(update, 'E_REFERENCED', message, ['userId']);
    assert.equals((await lists()).u1, ['p1', 'p2']);
  });

  it('refuses a write that gives a child two parents', async () => {
    const users = ['u3', 'u4'].map((id) => ({ id, name: id, postIds: ['p1'] }));
    await rejects(repo.user.insert(users), 'E_CONFLICT', /gives to another/, [1, 'postIds', 0]);
  });

  it('validates the other side', async () => {
    const limited = await open({
      user: { id: idOf('user'), postIds: array(idOf('post')).length.max(1) },
      post: { id: idOf('post'), title: string, likes: v.integer, userId: idOf('user') },
    });
    await limited.user.insert({ id: 'u1', postIds: [] });
    await limited.post.insert(newPost('p1'));
    const error = await rejects(limited.post.insert(newPost('p2')), 'E_SCHEMA', /"postIds"/);
    assert.equals([error.model, error.id, await limited.post.count()], ['user', 'u1', 1]);
  });

  it('refuses a parent of a branch that has no list', async () => {
    const { user, post } = await open({
      user: one(
        { id: idOf('user'), kind: literal('guest') },
        { id: idOf('user'), kind: literal('author'), postIds: array(idOf('post')) },
      ),
      post: { id: idOf('post'), userId: idOf('user') },
    });
    await user.insert({ id: 'g', kind: 'guest' });
    await rejects(post.insert({ id: 'p', userId: 'g' }), 'E_CONFLICT', /without "postIds"/);
  });
});

describe('repository: records that need each other', () => {
  let repo;
  beforeEach(async () => {
    repo = await open({
      lock: { id: idOf('lock'), keyId: idOf('key') },
      key: { id: idOf('key'), lockId: idOf('lock') },
    });
  });

  it('are inserted in one transaction, and removed by one plan', async () => {
    await rejects(repo.lock.insert({ id: 'l', keyId: 'k' }), 'E_MISSING_REFERENCE', /"k"/, [
      'keyId',
    ]);
    await repo.transaction(async (tx) => {
      await tx.lock.insert({ id: 'l', keyId: 'k' });
      await tx.key.insert({ id: 'k', lockId: 'l' });
    });
    await rejects(repo.lock.remove('l'), 'E_REFERENCED');
    await (await repo.lock.planRemoval('l')).confirm();
    assert.equals([await repo.lock.count(), await repo.key.count()], [0, 0]);
  });

  it('have to agree by the commit', async () => {
    const transaction = repo.transaction(async (tx) => {
      await tx.lock.insert(['l1', 'l2'].map((id) => ({ id, keyId: 'k' })));
      await tx.key.insert({ id: 'k', lockId: 'l1' });
    });
    await rejects(transaction, 'E_CONFLICT');
    assert.equals(await repo.lock.count(), 0);
  });
});

describe('repository: pairs of every kind', () => {
  const ref = (model, inverse) => idOf(model, { inverse });
  const models = {
    a: {
      id: idOf('a'),
      twin: nullable(ref('b', 'twin')),
      kids: array(ref('b', 'owner')),
      tags: setOf(ref('b', 'tagged')),
      friends: array(ref('a', 'friends')),
      spouse: opt(ref('a', 'spouse')),
      next: opt(ref('a', 'previous')),
      previous: opt(idOf('a')),
    },
    b: {
      id: idOf('b'),
      twin: opt(idOf('a')),
      owner: opt(idOf('a')),
      tagged: opt(array(idOf('a'))),
    },
  };
  const blank = (model, id) =>
    model === 'a' ? { id, twin: null, kids: [], tags: new Set(), friends: [] } : { id };
  const IDS = ['x', 'y', 'z'];

  function heldBy(record, path) {
    const value = v.unwrap(record)[path] ?? [];
    return typeof value === 'string' ? [value] : [...value];
  }

  function valueFor({ from, path, cardinality }, targets) {
    if (path === 'tags') return new Set(targets);
    if (cardinality.endsWith('many')) return targets;
    return targets[0] ?? (from === 'a' && path === 'twin' ? null : undefined);
  }

  /** The links of each relation, as `id>target`. */
  async function linksOf(repo) {
    const records = { a: await repo.a.find(), b: await repo.b.find() };
    return repo.relations.map(({ from, path }) =>
      records[from]
        .flatMap((record) => heldBy(record, path).map((to) => `${record.id}>${to}`))
        .sort(),
    );
  }

  it('change on both sides as a plain set of links does', async () => {
    const repo = await open(models);
    const { relations } = repo;
    for (const model of ['a', 'b']) await repo[model].insert(IDS.map((id) => blank(model, id)));
    const expected = new Map(relations.map((relation) => [relation, new Set()]));
    const inverseOf = ({ to, inverse }) =>
      relations.find((r) => r.from === to && r.path === inverse);

    function clear(relation, id) {
      for (const target of IDS) {
        if (!expected.get(relation).delete(`${id}>${target}`)) continue;
        expected.get(inverseOf(relation)).delete(`${target}>${id}`);
      }
    }

    const step = fc.record({
      relation: fc.constantFrom(...relations),
      id: fc.constantFrom(...IDS),
      targets: fc.shuffledSubarray(IDS),
      removes: fc.integer({ min: 0, max: 7 }).map((n) => n === 3),
    });
    for (const { relation, id, targets, removes } of fc.sample(step, { seed: 19, numRuns: 150 })) {
      const { from, path, cardinality } = relation;
      if (removes) {
        await (await repo[from].planRemoval(id)).confirm();
        await repo[from].insert(blank(from, id));
        for (const each of relations) if (each.from === from) clear(each, id);
      } else {
        const after = await repo[from].update(id, (record) => {
          record[path] = valueFor(relation, targets);
        });
        assert.equals(v.unwrap(after), v.unwrap(await repo[from].get(id)));
        clear(relation, id);
        for (const target of cardinality.endsWith('many') ? targets : targets.slice(0, 1)) {
          if (cardinality.startsWith('one')) clear(inverseOf(relation), target);
          expected.get(relation).add(`${id}>${target}`);
          expected.get(inverseOf(relation)).add(`${target}>${id}`);
        }
      }
      const links = [...expected.values()].map((set) => [...set].sort());
      assert.equals(await linksOf(repo), links);
    }
  });
});
