// Times holdtrue/repository on MongoDB against the bare driver and Mongoose, all at the write concern
// majority, and a large collection against a small one.
//
//   node scripts/mongodb.js node bench/repository-mongodb.js
import { cpus } from 'node:os';
import { MongoClient } from 'mongodb';
import mongoose from 'mongoose';
import { array, integer, opt, string } from 'holdtrue';
import { idOf, openRepository } from 'holdtrue/repository';
import { heading, isSmoke, report, spread } from './repository-measure.js';

const [SMALL, LARGE] = isSmoke ? [200, 2000] : [10_000, 100_000];
const POSTS_PER_USER = 5;
const PAGE = 100;

const url = process.env.HOLDTRUE_TEST_MONGODB;
if (!url)
  throw new Error('Run this with: node scripts/mongodb.js node bench/repository-mongodb.js');
const client = new MongoClient(url, { w: 'majority' });

const user = { id: idOf('user'), name: string };
const post = { id: idOf('post'), title: string, likes: integer.min(0), userId: string };
const referring = { user, post: { ...post, userId: idOf('user') } };
const paired = { ...referring, user: { ...user, postIds: opt(array(idOf('post'))) } };

const newPost = (id, n, size) => {
  const userId = `u${n % (size / POSTS_PER_USER)}`;
  return { id, title: `Post ${n}`, likes: n, userId };
};
const postsOf = (size) => Array.from({ length: size }, (_, n) => newPost(`p${n}`, n, size));
const like = (record) => record.likes++;

async function withRepository(namespace, models, size) {
  const repo = await openRepository(models, { client, namespace, indexes: { post: ['likes'] } });
  const length = size / POSTS_PER_USER;
  await repo.user.insert(Array.from({ length }, (_, n) => ({ id: `u${n}`, name: `User ${n}` })));
  const posts = postsOf(size);
  for (let n = 0; n < size; n += 5000) await repo.post.insert(posts.slice(n, n + 5000));
  const page = (likes) =>
    repo.post.find({ likes: { $gte: likes } }, { sort: { likes: 1 }, limit: PAGE });
  return { ...repo.post, page };
}

/** The same documents and index. Its update loses no other: it writes only over what it has read. */
async function withDriver() {
  const posts = client.db('driver').collection('post');
  await posts.createIndex({ likes: 1, _id: 1 });
  const documentOf = ({ id, ...rest }, now = new Date()) => ({
    _id: id,
    ...rest,
    createdAt: now,
    updatedAt: now,
  });
  await posts.insertMany(postsOf(SMALL).map((record) => documentOf(record)));
  return {
    get: (id) => posts.findOne({ _id: id }),
    insert: (record) => posts.insertOne(documentOf(record)),
    async update(id, change) {
      const document = await posts.findOne({ _id: id });
      const filter = { _id: id, updatedAt: document.updatedAt };
      change(document);
      await posts.replaceOne(filter, { ...document, updatedAt: new Date() });
    },
    page: (likes) =>
      posts.find({ likes: { $gte: likes } }, { sort: { likes: 1, _id: 1 }, limit: PAGE }).toArray(),
  };
}

async function withMongoose(connection) {
  const text = { type: String, required: true };
  const likes = { type: Number, required: true, min: 0 };
  const schema = new mongoose.Schema(
    { _id: text, title: text, likes, userId: text },
    { timestamps: true, optimisticConcurrency: true },
  );
  const Post = connection.model('post', schema.index({ likes: 1, _id: 1 }));
  await Post.init();
  const documentOf = ({ id, ...rest }) => ({ _id: id, ...rest });
  await Post.insertMany(postsOf(SMALL).map(documentOf));
  return {
    get: (id) => Post.findById(id).exec(),
    insert: (record) => Post.create(documentOf(record)),
    async update(id, change) {
      const document = await Post.findById(id);
      change(document);
      await document.save();
    },
    page: (from) =>
      Post.find({ likes: { $gte: from } })
        .sort({ likes: 1, _id: 1 })
        .limit(PAGE)
        .exec(),
  };
}

/** Each reads the title of what it gets. */
const WORKS = {
  get: async (posts, call, size) => (await posts.get(`p${spread(call, size)}`)).title,
  'a page of 100': async (posts, call, size) =>
    (await posts.page(spread(call, size - PAGE))).map(({ title }) => title),
  update: (posts, call, size) => posts.update(`p${spread(call, size)}`, like),
  insert: (posts, call, size) => posts.insert(newPost(`n${call}`, call, size)),
};

async function compare(contenders, names = Object.keys(WORKS), ending = '') {
  for (const name of names) {
    const calls = contenders.map(
      ([posts, size = SMALL]) =>
        (call) =>
          WORKS[name](posts, call, size),
    );
    await report(name + ending, calls, isSmoke ? 2 : 25);
  }
}

const { version } = await client.db('admin').command({ buildInfo: 1 });
console.log(`Node ${process.version}, MongoDB ${version}, ${cpus()[0].model}`);
const connection = await mongoose
  .createConnection(url, { dbName: 'mongoose', w: 'majority' })
  .asPromise();

heading('holdtrue', 'driver', 'Mongoose');
const plain = await withRepository('plain', { user, post }, SMALL);
await compare([[plain], [await withDriver()], [await withMongoose(connection)]]);

heading('holdtrue', 'with no reference');
for (const [name, models] of Object.entries({ reference: referring, pair: paired })) {
  const contenders = [
    await withRepository(name, models, SMALL),
    await withRepository(`no_${name}`, { user, post }, SMALL),
  ];
  await compare(
    contenders.map((posts) => [posts]),
    ['insert'],
    `, with a ${name}`,
  );
}

heading(`${LARGE} posts`, `${SMALL} posts`);
await compare([
  [await withRepository('large', referring, LARGE), LARGE],
  [await withRepository('small', referring, SMALL), SMALL],
]);
await Promise.all([client.close(), connection.close()]);
