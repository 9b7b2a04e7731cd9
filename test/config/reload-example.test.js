import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root, scratch } from '../support/manual.js';
import { assert } from '../support/referee.js';

describe('the example of reloading', () => {
  it('prints the config again after an edit', async () => {
    const folder = scratch('reload');
    cpSync(`${root}examples/config`, folder, { recursive: true });
    const args = ['--import', 'tsx', join(folder, 'reload.js'), '--db.pool-size=8'];
    const program = spawn(process.execPath, args, { cwd: root, env: {} });
    const closed = once(program, 'close');
    const lines = createInterface(program.stdout)[Symbol.asyncIterator]();
    try {
      assert.same((await lines.next()).value, 'shop 1.10, 8 connections to localhost');
      writeFileSync(join(folder, 'new.yaml'), "version: '2'\ndb: { host: db }");
      renameSync(join(folder, 'new.yaml'), join(folder, 'base.yaml'));
      assert.same((await lines.next()).value, 'shop 2, 8 connections to db');
    } finally {
      program.stdin.end();
      await closed;
      rmSync(folder, { recursive: true });
    }
  });
});
