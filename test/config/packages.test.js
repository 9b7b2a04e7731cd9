import { spawnSync } from 'node:child_process';
import { assert } from '@sinonjs/referee';
import { root } from '../support/manual.js';

const program = `
import { createRequire } from 'node:module';
import { loadConfig } from 'holdtrue/config';
import { unknown } from 'holdtrue';
import { inFolder } from './test/config/folder.js';

const loaded = () => {
  const paths = Object.keys(createRequire(import.meta.url).cache).join();
  return ['dotenv', 'jsonc-parser', 'smol-toml', 'yaml'].filter((name) => paths.includes('node_modules/' + name + '/'));
};
const files = { '.env': 'A=1', 'a.json': '{}', 'a.toml': '', 'a.yaml': '' };
console.log(loaded().join());
inFolder(files, () => {
  for (const name of Object.keys(files)) {
    loadConfig(unknown, { files: [name] });
    console.log(loaded().join());
  }
});
`;

describe('loadConfig: parsers', () => {
  it('loads each when it is first needed, from any working directory, and prints nothing', () => {
    const args = ['--import', 'tsx', '--input-type', 'module', '--eval', program];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
    assert.equals(stderr, '');
    assert.equals(stdout.split('\n'), [
      '',
      'dotenv',
      'dotenv,jsonc-parser',
      'dotenv,jsonc-parser,smol-toml',
      'dotenv,jsonc-parser,smol-toml,yaml',
      '',
    ]);
  });
});
