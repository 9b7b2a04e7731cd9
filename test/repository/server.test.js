import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import pg from 'pg';
import { openRepository } from 'holdtrue/repository';
import { assert } from '../support/referee.js';
import { blog, column, dataOf, idsOf, newNamespace, newPost } from './store.js';
import { open, openBlog, rejects, sharedClient, url } from './store.js';
import { models, startWorker } from './workers.js';

/** A function that resolves for all its callers once this many have called it. */
function barrier(count) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  return () => (--count === 0 ? release() : released);
}

(url ? describe : describe.skip)('repository: on a server (npm run test:postgres)', function () {
  this.timeout(300_000);

  it('loses no update and leaves no reference dangling among eight processes', async () => {
    const namespace = newNamespace();
    const repo = await open(models, { namespace });
    await repo.counter.insert({ id: 'shared', count: 0 });
    const start = (_, seed) => startWorker('race', { url, namespace }, seed);
    const workers = await Promise.all(Array.from({ length: 8 }, start));
    await Promise.all(workers.map(({ kill }) => kill()));

    assert.equals(new Set(workers.flatMap(({ output }) => output.split(','))).size, 12);
    assert.equals((await repo.counter.get('shared')).count, 8 * 150);
    async function linksOf(model, path) {
      const held = Object.entries(await column(repo[model], path));
      return held.flatMap(([id, targets = []]) => [targets].flat().map((target) => [id, target]));
    }
    const sorted = (links) => [...new Set(links.map(String))].sort();
    for (const { from, path, to, inverse } of repo.relations) {
      const links = await linksOf(from, path);
      const ids = idsOf(await repo[to].find());
      assert.equals(
        links.filter(([, target]) => !ids.includes(target)),
        [],
      );
      if (!inverse) continue;
      const back = (await linksOf(to, inverse)).map((link) => link.reverse());
      assert.equals(sorted(links), sorted(back));
    }
  });

  it('is opened by many at once', async () => {
    const namespace = newNamespace();
    const repos = await Promise.all(Array.from({ length: 8 }, () => open(models, { namespace })));
    await Promise.all(repos.map((repo, i) => repo.user.insert({ id: `u${i}` })));
    assert.equals(await repos[0].user.count(), 8);
  });

  it('keeps nothing of a transaction whose process is killed', async () => {
    const namespace = newNamespace();
    await (await startWorker('hang', { url, namespace })).kill();
    const repo = await open(models, { namespace });
    assert.equals((await repo.user.find()).map(dataOf), [{ id: 'committed' }]);
    await repo.post.insert({ id: 'pending', userId: 'committed', tagIds: [] });
  });

  it('refuses the later of a removal and a new reference', async () => {
    const repo = await open(models);
    await repo.user.insert({ id: 'u' });
    await repo.post.insert(['a', 'b'].map((id) => ({ id, userId: 'u', tagIds: [] })));
    const refer = (to, postId) => to.note.insert({ id: postId, postId });

    /** Starts `later` while the transaction of `earlier` is open, and commits when it waits. */
    async function race(earlier, later) {
      const meet = barrier(2);
      const transaction = repo.transaction(async (tx) => {
        await earlier(tx);
        await meet();
        const waiting = 'select from pg_locks where not granted';
        while ((await sharedClient().query(waiting)).rowCount === 0);
      });
      await meet();
      return later().finally(() => transaction);
    }
    const removeA = () => repo.post.remove('a');
    const referToB = () => refer(repo, 'b');
    await rejects(
      race((tx) => refer(tx, 'a'), removeA),
      'E_REFERENCED',
    );
    await rejects(
      race((tx) => tx.post.remove('b'), referToB),
      'E_MISSING_REFERENCE',
    );
  });

  it('ends one of two deadlocked transactions with a conflict', async () => {
    const repo = await openBlog();
    const meet = barrier(2);
    const likeBoth = (first, second) =>
      repo.transaction(async (tx) => {
        await tx.post.update(first, (post) => post.likes++);
        await meet();
        await tx.post.update(second, (post) => post.likes++);
      });
    const results = await Promise.allSettled([likeBoth('p1', 'p2'), likeBoth('p2', 'p1')]);
    assert.equals(results.map(({ reason }) => reason?.code).sort(), ['E_CONFLICT', undefined]);
    assert.equals(await column(repo.post, 'likes'), { p1: 1, p2: 1 });
  });

  it('runs an update again after a deadlock', async () => {
    const repo = await openBlog();
    const meet = barrier(2);
    let calls = 0;
    const after = (change) => async (record) => {
      if (++calls <= 2) await meet();
      change(record);
    };
    const move = after((post) => (post.userId = 'u2'));
    const take = after((user) => (user.postIds = ['p1']));
    await Promise.all([repo.post.update('p1', move), repo.user.update('u2', take)]);
    assert.equals(calls, 3);
    assert.equals(await column(repo.user, 'postIds'), { u1: ['p2'], u2: ['p1'] });
  });

  it("works with a pool's own settings, and without prepared statements", async () => {
    const client = new pg.Pool({
      connectionString: url,
      max: 1,
      options: '-c default_transaction_isolation=serializable -c timezone=Asia/Tokyo',
      types: { getTypeParser: () => String },
    });
    const repo = await openBlog({ client, prepare: false });
    const post = await repo.post.update('p1', async (p) => (p.likes = await repo.user.count()));
    assert.equals([post.likes, await repo.post.count({ updatedAt: post.updatedAt })], [2, 1]);
    assert.equals(await repo.sql`select name from pg_prepared_statements`, []);
    await client.end();
  });

  describe('a dropped connection', () => {
    const sockets = new Set();
    let proxy;
    let client;
    let repo;

    beforeEach(async () => {
      const { host, port, user, password, database } = new pg.Client(url);
      proxy = createServer((near) => {
        const far = connect(port, host);
        for (const socket of [near, far]) sockets.add(socket.on('error', () => {}));
        near.pipe(far).pipe(near);
      }).listen(0, '127.0.0.1');
      await once(proxy, 'listening');
      const login = { user, password, database };
      client = new pg.Pool({ host: '127.0.0.1', port: proxy.address().port, ...login });
      repo = await openBlog({ client });
    });
    afterEach(async () => {
      await client.end();
      proxy.close();
    });

    /** Resolves when the pool has let go of a connection. */
    function drop() {
      for (const socket of sockets) socket.destroy();
      return new Promise((resolve) => client.once('remove', resolve));
    }

    it('is an error for the transaction that had it', async () => {
      const transaction = repo.transaction(async (tx) => {
        await tx.post.insert(newPost('p3'));
        drop();
      });
      await rejects(transaction, 'E_CONNECTION');
      assert.equals(await repo.post.count(), 2);
    });

    it('is an error for the statement that had it', async () => {
      const sleeping = repo.sql`select pg_sleep(1)`;
      drop();
      await rejects(sleeping, 'E_CONNECTION');
      await rejects(repo.sql`select pg_terminate_backend(pg_backend_pid())`, 'E_CONNECTION');
      assert.equals(await repo.post.count(), 2);
    });

    it('is one error, however many were lost with it', async () => {
      await Promise.all([1, 2, 3, 4].map(() => repo.sql`select pg_sleep(0.01)`));
      // Each of these connections only learns that it is lost when it is next used.
      for (const socket of sockets)
        socket
          .unpipe()
          .on('data', () => socket.destroy())
          .resume();
      await rejects(repo.post.count(), 'E_CONNECTION');
      assert.equals(await repo.post.count(), 2);
    });

    it('is replaced if it was idle', async () => {
      await drop();
      assert.equals(await repo.post.count(), 2);
    });

    it('is an error at opening', async () => {
      const { port } = proxy.address();
      proxy.removeAllListeners('connection').on('connection', (socket) => socket.destroy());
      const opening = openRepository(blog, { url: `postgresql://nobody@127.0.0.1:${port}` });
      await rejects(opening, 'E_CONNECTION', /^The connection to the database failed: /);
    });
  });
});
