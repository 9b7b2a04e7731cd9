import { spawnSync } from 'node:child_process';
import { root } from '../support/manual.js';
import { inFolder } from './folder.js';
import { assert } from '../support/referee.js';

const program = `
import { createRequire } from 'node:module';
import { unknown } from 'holdtrue';
import { loadConfig } from 'holdtrue/config';

const { cache } = createRequire(import.meta.url);
const isLoaded = (name) => Object.keys(cache).join().includes('/node_modules/' + name + '/');
const show = () => console.log(['dotenv', 'jsonc-parser', 'smol-toml', 'yaml'].filter(isLoaded).join());

process.chdir(process.argv[1]);
show();
for (const name of ['.env', 'a.json', 'a.toml', 'a.yaml']) {
  loadConfig(unknown, { files: [name] });
  show();
}
`;

describe('loadConfig: parsers', () => {
  it('loads each when it is first needed, from any working directory, and prints nothing', () => {
    const args = ['--import', 'tsx', '--input-type', 'module', '--eval', program];
    const files = { '.env': 'A=1', 'a.json': '{}', 'a.toml': '', 'a.yaml': '' };
    const { stdout, stderr } = inFolder(files, () =>
      spawnSync(process.execPath, [...args, process.cwd()], { cwd: root, encoding: 'utf8' }),
    );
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
