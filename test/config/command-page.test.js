// Runs the shell blocks of the command's page, each against the output that follows it.
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pages, root, scratch } from '../support/manual.js';
import { assert } from '../support/referee.js';

const { blocks } = pages.find(({ name }) => name === 'docs/config-command.md');

describe('the command: its page', () => {
  let folder;
  before(() => {
    folder = scratch('command-page');
    const files = blocks.filter(({ label }) => label.includes('.'));
    for (const { label, code } of files) writeFileSync(join(folder, label), code);
  });
  after(() => rmSync(folder, { recursive: true }));

  for (const [index, { language, code }] of blocks.entries()) {
    if (language !== 'sh') continue;
    it(`shows what ${code.trim()} prints`, () => {
      const args = code.trim().replace('npx holdtrue ', '').split(' ');
      const program = ['--import', 'tsx', `${root}lib/config/cli/main.ts`];
      const options = { cwd: folder, encoding: 'utf8' };
      const { stdout, stderr } = spawnSync(process.execPath, [...program, ...args], options);
      assert.equals([stdout, stderr], [blocks[index + 1].code, '']);
    });
  }
});
