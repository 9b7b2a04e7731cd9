import {
  array,
  date,
  integer,
  lazy,
  literal,
  map,
  one,
  opt,
  setOf,
  string,
  unknown,
} from 'holdtrue';
import type { Infer, Validator } from 'holdtrue';
import { idOf, isRepositoryError, openRepository } from 'holdtrue/repository';
import type { Filter, Id, Repository, Stored, Transaction } from 'holdtrue/repository';
import { exact } from './exact.js';

interface Thread {
  text: string;
  replies: Thread[];
}
const thread: Validator<Thread> = lazy(() => ({ text: string, replies: array(thread) }));

export const models = {
  user: { id: idOf('user'), name: string, postIds: opt(array(idOf('post'))) },
  post: {
    id: idOf('post'),
    likes: integer,
    userId: idOf('user'),
    links: opt(array({ url: string, seen: date })),
    tags: opt(setOf(string)),
    counts: opt(map(string, integer)),
    extra: unknown,
    thread: opt(thread),
  },
  shape: one(
    { id: idOf('shape'), kind: literal('circle'), radius: integer },
    { id: idOf('shape'), kind: literal('square'), side: integer },
  ),
};
type Post = Infer<typeof models.post>;

export const open = () => openRepository(models, { indexes: { post: [['likes', 'createdAt']] } });
declare const repo: Repository<typeof models>;
declare const post: Stored<Post>;

export async function opening(): Promise<void> {
  exact<Awaited<ReturnType<typeof open>>, typeof repo>(true);
  // @ts-expect-error -- no such key
  await openRepository(models, { unique: { user: ['nmae'] } });
  // @ts-expect-error -- no such model
  await openRepository(models, { indexes: { comment: [] } });
  // @ts-expect-error -- neither a pool nor a PGlite
  await openRepository(models, { client: {} });
}

export async function ids(text: string): Promise<void> {
  exact<typeof post.userId, Id<'user'>>(true);
  await repo.user.get(post.userId);
  await repo.user.get(text);
  // @ts-expect-error -- the id of a post
  await repo.user.get(post.id);
  // @ts-expect-error -- the id of a post
  await repo.user.remove([post.id]);
  // @ts-expect-error -- the id of a post
  await repo.post.insert({ id: 'p', likes: 0, userId: post.id });
  // @ts-expect-error -- the id of a post
  await repo.post.find({ userId: post.id });
  // @ts-expect-error -- the id of a post
  await repo.post.update('p', (writer) => (writer.userId = post.id));
}

export async function records(): Promise<unknown> {
  const single = await repo.post.insert({ id: 'p', likes: 0, userId: 'u' });
  const several = await repo.post.insert([{ id: 'p', likes: 0, userId: 'u' }]);
  const found = await repo.post.get('p');
  exact<typeof single, Stored<Post>>(true);
  exact<typeof several, Stored<Post>[]>(true);
  exact<typeof found, Stored<Post> | undefined>(true);
  exact<typeof post.createdBy, string | undefined>(true);
  await repo.post.replace({ ...post, likes: 1 });
  await repo.user.update('u', (user) => (user.postIds ??= []).push('p', post.id));
  // @ts-expect-error -- a reader
  post.likes = 1;
  // @ts-expect-error -- likes is missing
  await repo.post.insert({ id: 'p', userId: 'u' });
  // @ts-expect-error -- the repository keeps it
  await repo.post.update('p', (writer) => (writer.createdBy = 'u'));

  const [shape] = await repo.shape.find({ $or: [{ radius: 1 }, { kind: 'square' }] });
  if (shape.kind === 'circle') exact<typeof shape.radius, number>(true);
  // @ts-expect-error -- the key of another branch
  await repo.shape.insert({ id: 's', kind: 'circle', side: 1 });
  return [single, several, found];
}

export const filters: Filter<Post>[] = [
  { likes: { $gt: 1, $not: { $in: [5, null] } }, createdAt: { $lt: new Date() } },
  { 'links.url': 'a', 'links.0.seen': { $exists: true }, tags: 'a' },
  { 'counts.any': 1, 'extra.any.path': true, 'thread.replies.text': 'a' },
  { $and: [{ userId: 'u' }], $not: { likes: 1 } },
  // @ts-expect-error -- no such key
  { lieks: 1 },
  // @ts-expect-error -- no such path
  { 'links.href': 'a' },
  // @ts-expect-error -- not a number
  { likes: { $gt: '1' } },
  // @ts-expect-error -- no such operator
  { likes: { $mod: 2 } },
];

export async function others(error: unknown): Promise<unknown> {
  await repo.post.find({}, { sort: { likes: -1, updatedAt: 1 }, limit: 1, after: post });
  // @ts-expect-error -- no such key
  await repo.post.find({}, { sort: { lieks: 1 } });

  const count = (tx: Transaction<typeof models>) => tx.post.count();
  const total = await repo.as('u').transaction(count);
  exact<typeof total, number>(true);
  await count(repo);
  // @ts-expect-error -- only the repository closes
  await repo.transaction((tx) => tx.close());

  const { removed } = await repo.user.planRemoval('u');
  exact<(typeof removed)[number]['model'], 'user' | 'post' | 'shape'>(true);

  await repo.migrate({ user: (old: { id: string }) => ({ id: old.id, name: '' }) });
  // @ts-expect-error -- name is missing
  await repo.migrate({ user: (old: { id: string }) => old });

  const rows = await repo.sql<{ n: number }>`select 1 as n from ${repo.post}`;
  exact<typeof rows, { n: number }[]>(true);
  if (isRepositoryError(error)) exact<typeof error.model, string | undefined>(true);
  return [total, removed, rows];
}
