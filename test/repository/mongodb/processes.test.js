import { openRepository } from 'holdtrue/repository';
import { assert } from '../../support/referee.js';
import { assertConsistent } from '../consistency.js';
import { dataOf, mongoUrl, newNamespace, open, rejects } from '../store.js';
import { models, startWorker } from '../workers.js';
import { startServers } from './servers.js';
import { admin, describeOnMongoDB, openTransactions } from './suite.js';

describeOnMongoDB('many processes', () => {
  it('lose no update and leave no reference dangling', async () => {
    const namespace = newNamespace();
    const repo = await open(models, { namespace });
    await repo.counter.insert({ id: 'shared', count: 0 });
    const start = (_, seed) => startWorker('race', { url: mongoUrl, namespace }, seed);
    const workers = await Promise.all(Array.from({ length: 8 }, start));
    await Promise.all(workers.map(({ kill }) => kill()));

    assert.equals(new Set(workers.flatMap(({ output }) => output.split(','))).size, 12);
    assert.equals((await repo.counter.get('shared')).count, 8 * 150);
    await assertConsistent(repo);
  });

  it('open at once', async () => {
    const options = { namespace: newNamespace(), unique: { counter: ['count'] } };
    const openAndWrite = async (_, i) => (await open(models, options)).user.insert({ id: `u${i}` });
    await Promise.all(Array.from({ length: 8 }, openAndWrite));
    assert.equals(await (await open(models, options)).user.count(), 8);
  });

  it('leave nothing of a transaction when they are killed', async () => {
    const namespace = newNamespace();
    const worker = await startWorker('hang', { url: mongoUrl, namespace });
    await worker.kill();
    const repo = await open(models, { namespace });
    assert.equals((await repo.user.find()).map(dataOf), [{ id: 'committed' }]);
    // The server would end the transaction after its lifetime.
    for (const session of await openTransactions()) await admin({ killSessions: [session] });
    await repo.post.insert({ id: 'pending', userId: 'committed', tagIds: [] });
    await assertConsistent(repo);
  });
});

describeOnMongoDB('servers of their own', () => {
  let servers;
  afterEach(() => servers.stop());

  /** Writes from several callers while `disturb` runs. What was reported as stored has to be. */
  async function writeDuring(disturb) {
    const repo = await openRepository(models, { url: servers.url });
    await repo.counter.insert({ id: 'shared', count: 0 });
    await repo.user.insert({ id: 'u' });
    const done = { increments: 0, posts: [], unknown: 0 };
    let goal = Infinity;
    async function write(_, caller) {
      for (let i = 0; done.increments < goal; i++) {
        try {
          await repo.counter.update('shared', (counter) => counter.count++);
          done.increments++;
          const post = await repo.post.insert({ id: `p${caller}-${i}`, userId: 'u', tagIds: [] });
          done.posts.push(post.id);
        } catch (error) {
          if (error.code !== 'E_CONNECTION' && error.code !== 'E_CONFLICT') throw error;
          done.unknown++;
        }
      }
    }
    const writing = Promise.all(Array.from({ length: 4 }, write));
    try {
      await Promise.race([writing, repo.counter.update('shared', () => {}).then(disturb)]);
    } finally {
      goal = done.increments + 20;
      await writing;
    }
    const { count } = await repo.counter.get('shared');
    assert.isTrue(count >= done.increments && count <= done.increments + done.unknown);
    assert.equals(await repo.post.count({ id: { $in: done.posts } }), done.posts.length);
    await assertConsistent(repo);
    await repo.close();
  }

  it('are refused if they are standalone', async () => {
    servers = await startServers(0);
    const error = await rejects(openRepository(models, { url: servers.url }), 'E_UNSUPPORTED');
    assert.match(error.hint, /mongod --replSet[^]*rs\.initiate\(\)/);
  });

  it('lose nothing when they are killed', async () => {
    servers = await startServers(1);
    await writeDuring(async () => {
      const server = await servers.primary();
      await server.kill();
      await server.start();
      await servers.primary();
    });
  });

  it('lose nothing when the primary of three steps down, and the next is killed', async () => {
    servers = await startServers(3);
    await writeDuring(async () => {
      await (await servers.primary()).command({ replSetStepDown: 11, force: true });
      await (await servers.primary()).kill();
      await servers.primary();
    });
  });
});
