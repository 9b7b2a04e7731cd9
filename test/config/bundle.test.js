// Bundles a server against the built package, and runs it where no node_modules is.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { root, scratch } from '../support/manual.js';
import { assert } from '../support/referee.js';

const FILES = { 'a.json': '{"a":1}', 'b.yaml': 'b: 2', 'c.toml': 'c = 3', '.env': 'D=4' };

const BODY = `
const config = loadConfig({ a: integer, b: integer, c: integer, d: integer }, { files: ${JSON.stringify(Object.keys(FILES))} });
console.log(JSON.stringify(config), 'require' in globalThis);`;

const SERVERS = {
  'server.mjs': `import { integer } from 'holdtrue'; import { loadConfig } from 'holdtrue/config';${BODY}`,
  'server.cjs': `const { integer } = require('holdtrue'); const { loadConfig } = require('holdtrue/config');${BODY}`,
};

const esbuild = (minify) => (entry, outfile, format) =>
  build({
    entryPoints: [entry],
    outfile,
    format,
    minify,
    bundle: true,
    platform: 'node',
    tsconfigRaw: {},
  });

const BUNDLERS = {
  esbuild: esbuild(false),
  'esbuild, minified': esbuild(true),
  async Rollup(input, file, format) {
    const plugins = [nodeResolve({ exportConditions: ['node'], preferBuiltins: true }), commonjs()];
    const bundle = await rollup({ input, plugins, logLevel: 'silent' });
    await bundle.write({ file, format });
  },
};

describe('loadConfig: in a bundled server', function () {
  this.timeout(180_000);
  let project, deployed;

  before(() => {
    project = scratch('bundle');
    const installed = join(project, 'node_modules/holdtrue');
    mkdirSync(installed, { recursive: true });
    cpSync(`${root}package.json`, join(installed, 'package.json'));
    execFileSync(process.execPath, [`${root}scripts/build.js`, join(installed, 'dist')]);
    // Without one of its own, the project would be taken for a part of this package.
    writeFileSync(join(project, 'package.json'), '{}');
    for (const [name, text] of Object.entries(SERVERS)) writeFileSync(join(project, name), text);
    deployed = mkdtempSync(join(tmpdir(), 'holdtrue-bundle-'));
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(deployed, name), text);
  });

  after(() => {
    for (const folder of [project, deployed]) rmSync(folder, { recursive: true });
  });

  for (const [bundler, server, format] of [
    ['esbuild', 'server.mjs', 'cjs'],
    ['esbuild', 'server.mjs', 'esm'],
    ['esbuild', 'server.cjs', 'cjs'],
    ['esbuild, minified', 'server.mjs', 'esm'],
    ['Rollup', 'server.mjs', 'cjs'],
    ['Rollup', 'server.mjs', 'esm'],
  ]) {
    it(`reads all four formats after ${bundler} has made ${format} of ${server}`, async () => {
      const output = join(deployed, format === 'esm' ? 'out.mjs' : 'out.cjs');
      await BUNDLERS[bundler](join(project, server), output, format);
      const printed = execFileSync(process.execPath, [output], {
        cwd: deployed,
        encoding: 'utf8',
        env: {},
      });
      assert.equals(printed, '{"a":1,"b":2,"c":3,"d":4} false\n');
    });
  }
});
