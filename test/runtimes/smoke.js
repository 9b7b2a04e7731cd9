// Runs the packed library on each runtime that scripts/install-runtimes.sh installs.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';

const runtimes = resolve(process.env.HOLDTRUE_RUNTIMES ?? `${root}tmp/runtimes`);
const fromNpm = (name) => join(runtimes, 'node_modules/.bin', name);

const SERVERS = {
  'Node 24': [join(runtimes, 'node/bin/node')],
  Bun: [fromNpm('bun'), '--no-install'],
  Deno: [fromNpm('deno'), 'run', '--allow-read', '--allow-write=.', '--allow-env'],
};

const VARIABLES = {
  APP_PORT: '8080',
  APP_SITE: '{"origins":["https://example.org"]}',
  APP__DB__PASSWORD: 'correct horse',
};

const site = { origins: ['https://example.org'] };
const JOBS = {
  config: {
    values: { port: 8080, timeout: 30_000, site, db: { password: '[redacted]' } },
    site,
    change: 'Invalid assignment on read-only object',
    missing: 'Invalid config: 1 problem\n- Missing property "key". Expected string: set NONE_KEY',
  },
  state: {
    before: { cards: [{ points: 1 }] },
    refused: 'Expected property "cards[0].points" to be integer >= 0 but got -1',
    kept: { cards: [{ points: 1 }] },
    undone: { cards: [] },
  },
  inputs: {
    sum: 4000,
    parsed: { email: 'a@b.org', age: 18 },
    refused: 'Expected property "email" to be email but got "a"',
    argument: 'Expected property "arguments[0]" to be integer but got "1"',
    form: { age: 36 },
  },
};

function run(cwd, command, ...args) {
  const env = { ...process.env, ...VARIABLES, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const { stdout, stderr, status, error } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
  });
  assert.equals(status, 0, error?.message ?? stdout + stderr);
  return stdout;
}

describe('the packed library', function () {
  this.timeout(600_000);
  const project = mkdtempSync(join(tmpdir(), 'holdtrue-runtimes-'));

  before(() => {
    assert.isTrue(existsSync(runtimes), 'Run scripts/install-runtimes.sh first');
    run(root, 'npm', 'pack', '--pack-destination', project);
    const [tarball] = readdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
    run(project, 'npm', 'install', `./${tarball}`);
    cpSync(`${root}test/runtimes/program`, project, { recursive: true });
  });
  after(() => rmSync(project, { recursive: true }));

  for (const [name, command] of Object.entries(SERVERS)) {
    it(`does its three jobs on ${name}, and reads and watches config files`, () => {
      const files = { a: 1, b: 2, c: 3, d: 4, key: 'k' };
      assert.equals(JSON.parse(run(project, ...command, 'server.js')), {
        jobs: JOBS,
        imported: files,
        required: files,
        reloaded: 20,
      });
    });
  }

  it('does its three jobs on workerd, and refuses a config file', () => {
    buildSync({
      entryPoints: [join(project, 'worker.js')],
      outfile: join(project, 'worker.bundle.js'),
      bundle: true,
      format: 'esm',
      // Those of Wrangler.
      conditions: ['workerd', 'worker', 'browser'],
    });
    assert.equals(JSON.parse(run(project, fromNpm('workerd'), 'test', 'worker.capnp')), {
      jobs: JOBS,
      file: 'Invalid config: 1 problem\n- a.yaml: Files cannot be read in a browser, a worker or an edge function. Pass its values as { data }, or in env',
    });
  });
});
