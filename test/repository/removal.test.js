import { array, nullable, opt, string } from 'holdtrue';
import { idOf } from 'holdtrue/repository';
import { assert } from '../support/referee.js';
import { column, dataOf, idsOf, newPost, open, openBlog, rejects } from './store.js';

const names = (records) => records.map(({ model, id }) => `${model} ${id}`);

describe('repository: remove', () => {
  it('refuses a parent, even if its children could be without it', async () => {
    const { team, user } = await open({
      team: { id: idOf('team'), userIds: array(idOf('user')) },
      user: { id: idOf('user'), teamId: opt(idOf('team')) },
    });
    await user.insert({ id: 'u' });
    await team.insert({ id: 't', userIds: ['u'] });
    const message =
      'Property "teamId" of user "u" refers to team "t", which therefore cannot be removed';
    await rejects(team.remove('t'), 'E_REFERENCED', message, ['teamId']);
  });

  it('takes a record out of the other side of a many-to-many and a one-to-one', async () => {
    const { post, tag, cover } = await open({
      post: { id: idOf('post'), tagIds: array(idOf('tag')), coverId: opt(idOf('cover')) },
      tag: { id: idOf('tag'), postIds: array(idOf('post')) },
      cover: { id: idOf('cover'), postId: idOf('post') },
    });
    await tag.insert({ id: 't', postIds: [] });
    await post.insert({ id: 'p', tagIds: ['t', 't'] });
    await cover.insert({ id: 'c', postId: 'p' });
    await rejects(post.remove('p'), 'E_REFERENCED', /cover "c"/);
    await cover.remove('c');
    await tag.remove('t');
    assert.equals(dataOf(await post.get('p')), { id: 'p', tagIds: [] });
  });

  it('takes records that only refer to each other', async () => {
    const { node } = await open({ node: { id: idOf('node'), next: idOf('node') } });
    await node.insert([
      { id: 'a', next: 'b' },
      { id: 'b', next: 'a' },
      { id: 'c', next: 'a' },
    ]);
    await rejects(node.remove(['a', 'b']), 'E_REFERENCED', /node "c"/);
    await node.remove(['a', 'b', 'c', 'a']);
    await node.remove([]);
    assert.equals(await node.count(), 0);
  });
});

describe('repository: planRemoval', () => {
  it('takes along what is required, and clears the rest', async () => {
    const repo = await open({
      user: { id: idOf('user') },
      post: { id: idOf('post'), userId: idOf('user') },
      comment: { id: idOf('comment'), postId: idOf('post'), userId: opt(idOf('user')) },
      list: {
        id: idOf('list'),
        ownerId: nullable(idOf('user')),
        postIds: array(idOf('post')),
        notes: array({ postId: idOf('post'), text: string }),
        pinned: opt({ postId: idOf('post') }),
        lastId: idOf('post', { enforce: false }),
      },
    });
    await repo.user.insert([{ id: 'u1' }, { id: 'u2' }]);
    await repo.post.insert([1, 2].map((n) => ({ id: `p${n}`, userId: `u${n}` })));
    await repo.comment.insert([1, 2].map((n) => ({ id: `c${n}`, postId: `p${n}`, userId: 'u1' })));
    const notes = ['p1', 'p2'].map((postId) => ({ postId, text: postId }));
    const postIds = ['p1', 'p2', 'p1'];
    const pinned = { postId: 'p1' };
    await repo.list.insert({ id: 'l', ownerId: 'u1', postIds, notes, pinned, lastId: 'p1' });

    const plan = await repo.as('admin').user.planRemoval('u1');
    assert.equals(names(plan.removed), ['user u1', 'post p1', 'comment c1']);
    assert.equals(plan.changed, [
      { model: 'comment', id: 'c2', paths: ['userId'] },
      { model: 'list', id: 'l', paths: ['ownerId', 'postIds', 'notes.*.postId', 'pinned.postId'] },
    ]);
    assert.equals(await repo.user.count(), 2);

    await plan.confirm();
    assert.equals(idsOf(await repo.post.find()), ['p2']);
    assert.equals((await repo.comment.find()).map(dataOf), [{ id: 'c2', postId: 'p2' }]);
    const list = await repo.list.get('l');
    assert.equals(dataOf(list), {
      id: 'l',
      ownerId: null,
      postIds: ['p2'],
      notes: [notes[1]],
      lastId: 'p1',
    });
    assert.equals(list.updatedBy, 'admin');
  });

  it('ends on a cycle', async () => {
    const { node } = await open({ node: { id: idOf('node'), next: idOf('node') } });
    await node.insert(['ab', 'bc', 'ca', 'dd'].map(([id, next]) => ({ id, next })));
    const plan = await node.planRemoval('a');
    assert.equals(names(plan.removed), ['node a', 'node c', 'node b']);
    await plan.confirm();
    assert.equals(idsOf(await node.find()), ['d']);
  });

  it('refuses to leave a record invalid', async () => {
    const { book, author } = await open({
      author: { id: idOf('author') },
      book: { id: idOf('book'), authorIds: array(idOf('author')).length.min(1) },
    });
    await author.insert({ id: 'a' });
    await book.insert({ id: 'b', authorIds: ['a'] });
    const error = await rejects(author.planRemoval('a'), 'E_SCHEMA', /"authorIds"/, ['authorIds']);
    assert.equals(error.hint, 'This is about book "b", whose references would change.');
  });

  for (const [what, record, change] of [
    ['a new dependent', 'user "u1"', (repo) => repo.post.insert(newPost('p3'))],
    ['an edit', 'post "p2"', (repo) => repo.post.update('p2', (post) => post.likes++)],
    ['a removal', 'user "u1"', (repo) => repo.post.remove('p2')],
  ]) {
    it(`is out of date after ${what}`, async () => {
      const repo = await openBlog();
      const plan = await repo.user.planRemoval('u1');
      await change(repo);
      const before = await column(repo.post, 'likes');
      const message = `The plan is out of date: ${record} is not as it was`;
      await rejects(plan.confirm(), 'E_CONFLICT', message);
      assert.equals(await column(repo.post, 'likes'), before);
    });
  }

  it('outlasts changes to other records, and is confirmed once', async () => {
    const repo = await openBlog();
    const plan = await repo.user.planRemoval('u1');
    await repo.post.insert(newPost('p3', 'u2'));
    await plan.confirm();
    await rejects(plan.confirm(), 'E_CONFLICT');
    assert.equals(idsOf(await repo.post.find()), ['p3']);
  });
});
