// Installs the package as a user would, outside the checkout. It needs the registry, so it has its own command.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';

function run(cwd, command, ...args) {
  const { stdout, stderr, status } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  assert.equals(status, 0, stdout + stderr);
  return stdout;
}

describe('the package', function () {
  this.timeout(600_000);
  const folder = mkdtempSync(join(tmpdir(), 'holdtrue-'));
  let tarball;
  let project;

  function install(name, source) {
    const cwd = join(folder, name);
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
    run(cwd, 'npm', 'install', source);
    cpSync(`${root}test/package/consumer`, cwd, { recursive: true });
    return cwd;
  }

  before(() => {
    run(root, 'npm', 'pack', '--pack-destination', folder);
    tarball = join(folder, readdirSync(folder)[0]);
    project = install('from-tarball', tarball);
  });
  after(() => rmSync(folder, { recursive: true }));

  const works = (cwd) => run(cwd, process.execPath, '--no-experimental-require-module', 'both.mjs');

  it('works from its tarball, by import and by require', () =>
    assert.equals(works(project), 'ok\n'));

  it('works from a git URL', () =>
    assert.equals(works(install('from-git', `git+${pathToFileURL(root)}`)), 'ok\n'));

  it('works with each framework, once that is installed', () => {
    const cwd = install('with-frameworks', tarball);
    run(cwd, 'npm', 'install', 'react', 'react-dom', 'svelte', 'vue');
    const flags = ['--no-experimental-require-module'];
    assert.equals(run(cwd, process.execPath, ...flags, 'frameworks.mjs'), 'ok\n');
  });

  it('installs its command', () =>
    assert.match(run(project, 'npx', '--no-install', 'holdtrue', '--help'), 'holdtrue check'));

  it('installs no framework', () => {
    const installed = readdirSync(join(project, 'node_modules'));
    assert.equals(
      installed.filter((name) => /^(react|svelte|vue)$/.test(name)),
      [],
    );
  });

  it('satisfies publint', () =>
    assert.match(run(root, 'npx', 'publint', '--strict', tarball), 'All good'));

  it('satisfies arethetypeswrong', () =>
    assert.match(run(root, 'npx', 'attw', tarball), 'No problems found'));

  for (const compiler of ['typescript-5', 'typescript', 'typescript-7']) {
    it(`has types that pass under ${compiler}`, () => {
      // The type tests are copied as CommonJS, which this project is, and as ES modules.
      for (const type of ['commonjs', 'module']) {
        const filter = (file) => !/\.js(on)?$/.test(file);
        cpSync(`${root}test/types`, join(project, type), { recursive: true, filter });
        writeFileSync(join(project, type, 'package.json'), JSON.stringify({ type }));
      }
      assert.equals(run(project, process.execPath, `${root}node_modules/${compiler}/bin/tsc`), '');
    });
  }
});
