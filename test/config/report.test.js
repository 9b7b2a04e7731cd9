import { inspect } from 'node:util';
import {
  array,
  computed,
  convert,
  instance,
  integer,
  literal,
  one,
  opt,
  refineAsync,
  schema,
  secret,
  string,
} from 'holdtrue';
import { loadConfig } from 'holdtrue/config';
import { misdefined, thrownBy } from '../support/expect.js';
import { data, failure, load, report } from './folder.js';
import { assert } from '../support/referee.js';

describe('loadConfig: the error', () => {
  it('lists every problem, as text and as data', () => {
    const spec = { db: { host: string, port: integer }, workers: integer.min(1) };
    const files = { 'config.yaml': 'db:\n  hots: a\n  port: 1', '.env': '\nAPP_DB_PORT=x' };
    const error = failure(spec, files, { env: { APP_WORKERS: '0' }, prefix: 'APP_' });
    assert.equals(
      error.message,
      `Invalid config: 4 problems
- Missing property "db.host". Expected string: set APP_DB_HOST
- .env:2 (APP_DB_PORT): Expected property "db.port" to be integer but got "x"
- config.yaml:2: Invalid property "db.hots". Did you mean "host"?
- APP_WORKERS: Expected property "workers" to be integer >= 1 but got 0`,
    );
    assert.equals(
      error.issues.map(({ code, path, source, file, line, variable }) => [
        code,
        path,
        source,
        file,
        line,
        variable,
      ]),
      [
        ['MISSING_REQUIRED', ['db', 'host'], undefined, undefined, undefined, 'APP_DB_HOST'],
        ['INVALID_TYPE', ['db', 'port'], '.env:2', '.env', 2, 'APP_DB_PORT'],
        ['ADDITIONAL_PROPERTY', ['db', 'hots'], 'config.yaml:2', 'config.yaml', 2, undefined],
        ['NUMBER_TOO_SMALL', ['workers'], 'APP_WORKERS', undefined, undefined, 'APP_WORKERS'],
      ],
    );
    assert.equals(JSON.parse(JSON.stringify(error.issues)), error.issues);
  });

  it('points at the list item that lacks a key', () => {
    assert.equals(report({ rows: array({ id: integer }) }, { 'a.yaml': 'rows:\n- id: 1\n- {}' }), [
      'a.yaml:3: Missing property "rows[1].id". Expected integer',
    ]);
  });

  it('asks for the tag of a union that is left out', () => {
    assert.equals(report({ store: one({ kind: literal('a') }, { kind: literal('b') }) }, {}), [
      'Missing property "store.kind". Expected "a" or "b": set STORE_KIND',
    ]);
  });

  it('gives the source inside each branch of a union', () => {
    assert.equals(report({ v: one(string, { n: integer }) }, { 'a.yaml': 'v:\n  n: x' }), [
      'a.yaml:1: Expected property "v" to be one(string, {n:integer}) but got {"n":"x"}',
      '  - a.yaml:2: Expected property "v.n" to be integer but got "x"',
    ]);
  });

  it('reports what a converter throws, beside the other problems', () => {
    const spec = { url: convert(string, (text) => new URL(text), instance(URL)), n: integer };
    assert.equals(report(spec, {}, { env: { URL: 'x' } }), [
      'URL: Expected property "url" to be valid for its conversion. Invalid URL',
      'Missing property "n". Expected integer: set N',
    ]);
  });

  it('refuses an asynchronous rule', () => {
    const spec = { a: refineAsync(string, async () => true) };
    assert.equals(thrownBy(() => loadConfig(spec, { env: { A: 'x' } })).code, 'ASYNC_RULE');
  });

  it("honours the schema's error_code, locale, redact and limits", () => {
    const s = schema(array(string), {
      error_code: 'E_CONFIG',
      locale: { default: ({ path, actual }) => `${path}: ${actual}?` },
      redact: true,
      limits: { issues: 1 },
    });
    const error = failure(s, { 'a.json': '[null, 2]' });
    assert.equals(error.code, 'E_CONFIG');
    assert.equals(
      error.message,
      'Invalid config: at least 1 problem\n- a.json:1: [0]: [redacted]? (at "[0]")',
    );
    assert.equals(failure(s, { 'a.json': '[' }).code, 'E_CONFIG');
  });

  it("honours the schema's strip and coerce", () => {
    const s = schema({ a: integer }, { strip: true, coerce: true });
    assert.equals(data(s, { 'a.json': '{ "a": "1", "b": 2 }' }), { a: 1 });
  });

  for (const [options, message] of [
    [{ file: ['a.json'] }, 'Invalid property "file"'],
    [{ files: 'a.json' }, 'Expected property "files" to be Array but got "a.json"'],
    [{ env: 'A=1' }, 'Expected property "env" to be object but got [redacted]'],
    [{ maxFileSize: -1 }, 'Expected property "maxFileSize" to be integer >= 0 but got -1'],
  ]) {
    it(`refuses the options ${JSON.stringify(options)}`, () => {
      const error = thrownBy(() => loadConfig({}, options));
      assert.equals([error.code, error.message], ['E_OPTIONS', message]);
    });
  }

  it('refuses what is not a validator', () => {
    misdefined(() => loadConfig('a.json'), 'Invalid validator "a.json"');
  });
});

describe('loadConfig: secrets', () => {
  const throwing = (value) => {
    throw new Error(`Bad ${JSON.stringify(value)}`);
  };
  const password = secret(string.length.min(30));
  const spec = {
    db: {
      password,
      pin: opt(password),
      keys: opt(array(password)),
      url: opt(secret(convert(string, throwing))),
    },
  };
  const shown = (error) => inspect(error, { depth: null, showHidden: true });

  for (const [name, text] of [
    ['a.json', '{ "db": { "password": "hunter2" } }'],
    ['a.json', '{ "db": { "password": hunter2 } }'],
    ['a.json', '{ "db": { "pasword": "hunter2" } }'],
    ['a.json', '{ "db": ["hunter2"] }'],
    ['a.json', '{ "db": [{ "password": "hunter2" }] }'],
    ['a.yaml', 'db:\n  password:hunter2'],
    ['a.yaml', 'db: {password:hunter2}'],
    ['a.yaml', 'db:\n  password: "hunter2'],
    ['a.yaml', 'db:\n  password: *hunter2'],
    ['a.yaml', 'db:\n  password: !hunter2'],
    ['a.yaml', 'db:\n  password: &hunter2'],
    ['a.yaml', 'db:\n  password: |hunter2'],
    ['a.yaml', 'db:\n  password: ]hunter2'],
    ['a.yaml', 'db:\n  password: hunter2\n  password: hunter2'],
    ['a.yaml', 'db:\n  pin: 7357.7357'],
    ['a.yaml', 'db:\n  pin: 73577357735773577357'],
    ['a.yaml', 'db: 73577357'],
    ['a.toml', '[db]\npassword = "hunter2"\noops'],
    ['a.toml', '[db]\npassword = "hunter2"\npassword = "hunter2"'],
    ['.env', 'DB_PASSWORD hunter2'],
    ['.env', 'DB_PASSWORD="hunter2'],
    ['.env', 'DB_PASSWORD=hunter2#x'],
    ['.env', 'DB_KEYS=hunter2,hunter2'],
    ['.env', 'DB={"password":"hunter2"'],
    ['.env', 'DB_URL=hunter2'],
  ]) {
    it(`shows nothing of the secret in ${JSON.stringify(text)}`, () => {
      const error = failure(spec, { [name]: text });
      assert.isNull(/hunter2|7357\.?7357/.exec(shown(error)));
      assert.isUndefined(error.cause);
    });
  }

  it('hides what a computed key throws beside a secret', () => {
    const dsn = { password: secret(string), dsn: computed(string, throwing) };
    assert.equals(report(dsn, {}, { env: { PASSWORD: 'hunter2' } }), [
      'Expected property "dsn" to be valid for its conversion',
    ]);
  });

  it('masks a secret when the reader is logged', () => {
    const config = load({ password: secret(string) }, { '.env': 'PASSWORD=hunter2' });
    assert.equals([config.password, inspect(config)], ['hunter2', "{ password: '[redacted]' }"]);
  });
});
