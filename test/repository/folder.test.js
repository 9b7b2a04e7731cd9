import fs, { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sinon from 'sinon';
import { integer, string } from 'holdtrue';
import { idOf, lazyRepository, openRepository } from 'holdtrue/repository';
import { canGenerateCode } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { blog, mongoUrl, newNamespace, open, rejects, sharedClient, url } from './store.js';
import { models, startWorker } from './workers.js';

describe('repository: lazyRepository', () => {
  it('reads its options at the first call, and again if that fails', async () => {
    let options = { url: undefined };
    const repo = lazyRepository(blog, () => options);
    await rejects(repo.user.count(), 'E_OPTIONS', 'The option "url" is undefined');
    options = { client: sharedClient(), namespace: newNamespace() };
    const ada = repo.as('ada');
    const [user] = await Promise.all([ada.user.insert({ id: 'u', name: 'A' }), repo.user.count()]);
    assert.equals([user.createdBy, repo.relations.length], ['ada', 2]);
    assert.equals(await repo.transaction((tx) => tx.user.count()), 1);
    if (!mongoUrl) {
      assert.equals(await ada.sql`select id from ${repo.user}`, [{ id: 'u' }]);
      assert.exception(() => repo.user.mongo(), { code: 'E_UNSUPPORTED' });
    }
    await repo.close();
    await rejects(ada.user.count(), 'E_CLOSED');
  });

  it('has the members of a repository, and stays closed if it was never opened', async () => {
    const [lazy, real] = [lazyRepository(blog), await open(blog)];
    for (const keysOf of [Object.keys, ({ user }) => Object.keys(user)]) {
      assert.equals(keysOf(lazy).sort(), keysOf(real).sort());
    }
    await lazy.close();
    await rejects(lazy.user.count(), 'E_CLOSED');
  });
});

// These start databases and processes of their own, so one of the runs of the suite is enough.
const runs = canGenerateCode && !url && !mongoUrl;

(runs ? describe : describe.skip)('repository: a folder', function () {
  this.timeout(600_000);
  let path;
  before(() => (path = mkdtempSync(join(tmpdir(), 'holdtrue-'))));
  after(() => rmSync(path, { recursive: true }));

  it('is shared by lazy repositories, within a process and between processes', async () => {
    const [first, reloaded] = [1, 2].map(() => lazyRepository(models, { path }));
    await first.counter.insert({ id: 'shared', count: 0 });
    await reloaded.transaction(() => first.counter.update('shared', (counter) => counter.count++));
    const workers = await Promise.all([1, 2].map(() => startWorker('count', { path })));
    try {
      await first.close();
      assert.equals((await reloaded.counter.get('shared')).count, 11);
      await rejects(openRepository(models, { path }), 'E_LOCKED');
    } finally {
      await Promise.all(workers.map(({ kill }) => kill()));
      await reloaded.close();
    }
    assert.equals(readdirSync(path), ['pgdata']);
  });

  it('has each commit on the disk, and a size that stays bounded', async () => {
    const note = { id: idOf('note'), text: string, edits: integer };
    const repo = await openRepository({ note }, { path });
    const make = (_, i) => ({ id: `n${i}`, text: 'x'.repeat(1000), edits: 0 });
    await repo.note.insert(Array.from({ length: 500 }, make));

    const { fsyncSync } = fs;
    const synced = [];
    sinon
      .stub(fs, 'fsyncSync')
      .callsFake((fd) => (synced.push(fs.fstatSync(fd).size), fsyncSync(fd)));
    syncBuiltinESMExports();
    await repo.note.update('n1', (record) => record.edits++);
    sinon.restore();
    syncBuiltinESMExports();
    // Only a file of the log has this size.
    assert.contains(synced, 16 * 2 ** 20);

    const size = async () =>
      (await repo.sql`select pg_total_relation_size('holdtrue.note')::int as bytes`)[0].bytes;
    const before = await size();
    for (let i = 0; i < 30; i++) await repo.note.updateMany({}, (record) => record.edits++);
    assert.less(await size(), before * 4);
    await repo.close();
  });
});
