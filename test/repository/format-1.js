// What format-1.sql holds. That dump stands for databases in use: never change it or make it again.
import * as v from 'holdtrue';
import { idOf } from 'holdtrue/repository';

export const models = {
  user: {
    id: idOf('user'),
    email: v.opt(v.string),
    postIds: v.array(idOf('post')),
    more: v.unknown,
  },
  post: v.one(
    { id: idOf('post'), kind: v.literal('text'), userId: idOf('user'), words: v.array(v.string) },
    { id: idOf('post'), kind: v.literal('poll'), userId: idOf('user'), likes: v.number },
  ),
  'reading list': {
    id: idOf('reading list'),
    $owners: v.setOf(idOf('user')),
    items: v.array({ postId: idOf('post') }),
  },
};

export const options = {
  namespace: 'format_1',
  indexes: { post: ['words', ['likes', 'createdAt'], 'createdBy'] },
  unique: { user: ['email'] },
};

export const records = {
  user: [
    {
      id: 'u1',
      email: 'one@example.com',
      postIds: ['p1', 'p2'],
      more: {
        zero: -0,
        date: new Date(1e12),
        bigint: -(2n ** 70n),
        set: new Set(['a', 1]),
        map: new Map([[1n, undefined]]),
        $date: "it's é😀",
      },
    },
    { id: 'u2', postIds: [] },
  ],
  post: [
    { id: 'p1', kind: 'text', userId: 'u1', words: ['a', 'b'] },
    { id: 'p2', kind: 'poll', userId: 'u1', likes: 1.5 },
  ],
  'reading list': [{ id: 'r1', $owners: new Set(['u2']), items: [{ postId: 'p2' }] }],
};

export async function fill(repo) {
  await repo.user.insert(records.user.map((user) => ({ ...user, postIds: [] })));
  await repo.as('u1').post.insert(records.post);
  await repo['reading list'].insert(records['reading list']);
}
