import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { openRepository } from 'holdtrue/repository';
import { lockFolder } from '../../lib/repository/connection/folder-lock.ts';
import { canGenerateCode } from '../support/expect.js';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';
import { dataOf, rejects, url } from './store.js';
import { models, startWorker } from './workers.js';

// These start databases and processes of their own, so one of the runs of the suite is enough.
(canGenerateCode && !url ? describe : describe.skip)('repository: embedded', function () {
  this.timeout(120_000);
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'holdtrue-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  it('refuses a folder that another process has, and takes it over after a kill', async () => {
    const path = join(folder, 'a', 'data');
    const worker = await startWorker('hang', { path });
    try {
      await rejects(openRepository(models, { path }), 'E_LOCKED', /is open in another repository/);
    } finally {
      await worker.kill();
    }
    const repo = await openRepository(models, { path });
    assert.equals((await repo.user.find()).map(dataOf), [{ id: 'committed' }]);
    symlinkSync(path, join(folder, 'alias'));
    await rejects(openRepository(models, { path: join(folder, 'alias') }), 'E_LOCKED');
    await repo.close();
    assert.equals(readdirSync(path), ['pgdata']);
  });

  it('gives a folder to one of many contenders, however long its path', async () => {
    const path = join(folder, 'long'.repeat(40));
    mkdirSync(path);
    const results = await Promise.allSettled([1, 2, 3].map(() => lockFolder(path)));
    const codes = results.map(({ reason }) => reason?.code).sort();
    assert.equals(codes, ['E_LOCKED', 'E_LOCKED', undefined]);
    await results.find(({ value }) => value).value();
    assert.equals(readdirSync(path), []);
  });

  it('says so when the path is a file', async () => {
    const path = join(folder, 'file');
    writeFileSync(path, '');
    await rejects(openRepository(models, { path }), 'E_CONNECTION', /^Cannot open the database in/);
  });

  it('says which peer to install', () => {
    const contents = `
      import { openRepository } from './lib/repository/index.ts';
      for (const options of [{}, { url: 'postgresql://unused' }]) {
        await openRepository({}, options).catch((error) => console.log(error.code, error.message));
      }`;
    const outfile = join(folder, 'main.mjs');
    const bundle = { bundle: true, format: 'esm', platform: 'node', packages: 'external' };
    buildSync({ ...bundle, stdin: { contents, resolveDir: root }, outfile });
    const missing = (name) =>
      `E_MISSING_PEER This repository needs the package ${name}. Install it: npm install ${name}\n`;
    const output = execFileSync(process.execPath, [outfile], { encoding: 'utf8' });
    assert.equals(output, missing('@electric-sql/pglite') + missing('pg'));
  });

  it('runs the example, in memory', () => {
    const args = ['--import=tsx', `${root}examples/repository/start.js`];
    assert.equals(
      execFileSync(process.execPath, args, { encoding: 'utf8' }),
      `Posts of u1: p1, p2
Most liked: Schemas, last changed by u2
E_SCHEMA: Expected property "likes" to be integer >= 0 but got -1
E_MISSING_REFERENCE: Property "userId" of post "p4" refers to user "u9", which does not exist
E_REFERENCED: Property "userId" of post "p1" refers to user "u1", which therefore cannot be removed
Removing user u1, post p1, post p2; changing comment c1
Posts left: 1
`,
    );
  });
});
