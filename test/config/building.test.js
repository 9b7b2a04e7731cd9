import { spawnSync } from 'node:child_process';
import * as h from 'holdtrue';
import { explainConfig } from 'holdtrue/config';
import { duration } from 'holdtrue/formats';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';
import { data, load, places } from './folder.js';

const { integer, literal, secret, string, withDefault } = h;

describe('loadConfig: allowMissing', () => {
  const options = { allowMissing: true, env: {} };
  const port = withDefault(integer, 80);

  for (const [kind, key] of Object.entries({
    secret: secret(string),
    converter: duration,
    list: h.array(string).length.min(1),
    'key with a rule': h.refine(string, (text) => text.length > 8),
  })) {
    it(`leaves out a missing ${kind}, and fills in the defaults beside it`, () => {
      const spec = { db: { key, port }, port };
      assert.equals(data(spec, {}, options), { db: { port: 80 }, port: 80 });
      assert.equals(places(spec, {}, { env: {} }), [['MISSING_REQUIRED', undefined]]);
    });
  }

  it('calls no function of the schema with a section that lacks a key', () => {
    let calls = 0;
    const count = () => ++calls;
    const db = { key: secret(string) };
    const spec = {
      a: h.refine(db, count),
      b: { ...db, n: h.computed(integer, count) },
      c: h.convert(db, count, integer),
    };
    assert.equals(data(spec, {}, options), { a: {}, b: {}, c: {} });
    assert.equals(calls, 0);
  });

  it('lets a union lack its tag, or a key of its branch', () => {
    const store = h.one(
      { kind: literal('disk'), port },
      { kind: literal('s3'), key: string, port },
    );
    assert.equals(data({ store, port }, {}, options).port, 80);
    assert.equals(data({ store }, {}, { ...options, env: { STORE_KIND: 's3' } }), {
      store: { kind: 's3', port: 80 },
    });
  });

  it('lets files and referenced variables be absent', () => {
    const spec = { key: secret(string), url: string, name: string };
    const config = load(
      spec,
      { 'a.yaml': 'url: h/${HOST}\nname: n' },
      {
        ...options,
        files: ['a.yaml', 'secrets.yaml'],
        env: { KEY_FILE: 'absent' },
        expand: true,
      },
    );
    assert.equals([config.key, config.url, config.name], [undefined, undefined, 'n']);
    assert.equals(explainConfig(config).at(-1), { path: 'name', value: 'n', source: 'a.yaml:2' });
  });

  it('reports a wrong default while a file is absent', () =>
    assert.equals(places({ n: withDefault(integer, 'x') }, {}, { ...options, files: ['a.yaml'] }), [
      ['INVALID_TYPE', undefined],
    ]));

  it('still refuses what is wrong', () =>
    assert.equals(
      places({ key: string, port }, { 'a.yaml': 'prot: 1' }, { ...options, env: { PORT: 'x' } }),
      [
        ['INVALID_TYPE', 'PORT'],
        ['ADDITIONAL_PROPERTY', 'a.yaml:1'],
      ],
    ));
});

describe('exitOnError', () => {
  function start(loader, env) {
    const program = `
      import { string } from 'holdtrue';
      import { ${loader} } from 'holdtrue/config';
      try {
        ${loader}({ key: string }, { env: ${JSON.stringify(env)}, exitOnError: true });
      } catch {}
      console.log('serving');`;
    const args = ['--import', 'tsx', '--input-type', 'module', '--eval', program];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: root,
      encoding: 'utf8',
    });
    return [status, stdout, stderr];
  }

  for (const loader of ['loadConfig', 'watchConfig']) {
    it(`makes ${loader} end a process that would catch the error`, () => {
      const report =
        'Invalid config: 1 problem\n- Missing property "key". Expected string: set KEY\n';
      assert.equals(start(loader, {}), [1, '', report]);
      assert.equals(start(loader, { KEY: 'k' }), [0, 'serving\n', '']);
    });
  }
});
