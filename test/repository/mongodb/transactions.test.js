import { setTimeout as sleep } from 'node:timers/promises';
import { string } from 'holdtrue';
import { idOf } from 'holdtrue/repository';
import { assert } from '../../support/referee.js';
import { column, idsOf, newPost, open, openBlog, rejects } from '../store.js';
import { admin, describeOnMongoDB, openTransactions } from './suite.js';

const abort = () => Promise.reject(Object.assign(new Error('Aborted'), { code: 'MINE' }));
const like = (post) => post.likes++;

const failCommand = (name, times, data) =>
  admin({
    configureFailPoint: 'failCommand',
    mode: { times },
    data: { failCommands: [name], ...data },
  });

/** Resolves when the server has ended the transactions. */
async function expiry() {
  while ((await openTransactions()).length > 0) await sleep(50);
}

describeOnMongoDB('transactions', () => {
  let repo;
  beforeEach(async () => (repo = await openBlog()));
  const likes = () => column(repo.post, 'likes');

  it('let twenty callers increment one record, however they do it', async () => {
    const ways = [
      () => repo.post.update('p1', like),
      () => repo.post.update('p1', (post) => sleep(20).then(() => like(post))),
      () => repo.transaction((tx) => tx.post.update('p1', like)),
      () => repo.post.mongo().collection.updateOne({ _id: 'p1' }, { $inc: { likes: 1 } }),
    ];
    await Promise.all(Array.from({ length: 20 }, (_, i) => ways[i % 4]()));
    assert.equals(await likes(), { p1: 20, p2: 0 });
  });

  it('let hundreds of callers add to one pair', async () => {
    await Promise.all(Array.from({ length: 200 }, (_, i) => repo.post.insert(newPost(`n${i}`))));
    assert.equals((await repo.user.get('u1')).postIds.length, 202);
  });

  it('let a long migration through beside a record that is written all the time', async () => {
    let increments = 0;
    let isDone = false;
    const slowly = (post) => sleep(200).then(() => ({ ...post, likes: post.likes + 1 }));
    const migration = repo.migrate({ post: slowly }).finally(() => (isDone = true));
    for (; !isDone; increments++) await repo.post.update('p2', like);
    await migration;
    assert.equals(await likes(), { p1: 1, p2: increments + 1 });
  });

  it('hold a record for a callback that changes only others', async () => {
    const addPost = (_, i) =>
      repo.post.update('p1', async () => {
        if ((await repo.user.count()) < 4) await repo.user.insert({ id: `n${i}`, name: '' });
      });
    await Promise.all(Array.from({ length: 8 }, addPost));
    assert.equals(await repo.user.count(), 4);
  });

  it('end with a conflict if a record stays locked', async () => {
    let waiting;
    let start;
    const other = new Promise((resolve) => (start = resolve)).then(() =>
      repo.transaction((tx) => tx.post.update('p1', like)),
    );
    await repo.transaction(async (tx) => {
      await tx.post.update('p1', like);
      start();
      waiting = await rejects(other, 'E_CONFLICT');
    });
    assert.equals(
      [waiting.message, (await likes()).p1],
      ['The transaction collided with another', 1],
    );
  });

  it('start again after a transient error, and repeat only the commit after an unknown result', async () => {
    let runs = 0;
    const run = () => repo.transaction((tx) => (runs++, tx.post.update('p1', like)));
    await failCommand('update', 1, { closeConnection: true });
    await run();
    await failCommand('commitTransaction', 1, { errorCode: 251 });
    await run();
    assert.equals(runs, 4);
    await failCommand('commitTransaction', 3, {
      writeConcernError: { code: 64, errmsg: 'timed out' },
    });
    await run();
    assert.equals([runs, (await likes()).p1], [5, 3]);
  });

  it('take a server that is no longer the primary for a lost connection', async () => {
    // The driver tries a read twice.
    await failCommand('find', 2, { errorCode: 11602 });
    await rejects(repo.post.update('p1', like), 'E_CONNECTION');
    assert.equals(await likes(), { p1: 0, p2: 0 });
  });

  it("end with a limit at the server's lifetime, and are not run again", async () => {
    const setLifetime = (seconds) =>
      admin({ setParameter: 1, transactionLifetimeLimitSeconds: seconds });
    await setLifetime(1);
    try {
      const migrate = (post) => expiry().then(() => ({ ...post, likes: 1 }));
      await rejects(repo.migrate({ post: migrate }), 'E_LIMIT', /LimitSeconds, which is 1$/);
      const change = (post) => expiry().then(() => like(post));
      await rejects(repo.post.updateMany({}, change), 'E_LIMIT');
    } finally {
      await setLifetime(60);
    }
    assert.equals(await likes(), { p1: 0, p2: 0 });
  });

  it('take in what is done with the driver', async () => {
    const add = async (tx) => {
      const { collection, session } = tx.post.mongo();
      await collection.updateMany({}, { $inc: { likes: 1 } }, { session });
    };
    await rejects(
      repo.transaction((tx) => add(tx).then(abort)),
      'MINE',
    );
    await repo.transaction(async (tx) => {
      await add(repo);
      await rejects(tx.post.insert(newPost('p1')), 'E_DUPLICATE');
    });
    await rejects(
      repo.post.update('p1', () => add(repo)),
      'E_CONFLICT',
      /has changed/,
    );
    assert.equals(await likes(), { p1: 1, p2: 1 });
  });

  it('fail as a whole where a part cannot be undone', async () => {
    const transaction = repo.transaction(async (tx) => {
      const { collection, session } = tx.post.mongo();
      await tx.post.insert(newPost('p3'));
      const inner = () => collection.deleteOne({ _id: 'p1' }, { session }).then(abort);
      await rejects(tx.transaction(inner), 'MINE');
    });
    await rejects(transaction, 'E_UNSUPPORTED', /Cannot undo a part/);
    assert.equals(idsOf(await repo.post.find()), ['p1', 'p2']);
  });

  it('fail as a whole after a duplicate that only the server knew of', async () => {
    await repo.post.mongo().collection.createIndex({ title: 1 }, { unique: true });
    const transaction = repo.transaction(async (tx) => {
      await tx.post.update('p1', like);
      await rejects(tx.post.insert({ ...newPost('p1'), id: 'p3' }), 'E_DUPLICATE');
    });
    await rejects(transaction, 'E_DUPLICATE');
    assert.equals(await likes(), { p1: 0, p2: 0 });
  });

  it('refuse the later of a removal and a new reference, and leave the stamps alone', async () => {
    const { user, post } = await open({
      user: { id: idOf('user'), name: string },
      post: { id: idOf('post'), userId: idOf('user') },
    });
    for (let i = 0; i < 60; i++) {
      const id = `r${i}`;
      const { updatedAt } = await user.insert({ id, name: '' });
      const calls = [() => user.remove(id), () => post.insert({ id, userId: id })];
      const results = await Promise.allSettled(
        calls.map((call, n) => sleep((i + n * 3) % 6).then(call)),
      );
      const kept = await user.get(id);
      const codes = kept ? ['E_REFERENCED', undefined] : [undefined, 'E_MISSING_REFERENCE'];
      assert.equals(
        results.map(({ reason }) => reason?.code),
        codes,
      );
      if (kept) assert.equals(+kept.updatedAt, +updatedAt);
    }
  });
});
