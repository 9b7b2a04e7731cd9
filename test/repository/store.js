// One database for all tests: PGlite, or the server of `npm run test:postgres` or `test:mongodb`.
import { PGlite } from '@electric-sql/pglite';
import { MongoClient } from 'mongodb';
import pg from 'pg';
import { array, integer, opt, string, unwrap } from 'holdtrue';
import { idOf, openRepository } from 'holdtrue/repository';
import { assert } from '../support/referee.js';
import { skipPostgresTests } from './mongodb/postgres-only.js';

export const url = process.env.HOLDTRUE_POSTGRES;
export const mongoUrl = process.env.HOLDTRUE_TEST_MONGODB;

if (mongoUrl) before(skipPostgresTests);

export const blog = {
  user: { id: idOf('user'), name: string, postIds: opt(array(idOf('post'))) },
  post: { id: idOf('post'), title: string, likes: integer.min(0), userId: idOf('user') },
};

let client;
let namespaces = 0;

function newClient() {
  if (mongoUrl) return new MongoClient(mongoUrl, { monitorCommands: true });
  return url ? new pg.Pool({ connectionString: url }) : new PGlite();
}

export const sharedClient = () => (client ??= newClient());

after(() => (url ? client?.end() : client?.close()));

export const newNamespace = () => `test_${process.pid}_${++namespaces}`;

/** A repository with empty tables, unless the options name a namespace. */
export const open = (models, options) =>
  openRepository(models, { client: sharedClient(), namespace: newNamespace(), ...options });

export const newPost = (id, userId = 'u1') => ({ id, title: `Title of ${id}`, likes: 0, userId });

/** The blog with the users u1 and u2, and the posts p1 and p2 of u1. */
export async function openBlog(options) {
  const repo = await open(blog, options);
  await repo.user.insert([
    { id: 'u1', name: 'One' },
    { id: 'u2', name: 'Two' },
  ]);
  await repo.post.insert([newPost('p1'), newPost('p2')]);
  return repo;
}

/** A record without its stamps. */
export function dataOf(record) {
  const data = { ...unwrap(record) };
  for (const stamp of ['createdAt', 'updatedAt', 'createdBy', 'updatedBy']) delete data[stamp];
  return data;
}

export const idsOf = (records) => records.map(({ id }) => id);

/** For each record of a collection, the value of one key. */
export async function column(collection, key) {
  const records = await collection.find();
  return Object.fromEntries(records.map((record) => [record.id, unwrap(record)[key]]));
}

/** Asserts that a call rejects with this code, message and path. */
export async function rejects(promise, code, message, path) {
  const error = await promise.then(
    () => new Error(`Expected ${code}, but the call succeeded`),
    (thrown) => thrown,
  );
  if (error.code !== code) throw error;
  if (message instanceof RegExp) assert.match(error.message, message);
  else if (message !== undefined) assert.equals(error.message, message);
  if (path) assert.equals(error.issues[0].path, path);
  if (path && code !== 'E_SCHEMA') assert.equals(error.path, path);
  return error;
}
