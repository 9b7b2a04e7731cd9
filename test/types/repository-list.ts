import { array, literal, nullable, one, opt, setOf, string, type Infer } from 'holdtrue';
import { containing, idOf, lazyRepository } from 'holdtrue/repository';
import type { Collection, Repository, Stored } from 'holdtrue/repository';
import { exact } from './exact.js';

const models = {
  user: { id: idOf('user'), name: string },
  tag: { id: idOf('tag') },
  post: {
    id: idOf('post'),
    title: string,
    userId: idOf('user'),
    editorId: opt(nullable(idOf('user'))),
    tagIds: opt(setOf(idOf('tag'))),
    lines: array({ tagId: idOf('tag') }),
    about: one(
      { is: literal('user'), ref: idOf('user') },
      { is: literal('tag'), ref: idOf('tag') },
    ),
  },
};
type User = Stored<Infer<typeof models.user>>;
type Tag = Stored<Infer<typeof models.tag>>;
type Post = Infer<typeof models.post>;

const repo = lazyRepository(models, () => ({ path: 'data', indexes: { post: ['title'] } }));
exact<typeof repo, Repository<typeof models>>(true);

export const posts: Collection<Post, 'post'> = repo.post;

export async function including(): Promise<unknown> {
  const [post] = await repo.post.find(
    { title: containing('a'), tagIds: { $all: ['t'] } },
    {
      skip: 1,
      include: {
        author: 'userId',
        editor: 'editorId',
        tags: 'tagIds',
        lineTags: 'lines.tagId',
        topic: 'about.ref',
      },
    },
  );
  exact<typeof post.author, User>(true);
  exact<typeof post.editor, User | undefined>(true);
  exact<typeof post.tags, readonly Tag[]>(true);
  exact<typeof post.lineTags, readonly Tag[]>(true);
  exact<typeof post.topic, User | Tag>(true);

  const name = (await repo.post.get('p', { include: { author: 'userId' } }))?.author.name;
  exact<typeof name, string | undefined>(true);
  // @ts-expect-error -- not a reference
  await repo.post.get('p', { include: { author: 'title' } });

  const all = await Promise.all(['p'].map(repo.post.get));
  exact<typeof all, (Stored<Post> | undefined)[]>(true);
  return [post, name, all];
}

export async function writing(): Promise<number> {
  await repo.user.replace({ id: 'u', name: 'A', updatedAt: '2026-01-01T00:00:00.000Z' });
  await repo.user.upsert({ id: 'u', name: 'A' });
  await repo.migrate({}, { drop: { user: ['phone', ['name', 'phone']] } });
  const { collection, ...options } = repo.user.mongo();
  await collection.findOne({ _id: 'u' }, options);
  // @ts-expect-error -- no such key
  await repo.user.updateMany({}, (user) => (user.nmae = 'B'));
  return repo.user.updateMany({ name: { $regex: /a/i } }, (user) => (user.name = 'B'));
}
