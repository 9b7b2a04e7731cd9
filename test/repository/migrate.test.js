import { array, integer, opt, string } from 'holdtrue';
import { idOf } from 'holdtrue/repository';
import { assert } from '../support/referee.js';
import {
  blog,
  column,
  dataOf,
  newNamespace,
  newPost,
  open,
  openBlog,
  rejects,
  sharedClient,
} from './store.js';

describe('repository: changed models', () => {
  let namespace;
  let first;
  beforeEach(async () => (first = await openBlog({ namespace: (namespace = newNamespace()) })));

  const reopen = (models, options) => open(models, { namespace, ...options });
  const withSlug = { ...blog, post: { ...blog.post, slug: string } };
  const addSlug = (post) => ({ ...post, slug: post.id.toUpperCase() });

  it('lose no data and no key at opening', async () => {
    const fewer = await reopen({ user: { id: idOf('user') } });
    const error = await rejects(fewer.user.remove('u1'), 'E_REFERENCED', /of post .* not declared/);
    assert.match(error.hint, 'migrate');
    const again = await reopen(blog);
    assert.equals((await again.post.find()).map(dataOf), [newPost('p1'), newPost('p2')]);
    assert.equals(await column(again.user, 'postIds'), { u1: ['p1', 'p2'], u2: undefined });
  });

  it('name a stored record that no longer fits', async () => {
    const { post } = await reopen(withSlug);
    const message = 'The stored post "p1" does not fit its model: Missing property "slug"';
    for (const call of [
      () => post.get('p1'),
      () => post.find(),
      () => post.update('p1', addSlug),
    ]) {
      const error = await rejects(call(), 'E_INVALID_RECORD', message, ['slug']);
      assert.equals([error.model, error.id], ['post', 'p1']);
    }
    await post.replace(addSlug(newPost('p1')));
    await post.remove('p2');
    assert.equals(await column(post, 'slug'), { p1: 'P1' });
  });

  it('are migrated, past the size of one batch', async () => {
    await first.post.insert(Array.from({ length: 1100 }, (_, i) => newPost(`n${i}`, 'u2')));
    const before = await first.user.get('u1');
    const repo = await reopen(withSlug, { unique: { post: ['slug'] } });
    await repo.migrate({ post: addSlug, user: (user) => user });
    assert.equals(await repo.post.count({ slug: { $exists: true } }), 1102);
    assert.equals(+(await repo.user.get('u1')).updatedAt, +before.updatedAt);
  });

  it('are migrated all or not at all', async () => {
    const repo = await reopen(withSlug);
    const user = (old) => ({ ...old, name: 'New' });
    const migrate = (post) => repo.migrate({ user, post });
    const forgetsOne = (old) => (old.id === 'p1' ? addSlug(old) : undefined);
    assert.equals((await rejects(migrate(forgetsOne), 'E_SCHEMA')).id, 'p2');
    const change = (keys) => migrate((old) => ({ ...addSlug(old), ...keys }));
    await rejects(change({ id: 'p1' }), 'E_READ_ONLY', 'Cannot change the id of post "p2"');
    await rejects(change({ userId: 'u9' }), 'E_MISSING_REFERENCE');
    await rejects(repo.migrate({ psot: addSlug }), 'E_ARGUMENT', /unknown model "psot"/);
    assert.equals(await column(first.user, 'name'), { u1: 'One', u2: 'Two' });
    assert.equals(await column(first.post, 'likes'), { p1: 0, p2: 0 });
  });

  it('let a migration read and write other records, but not lose a write', async () => {
    const repo = await reopen({ ...blog, log: { id: idOf('log'), count: integer } });
    await repo.migrate({
      async post(old) {
        await repo.log.insert({ id: old.id, count: await repo.user.count() });
        return { ...old, likes: 1 };
      },
    });
    assert.equals(await column(repo.log, 'count'), { p1: 2, p2: 2 });
    async function post(old) {
      if (old.id === 'p1') await repo.post.update('p2', (next) => next.likes++);
      return { ...old, title: 'New' };
    }
    await rejects(repo.migrate({ post }), 'E_CONFLICT', /post "p2" has changed/);
  });

  it('keep pairs in step in a migration', async () => {
    await first.migrate({ post: (old) => (old.id === 'p1' ? { ...old, userId: 'u2' } : old) });
    assert.equals(await column(first.user, 'postIds'), { u1: ['p2'], u2: ['p1'] });
  });

  it('fill a side of a pair that is new', async () => {
    const user = { id: idOf('user'), name: string, written: array(idOf('post')) };
    const repo = await reopen({ ...blog, user });
    await repo.migrate({ user: ({ id, name }) => ({ id, name, written: [] }) });
    assert.equals(await column(repo.user, 'written'), { u1: ['p1', 'p2'], u2: [] });
  });

  it('enforce a new reference on the records that are there', async () => {
    const withNotes = (id) => ({
      ...blog,
      note: { id: idOf('note'), on: opt(id), all: array(id) },
    });
    const plain = await reopen(withNotes(idOf('post', { enforce: false })));
    for (const dangling of [{ on: 'p9', all: [] }, { all: ['p9'] }]) {
      await plain.note.insert({ id: 'bad', ...dangling });
      await rejects(reopen(withNotes(idOf('post'))), 'E_MISSING_REFERENCE', /post "p9"$/);
      await plain.note.remove('bad');
    }
    await plain.note.insert({ id: 'n', on: 'p1', all: ['p2', 'p2'] });
    const enforced = await reopen(withNotes(idOf('post')));
    await rejects(enforced.post.remove('p1'), 'E_REFERENCED', /note "n"/, ['on']);
    await rejects(enforced.post.remove('p2'), 'E_REFERENCED', /note "n"/, ['all', 0]);

    await rejects(
      plain.note.insert({ id: 'm', all: ['p9'] }),
      'E_MISSING_REFERENCE',
      /not declared/,
    );
    await plain.migrate({}, { drop: { note: ['on', 'all'] } });
    await plain.post.remove(['p1', 'p2']);
    assert.equals(dataOf(await plain.note.get('n')), { id: 'n', on: 'p1', all: ['p2', 'p2'] });
  });

  it('keep a unique key until a migration drops it', async () => {
    const duplicates = 'Two records of post have the same "likes"';
    await rejects(reopen(blog, { unique: { post: ['likes'] } }), 'E_DUPLICATE', duplicates);
    await reopen(blog, { unique: { post: ['title'] } });
    const repo = await reopen(blog);
    const twin = { ...newPost('p1'), id: 'p3' };
    await rejects(repo.post.insert(twin), 'E_DUPLICATE', /not declared here/);
    await repo.migrate({}, { drop: { post: ['title'] } });
    assert.equals((await repo.post.insert(twin)).id, 'p3');
  });

  it('refuse tables of a newer format', async () => {
    await sharedClient().query(`update ${namespace}._format set version = 2`);
    const message = `The tables in "${namespace}" have format 2, and this version of holdtrue reads format 1`;
    await rejects(reopen(blog), 'E_FORMAT', message);
  });

  it('leave alone a table of the same name that is not theirs', async () => {
    await sharedClient().query(`create table ${namespace}.note (text text)`);
    await rejects(reopen({ note: { id: idOf('note') } }), 'E_DATABASE', /"note" already exists/);
  });
});
