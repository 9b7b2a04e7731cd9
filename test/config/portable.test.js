// Bundles the built package as each kind of bundler would, and runs it where no global of Node is.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { integer, opt, secret, string } from 'holdtrue';
import * as onNode from 'holdtrue/config';
import * as portable from '../../lib/config/portable.ts';
import { thrownBy } from '../support/expect.js';
import { root, scratch } from '../support/manual.js';
import { assert } from '../support/referee.js';

const NO_FILES = 'Files cannot be read in a browser, a worker or an edge function';

describe('holdtrue/config without Node', () => {
  const { loadConfig, watchConfig } = portable;
  const spec = { port: opt(integer), key: opt(secret(string)) };
  const reportOf = (options) =>
    thrownBy(() => loadConfig(spec, options)).issues.map(({ code, source, message }) => [
      code,
      source,
      message,
    ]);

  it('has the same exports', () => assert.equals(Object.keys(portable), Object.keys(onNode)));

  it('refuses a file, even an optional one, and throws whatever exitOnError says', () => {
    const files = ['a.yaml', { path: '.env', optional: true }, new URL('https://u:pw@host/a.json')];
    const message = `${NO_FILES}. Pass its values as { data }, or in env`;
    assert.equals(
      reportOf({ files, exitOnError: true }),
      ['a.yaml', '.env', 'https://host'].map((source) => ['FILE_UNREADABLE', source, message]),
    );
  });

  it('refuses the file of a secret, and does not show its name', () =>
    assert.equals(reportOf({ env: { KEY_FILE: 'hunter2' } }), [
      ['FILE_UNREADABLE', 'KEY_FILE', `${NO_FILES}. Set the variable without _FILE`],
    ]));

  it('refuses to watch', () =>
    assert.equals(
      thrownBy(() => watchConfig(spec)).message,
      `${NO_FILES}, so there is nothing to watch. Use loadConfig`,
    ));
});

describe('holdtrue/config in a bundle without Node', function () {
  this.timeout(180_000);
  let project;

  before(() => {
    project = scratch('portable');
    const installed = join(project, 'node_modules/holdtrue');
    mkdirSync(installed, { recursive: true });
    cpSync(`${root}package.json`, join(installed, 'package.json'));
    execFileSync(process.execPath, [`${root}scripts/build.js`, join(installed, 'dist')]);
    writeFileSync(join(project, 'package.json'), '{}');
  });

  after(() => rmSync(project, { recursive: true }));

  const BODY = `globalThis.result = JSON.stringify(loadConfig({ db: { port: integer } }, { env: { DB: '{"port":1}' } }));`;
  const PROGRAMS = {
    import: `import { integer } from 'holdtrue'; import { loadConfig } from 'holdtrue/config'; ${BODY}`,
    require: `const { integer } = require('holdtrue'); const { loadConfig } = require('holdtrue/config'); ${BODY}`,
  };
  const TARGETS = {
    browser: { platform: 'browser' },
    ...Object.fromEntries(
      ['workerd', 'edge-light', 'worker'].map((name) => [
        name,
        { platform: 'neutral', conditions: [name], mainFields: ['module', 'main'] },
      ]),
    ),
  };

  for (const [target, options] of Object.entries(TARGETS)) {
    for (const [way, contents] of Object.entries(PROGRAMS)) {
      it(`loads by ${way} for the condition ${target}`, () => {
        const stdin = { contents, resolveDir: project };
        const common = { bundle: true, write: false, format: 'iife', tsconfigRaw: {} };
        const [{ text }] = buildSync({ stdin, ...common, ...options }).outputFiles;
        const context = { URL };
        runInNewContext(text, context);
        assert.equals(context.result, '{"db":{"port":1}}');
      });
    }
  }
});
