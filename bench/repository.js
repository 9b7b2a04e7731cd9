// Times holdtrue/repository against hand-written pg calls, and a large table against a small one.
// It runs on the throwaway server of `npm run bench:repository`. With --smoke it only shows that it runs.
import { cpus } from 'node:os';
import pg from 'pg';
import { array, integer, opt, string } from 'holdtrue';
import { idOf, openRepository } from 'holdtrue/repository';
import { handWritten } from './repository-by-hand.js';
import { heading, isSmoke, report, spread } from './repository-measure.js';

const [SMALL, LARGE] = isSmoke ? [200, 2000] : [10_000, 1_000_000];
const POSTS_PER_USER = 5;

const connectionString = process.env.HOLDTRUE_POSTGRES;
if (!connectionString) throw new Error('Run this with: npm run bench:repository');
const pool = new pg.Pool({ connectionString, max: 1 });

const user = { id: idOf('user'), name: string };
const post = { id: idOf('post'), title: string, likes: integer.min(0), userId: idOf('user') };
const pairedUser = { ...user, postIds: opt(array(idOf('post'))) };

const newPost = (id, n, users) => ({ id, title: `Post ${n}`, likes: n, userId: `u${n % users}` });

async function compareWithHandWritten(isPaired) {
  const users = SMALL / POSTS_PER_USER;
  const name = isPaired ? 'paired' : 'single';
  const models = { user: isPaired ? pairedUser : user, post };
  const repo = await openRepository(models, { client: pool, namespace: name });
  const stores = [
    repo,
    await handWritten(pool, `${name}_plain`, { isPaired, prepares: false }),
    await handWritten(pool, `${name}_prepared`, { isPaired, prepares: true }),
  ];
  for (const store of stores) {
    for (let i = 0; i < users; i++) await store.user.insert({ id: `u${i}`, name: `User ${i}` });
    for (let i = 0; i < SMALL; i++) await store.post.insert(newPost(`p${i}`, i, users));
  }
  await pool.query('vacuum analyze');

  const anyId = (call) => `p${spread(call, SMALL)}`;
  const each = (work) => stores.map((store) => (call) => work(store.post, call));
  const insert = each((posts, call) => posts.insert(newPost(`n${call}`, call, users)));
  if (isPaired) return report('insert, with a pair', insert);
  const get = each(async (posts, call) => (await posts.get(anyId(call))).title);
  const update = each((posts, call) => posts.update(anyId(call), (record) => record.likes++));
  await report('get', get);
  await report('insert', insert);
  await report('update', update);
  await compareManyRows(stores, models, name);
}

async function compareManyRows(stores, models, name) {
  const [repo] = stores;
  const [byHand, prepared] = stores.slice(1).map((store) => store.post);
  const like = (record) => record.likes++;
  const some = { id: { $gte: 'p1', $lt: 'p28' } };
  const likeSome = (posts) => () => posts.likeBetween('p1', 'p28');
  const updates = [() => repo.post.updateMany(some, like), likeSome(byHand), likeSome(prepared)];
  await report(`updateMany of ${await repo.post.count(some)}`, updates, 1);

  await pool.query('vacuum full analyze');
  const counts = {
    'count by a number': [{ likes: { $gte: SMALL / 2 } }, 'countPopular', SMALL / 2],
    'count by a string': [{ title: 'Post 7' }, 'countTitled', 'Post 7'],
  };
  for (const [title, [filter, method, value]] of Object.entries(counts)) {
    const others = [byHand, prepared].map((posts) => () => posts[method](value));
    await report(title, [() => repo.post.count(filter), ...others], 2);
  }
  const indexes = { post: ['likes'] };
  const indexed = await openRepository(models, { client: pool, namespace: name, indexes });
  for (const posts of [byHand, prepared]) await posts.indexLikes();
  await pool.query('vacuum analyze');
  const popular = () => indexed.post.count({ likes: { $gte: SMALL / 2 } });
  const others = [byHand, prepared].map((posts) => () => posts.countPopular(SMALL / 2));
  await report('count by an index', [popular, ...others], 2);
}

/** A blog of this many posts. SQL fills it, since a million records are not what is timed. */
async function filledBlog(size) {
  const users = size / POSTS_PER_USER;
  const repo = await openRepository(
    { user: pairedUser, post: { ...post, words: array(string) } },
    { client: pool, namespace: `blog_${size}`, indexes: { post: ['likes', 'words'] } },
  );
  await repo.sql`
    with users as (
      insert into ${repo.user} (id, data)
      select 'u' || n, json_build_object('id', 'u' || n, 'name', 'User ' || n, 'postIds',
        array(select 'p' || p from generate_series(n, ${size}::int - 1, ${users}::int) p))
      from generate_series(0, ${users}::int - 1) n
    )
    insert into ${repo.post} (id, data)
    select 'p' || n, json_build_object('id', 'p' || n, 'title', 'Post ' || n, 'likes', n,
      'userId', 'u' || n % ${users}::int, 'words', array['w' || n])
    from generate_series(0, ${size}::int - 1) n`;
  return { repo, size, users };
}

async function compareSizes() {
  const blogs = [await filledBlog(LARGE), await filledBlog(SMALL)];
  await pool.query('vacuum analyze');
  const page = { sort: { likes: 1 }, limit: 10 };
  const works = {
    get: (repo, n) => repo.post.get(`p${n}`),
    'find by an index': (repo, n) => repo.post.find({ likes: n }),
    'find a sorted page': (repo, n) => repo.post.find({ likes: { $gte: n } }, page),
    'find by an array item': (repo, n) => repo.post.find({ words: `w${n}` }, { limit: 10 }),
    'find by a reference': (repo, n, userId) => repo.post.find({ userId }),
    'planRemoval of 6 records': (repo, n, userId) => repo.user.planRemoval(userId),
  };
  for (const [name, work] of Object.entries(works)) {
    const on =
      ({ repo, size, users }) =>
      (call) =>
        work(repo, spread(call, size), `u${spread(call, users)}`);
    await report(name, blogs.map(on));
  }
}

const { rows } = await pool.query('show server_version');
console.log(`Node ${process.version}, PostgreSQL ${rows[0].server_version}, ${cpus()[0].model}`);
heading('holdtrue', 'pg', 'pg, prepared');
await compareWithHandWritten(false);
await compareWithHandWritten(true);
if (!process.argv.includes('--no-scale')) {
  heading(`${LARGE} posts`, `${SMALL} posts`);
  await compareSizes();
}
await pool.end();
