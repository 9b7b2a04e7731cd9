import { deepEqual } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { Binary, BSON, Decimal128, MongoClient, ObjectId } from 'mongodb';
import * as v from 'holdtrue';
import { idOf, openRepository } from 'holdtrue/repository';
import { assert, refute } from '../../support/referee.js';
import { fill, models, options, records } from '../format-1.js';
import { blog, dataOf, idsOf, mongoUrl, newNamespace, newPost, open } from '../store.js';
import { openBlog, rejects, sharedClient } from '../store.js';
import { commandsOf, describeOnMongoDB } from './suite.js';

const openBox = async (value = v.unknown, more) =>
  (await open({ box: { id: idOf('box'), value } }, more)).box;

describeOnMongoDB('documents', () => {
  it('are plain, in a collection with the name of their model', async () => {
    const repo = await openBlog();
    const { createdAt, updatedAt } = await repo.as('u1').user.update('u1', (u) => (u.name = 'A'));
    await repo.transaction((tx) => tx.user.update('u1', () => {}));
    const { collection, session } = repo.user.mongo();
    assert.equals([collection.collectionName, session], ['user', undefined]);
    assert.equals(await collection.findOne({ _id: 'u1' }), {
      ...{ _id: 'u1', name: 'A', postIds: ['p1', 'p2'] },
      ...{ createdAt: new Date(+createdAt), updatedAt: new Date(+updatedAt), updatedBy: 'u1' },
    });
  });

  it('hold ObjectId, Decimal128 and Binary as themselves', async () => {
    const value = {
      owner: v.instance(ObjectId),
      price: v.instance(Decimal128),
      file: v.instance(Binary),
    };
    const box = await openBox(value, { unique: { box: ['value.owner'] } });
    const make = (n) => ({
      owner: new ObjectId(String(n).repeat(24)),
      price: new Decimal128(`${n * 5}.10`),
      file: new Binary(Buffer.from([n])),
    });
    await box.insert([1, 2].map((n) => ({ id: `b${n}`, value: make(n) })));
    deepEqual(v.unwrap(await box.get('b1')).value, make(1));
    for (const [key, operand] of Object.entries(make(1))) {
      const path = `value.${key}`;
      assert.equals(idsOf(await box.find({ [path]: operand })), ['b1']);
      assert.equals(idsOf(await box.find({ [path]: { $gt: operand } })), ['b2']);
      assert.equals(idsOf(await box.find({}, { sort: { [path]: 1 }, after: 'b1' })), ['b2']);
    }
    const { price } = make(3);
    deepEqual(
      (await box.update('b1', (record) => (record.value.price = price))).value.price,
      price,
    );
    await rejects(box.replace({ id: 'b2', value: make(1) }), 'E_DUPLICATE');
  });

  it('store a Binary that an update has changed in place', async () => {
    const box = await openBox(v.instance(Binary));
    await box.insert({ id: 'b', value: new Binary(Buffer.from('a'), 128) });
    await box.update('b', ({ value }) => value.put(98));
    const { value } = await box.get('b');
    assert.equals([value.toString(), value.sub_type], ['ab', 128]);
  });

  it("keep bigints without the driver's useBigInt64, which makes its monitor throw at a step-down", async () => {
    const box = await openBox(v.unknown);
    const value = [1n, { least: -(2n ** 63n) }, new Set([2n]), new Map([[3n, 4n]]), 5];
    await box.insert({ id: 'b', value });
    await box.update('b', (record) => record.value[0]++);
    deepEqual(dataOf(await box.get('b')).value, value.with(0, 2n));
    assert.isFalse(box.mongo().collection.bsonOptions.useBigInt64);
  });

  it('keep and find any key', async () => {
    const keys = ['_id', '_types', '_lock', '_bsontype', '$a', 'a.b', '%24', '100%', '', '0'];
    const fields = Object.fromEntries(keys.map((key) => [key, v.setOf(v.string)]));
    const { box } = await open({ box: { id: idOf('box'), ...fields } });
    const record = { id: 'b', ...Object.fromEntries(keys.map((key) => [key, new Set([key])])) };
    await box.insert(record);
    deepEqual(dataOf(await box.get('b')), record);
    for (const key of keys) assert.equals(await box.count({ [key]: key }), 1);
  });

  it('take null for no value in a unique key', async () => {
    const box = await openBox(v.opt(v.nullable(v.string)), { unique: { box: ['value'] } });
    await box.insert([
      { id: 'a' },
      { id: 'b' },
      { id: 'c', value: null },
      { id: 'd', value: null },
    ]);
    assert.equals(await box.count({ value: null }), 4);
  });

  it('have the limits of the server', async () => {
    const repo = await open({ box: { id: idOf('box'), value: v.unknown } });
    const nest = (depth, wrap) => (depth ? wrap(nest(depth - 1, wrap)) : 1);
    await repo.transaction(async ({ box }) => {
      await rejects(box.insert({ id: 'a', value: 'x'.repeat(2 ** 24) }), 'E_UNSTORABLE', /16 MB/);
      await rejects(
        box.insert({ id: 'a', value: nest(100, (a) => [a]) }),
        'E_UNSTORABLE',
        /100 levels/,
      );
    });
    for (const value of ['x'.repeat(2 ** 24 - 100), nest(99, (a) => [a])]) {
      await repo.box.upsert({ id: 'a' });
      await repo.box.replace({ id: 'a', value });
      await repo.box.update('a', (record) => delete record.value);
    }
    await rejects(repo.box.find({ value: 2n ** 200n }), 'E_ARGUMENT', /34 digits/);
  });

  it('are written with a majority, whatever the client says', async () => {
    const repo = await openBlog();
    const commands = await commandsOf(async () => {
      await repo.user.insert({ id: 'u3', name: 'C' });
      await repo.user.update('u3', (user) => (user.name = 'D'));
      await repo.post.insert(newPost('p3'));
    });
    const final = commands.filter(
      (c) => c.commitTransaction || (!c.find && c.autocommit !== false),
    );
    assert.equals(
      final.map(({ writeConcern }) => writeConcern.w),
      Array(3).fill('majority'),
    );
  });
});

describeOnMongoDB('format 1', () => {
  // It stands for databases in use: never change it or make it again.
  const file = new URL('format-1.json', import.meta.url);
  const fixture = () => BSON.EJSON.parse(readFileSync(file, 'utf8'), { relaxed: false });

  async function dump(namespace) {
    const contents = {};
    const collections = await sharedClient().db(namespace).collections();
    for (const collection of collections.sort((a, b) => (a.namespace < b.namespace ? -1 : 1))) {
      const documents = await collection
        .find({}, { sort: { _id: 1 }, promoteValues: false })
        .toArray();
      const indexes = (await collection.indexes({ promoteValues: false })).slice(1);
      contents[collection.collectionName] = { documents, indexes };
    }
    return contents;
  }
  const timeless = (contents) =>
    BSON.EJSON.stringify(contents, (key, value) => (/^(cre|upd)atedAt$/.test(key) ? 0 : value));

  it('is what this version writes', async () => {
    const namespace = newNamespace();
    await fill(await open(models, { ...options, namespace }));
    assert.equals(timeless(await dump(namespace)), timeless(fixture()));
  });

  it('opens whole, and a newer format does not', async () => {
    const database = sharedClient().db(options.namespace);
    for (const [name, { documents, indexes }] of Object.entries(fixture())) {
      await database.collection(name).insertMany(documents);
      if (indexes.length > 0) await database.command({ createIndexes: name, indexes });
    }
    const repo = await open(models, options);
    for (const name of Object.keys(models)) {
      deepEqual((await repo[name].find()).map(dataOf), records[name]);
    }
    await rejects(repo.user.insert({ ...records.user[0], id: 'u3' }), 'E_DUPLICATE', /"email"/);
    await rejects(repo.user.remove('u2'), 'E_REFERENCED', /reading list "r1"/);

    await database.collection('_format').updateOne({}, { $set: { version: 2 } });
    await rejects(open(models, options), 'E_FORMAT', /have format 2, and this version/);
  });
});

describeOnMongoDB('opening', () => {
  it('takes the database from the option, the URL or the client', async () => {
    const named = (name) => mongoUrl.replace('/?', `/${name}?`);
    const clients = ['', 'test', 'shop'].map((name) => new MongoClient(named(name)));
    for (const [given, name] of [
      [{ url: mongoUrl }, 'holdtrue'],
      [{ url: named('my-shop') }, 'my-shop'],
      [{ url: named('shop'), namespace: 'other' }, 'other'],
      ...['holdtrue', 'test', 'shop'].map((each, i) => [{ client: clients[i] }, each]),
    ]) {
      const repo = await openRepository(blog, given);
      assert.equals(repo.user.mongo().collection.dbName, name);
      await repo.close();
    }
    await Promise.all(clients.map((client) => client.close()));
  });

  it('leaves alone a collection that is not its own', async () => {
    const namespace = newNamespace();
    await sharedClient().db(namespace).collection('user').insertOne({ name: 'A' });
    await rejects(open(blog, { namespace }), 'E_DATABASE', /"user" already exists/);
  });

  it('shows no password', async () => {
    const rest = mongoUrl.slice('mongodb://'.length);
    for (const [url, code] of [
      [`mongodb://me:hunter2@${rest}`, 'E_CONNECTION'],
      [`mongodb://me:hunter2@${rest}&nonsense=1`, 'E_OPTIONS'],
      [`mongodb://me:a@hunter2@${rest}`, 'E_OPTIONS'],
      [`mongodb://me:a/hunter2@${rest}`, 'E_OPTIONS'],
      ['mongodb://me:hunter2@', 'E_OPTIONS'],
    ]) {
      refute.match(
        inspect(await rejects(openRepository(blog, { url }), code), { depth: 9 }),
        'hunter2',
      );
    }
  });

  it('has no sql', async () =>
    rejects((await openBlog()).sql`select 1`, 'E_UNSUPPORTED', /MongoDB/));
});
