import * as v from 'holdtrue';
import { idOf } from 'holdtrue/repository';
import { assert } from '../support/referee.js';
import { column, dataOf, newNamespace, open, rejects } from './store.js';

const { array, literal, one, opt, string } = v;

describe('repository: two versions side by side', () => {
  let deploy;
  beforeEach(() => {
    const namespace = newNamespace();
    deploy = (models, options) => open(models, { namespace, ...options });
  });

  describe('a new key', () => {
    const user = { id: idOf('user'), name: string };
    const withPhone = { user: { ...user, phone: opt(string) } };
    const keys = { unique: { user: ['phone'] } };
    let old, next;
    beforeEach(async () => {
      old = await deploy({ user });
      next = await deploy(withPhone, keys);
      await next.user.insert({ id: 'u', phone: '1', name: 'A' });
    });
    const takePhone = () => next.user.insert({ id: 'v', name: 'B', phone: '1' });

    it('is hidden from the old version', async () => {
      assert.equals((await old.user.find()).map(dataOf), [{ id: 'u', name: 'A' }]);
      assert.equals(dataOf(await old.user.get('u')), { id: 'u', name: 'A' });
      await rejects(old.user.replace({ id: 'u', name: 'A', phone: '2' }), 'E_SCHEMA');
    });

    for (const [name, write] of Object.entries({
      update: (repo) => repo.user.update('u', (record) => (record.name = 'B')),
      updateMany: (repo) => repo.user.updateMany({}, (record) => (record.name = 'B')),
      replace: (repo) => repo.user.replace({ id: 'u', name: 'B' }),
      upsert: (repo) => repo.user.upsert({ id: 'u', name: 'B' }),
      'a migration that copies': (repo) => repo.migrate({ user: (u) => ({ ...u, name: 'B' }) }),
      'a migration that picks': (repo) => repo.migrate({ user: ({ id }) => ({ id, name: 'B' }) }),
    })) {
      it(`outlasts ${name} by the old version`, async () => {
        await write(old);
        assert.equals(dataOf(await next.user.get('u')), { id: 'u', phone: '1', name: 'B' });
      });
    }

    it('does not make a write out of no change', async () => {
      const { updatedAt } = await next.user.get('u');
      await old.user.replace(await old.user.update('u', () => {}));
      await old.migrate({ user: ({ id, name }) => ({ id, name }) });
      assert.equals(+(await next.user.get('u')).updatedAt, +updatedAt);
    });

    it('stays, with its unique key, after a rollback and a fix on top of that', async () => {
      const pick = { user: ({ id, name }) => ({ id, name }) };
      await (await deploy({ user })).migrate(pick);
      await (await deploy({ user: { ...user, age: opt(v.integer) } })).migrate(pick);
      await rejects(takePhone(), 'E_DUPLICATE', /"phone"/);
    });

    it('is dropped by the migration of a later version', async () => {
      const later = await deploy({ user: { ...user, mobile: opt(string) } });
      await later.user.update('u', (record) => (record.name = 'B'));
      await later.migrate({ user: ({ phone, ...rest }) => ({ ...rest, mobile: phone }) });
      assert.equals(dataOf(await later.user.get('u')), { id: 'u', name: 'B', mobile: '1' });
      assert.equals(await column(next.user, 'phone'), { u: undefined });
      await takePhone();
      await next.user.update('u', (record) => (record.phone = '1'));
    });

    it('is dropped by name, as often as that is asked', async () => {
      const drop = (...user) => old.migrate({}, { drop: { user } });
      await rejects(drop('phoen'), 'E_ARGUMENT', /Did you mean "phone"/);
      await rejects(drop(1), 'E_ARGUMENT', /a list of paths/);
      await drop('phone');
      await drop('phone', 'neverDeployedHere');
      assert.equals(await column(next.user, 'phone'), { u: undefined });
      await takePhone();
      await next.user.update('u', (record) => (record.phone = '1'));
    });

    it('keeps its unique key if the migration that drops it fails', async () => {
      await rejects(old.migrate({ user: () => ({}) }, { drop: { user: ['phone'] } }), 'E_SCHEMA');
      await rejects(takePhone(), 'E_DUPLICATE');
    });

    it('is no excuse for a key that no version has', () =>
      rejects(old.migrate({ user: (u) => ({ ...u, phoen: '2' }) }), 'E_SCHEMA', /"phoen"/));
  });

  describe('a new key further down', () => {
    const make = (extra) => {
      const thread = v.object({ text: string, replies: array(v.lazy(() => thread)), ...extra });
      const item = { sku: string, count: v.integer, ...extra };
      const doc = {
        id: idOf('doc'),
        inner: opt(item),
        lines: opt(array(item)),
        set: opt(v.setOf(item)),
        byKey: opt(v.map(string, item)),
        map: opt(v.mapOf(string, item)),
        pair: opt(v.tuple([string, item])),
        either: opt(one(string, { other: string }, item)),
        pay: opt(one({ by: literal('card'), ...extra }, { by: literal('cash') })),
        thread: opt(thread),
      };
      return { doc };
    };
    const item = (sku, note) => ({ sku, count: 1, ...(note && { note }) });
    let old, next;
    beforeEach(async () => {
      old = (await deploy(make({}))).doc;
      next = (await deploy(make({ note: opt(string) }))).doc;
    });

    it('is hidden and kept in each kind of container', async () => {
      const leaf = (note) => ({ text: 'c', replies: [], ...(note && { note }) });
      const doc = (note) => ({
        id: 'd',
        inner: item('a', note),
        lines: [item('a'), item('b', note)],
        set: new Set([item('a', note)]),
        byKey: { k: item('a', note) },
        map: new Map([['k', item('a', note)]]),
        pair: ['x', item('a', note)],
        either: item('a', note),
        pay: { by: 'card', ...(note && { note }) },
        thread: { text: 'a', replies: [{ text: 'b', replies: [leaf(note)] }] },
      });
      await next.insert(doc('n'));
      assert.equals(dataOf(await old.get('d')), doc());
      await old.replace({ ...doc(), pair: ['y', item('a')] });
      assert.equals(dataOf(await next.get('d')), { ...doc('n'), pair: ['y', item('a', 'n')] });
    });

    for (const [what, change, notes] of [
      ['reversed', (doc) => void doc.lines.reverse(), 'CBA'],
      ['shortened', (doc) => doc.lines.shift(), 'BC'],
      ['added to', (doc) => doc.lines.unshift(item('d')), '-ABC'],
      ['changed and moved', (doc) => (doc.lines.reverse()[0].sku = 'a'), 'CBA'],
      ['copied', (doc) => (doc.lines = doc.lines.map((l) => ({ ...l, count: 2 })).slice(1)), 'BC'],
    ]) {
      it(`stays with its item in a list that is ${what}`, async () => {
        await next.insert({ id: 'd', lines: [...'abc'].map((x) => item(x, x.toUpperCase())) });
        await old.update('d', change);
        const { lines } = await next.get('d');
        assert.equals(lines.map(({ note = '-' }) => note).join(''), notes);
      });
    }

    it('goes with its object, and with its branch', async () => {
      await next.insert({ id: 'd', inner: item('a', 'n'), pay: { by: 'card', note: 'n' } });
      await old.replace({ id: 'd', pay: { by: 'cash' } });
      assert.equals(dataOf(await next.get('d')), { id: 'd', pay: { by: 'cash' } });
    });
  });

  describe('a new side of a pair', () => {
    const user = { id: idOf('user'), name: opt(string) };
    const post = { id: idOf('post'), userId: opt(idOf('user')) };
    const paired = { user: { ...user, postIds: opt(array(idOf('post'))) }, post };
    let old, next;
    beforeEach(async () => {
      old = await deploy({ user, post });
      await old.user.insert([{ id: 'u1' }, { id: 'u2' }]);
      await old.post.insert(['p1', 'p2'].map((id) => ({ id, userId: 'u1' })));
      next = await deploy(paired);
      await next.migrate({});
    });

    it('follows what the old version wrote later', async () => {
      await old.post.update('p1', (record) => delete record.userId);
      await old.post.update('p2', (record) => (record.userId = 'u2'));
      await next.user.update('u1', (record) => (record.name = 'Later still'));
      await (await deploy({ user, post })).migrate({});
      await (await deploy(paired)).migrate({});
      assert.equals(await column(next.post, 'userId'), { p1: undefined, p2: 'u2' });
      assert.equals(await column(next.user, 'postIds'), { u1: [], u2: ['p2'] });
    });

    it('does not keep the old version from removing', async () => {
      await old.post.remove('p1');
      assert.equals(await column(next.user, 'postIds'), { u1: ['p2'], u2: undefined });
      await (await old.user.planRemoval('u1')).confirm();
      assert.equals(await column(next.post, 'userId'), { p2: undefined });
    });

    it('leads once a version has only that side', async () => {
      const last = await deploy({ user: paired.user, post: { id: idOf('post') } });
      await last.user.update('u1', (record) => record.postIds.pop());
      await next.migrate({});
      assert.equals(await column(next.post, 'userId'), { p1: 'u1', p2: undefined });
    });
  });

  it('stores what is inserted during a migration as if it had come afterwards', async () => {
    const models = { user: { id: idOf('user'), name: string } };
    const [old, next] = [await deploy(models), await deploy(models)];
    await old.user.insert({ id: 'before', name: 'a' });
    let start;
    const inserting = new Promise((resolve) => (start = resolve)).then(() =>
      old.user.insert({ id: 'during', name: 'b' }),
    );
    await next.migrate({ user: (user) => (start(), { ...user, name: user.name.toUpperCase() }) });
    await inserting;
    assert.equals(await column(next.user, 'name'), { before: 'A', during: 'b' });
  });

  it('takes no key of another branch from a migration', async () => {
    const branch = (kind, keys) => ({ id: idOf('shape'), kind: literal(kind), ...keys });
    const shape = one(branch('circle', {}), branch('square', { side: v.number }));
    await deploy({ shape, other: { id: idOf('other') } });
    const repo = await deploy({ shape });
    await repo.shape.insert({ id: 's', kind: 'square', side: 1 });
    await rejects(
      repo.migrate({ shape: (old) => ({ ...old, kind: 'circle' }) }),
      'E_SCHEMA',
      /"side"/,
    );
  });

  it('loses no id of a key that becomes a side of a pair', async () => {
    const post = { id: idOf('post'), userId: opt(idOf('user')) };
    const models = (id) => ({ user: { id: idOf('user'), postIds: array(id) }, post });
    const old = await deploy(models(string));
    await old.user.insert({ id: 'u', postIds: ['p'] });
    await old.post.insert({ id: 'p' });
    const next = await deploy(models(idOf('post')));
    await next.migrate({});
    assert.equals(await column(next.post, 'userId'), { p: 'u' });
  });

  it('holds the references of a model that the old version lacks', async () => {
    const user = { id: idOf('user') };
    const old = await deploy({ user });
    const next = await deploy({ user, note: { id: idOf('note'), by: idOf('user') } });
    await old.user.insert({ id: 'u' });
    await next.note.insert({ id: 'n', by: 'u' });
    await old.migrate();
    await rejects(old.user.remove('u'), 'E_REFERENCED', /of note .* not declared/);
  });
});
