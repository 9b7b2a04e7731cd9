import { mkdirSync } from 'node:fs';
import { inspect } from 'node:util';
import {
  array,
  boolean,
  integer,
  literal,
  map,
  meta,
  one,
  opt,
  secret,
  string,
  unwrap,
  withDefault,
} from 'holdtrue';
import { explainConfig, loadConfig } from 'holdtrue/config';
import { thrownBy } from '../support/expect.js';
import { data, failure, inFolder, places, report } from './folder.js';
import { assert } from '../support/referee.js';

const prefix = 'APP_';

describe('loadConfig: values in files', () => {
  const spec = {
    db: { host: withDefault(string, 'h'), password: withDefault(secret(string), 'default') },
  };
  const from = (contents, env, given = spec, options = {}) =>
    inFolder(contents, () => loadConfig(given, { env, prefix, ...options }));
  const issuesOf = (...args) =>
    thrownBy(() => from(...args)).issues.map(({ code, source, message }) => [
      code,
      source,
      message,
    ]);

  for (const [content, expected] of [
    ['pw', 'pw'],
    ['pw\n', 'pw'],
    ['pw\r\n', 'pw'],
    ['pw\n\n', 'pw\n'],
    [' p w \n', ' p w '],
    ['a\r\nb\r\n', 'a\r\nb'],
    ['"${A}"#\n', '"${A}"#'],
    ['\uFEFFpw', 'pw'],
    [Buffer.from('\uFEFFpw\r\n', 'utf16le'), 'pw'],
    ['\n', ''],
  ]) {
    it(`reads a secret from a file with ${inspect(content)}`, () => {
      const config = from({ db: content }, { APP_DB_PASSWORD_FILE: 'db' }, spec, {
        expand: true,
        unquote: true,
      });
      assert.same(config.db.password, expected);
    });
  }

  it('names the variable as the source, and reads the text as the schema wants', () => {
    const config = from({ pin: '12\n' }, { APP_PIN_FILE: 'pin' }, { pin: secret(integer) });
    assert.same(config.pin, 12);
    assert.equals(explainConfig(config), [
      { path: 'pin', value: '[redacted]', source: 'APP_PIN_FILE' },
    ]);
  });

  it('serves keys within a secret, lists of secrets, chosen names and entries', () => {
    const given = {
      auth: secret({ id: string, key: string }),
      keys: array(secret(string)),
      url: meta(secret(string), { env: 'DATABASE_URL' }),
      dbs: withDefault(map(string, { password: secret(string) }), { main: { password: '' } }),
    };
    const env = {
      APP_AUTH_FILE: 'json',
      APP_AUTH_KEY_FILE: 'x',
      APP_KEYS_FILE: 'x',
      DATABASE_URL_FILE: 'x',
      APP_DBS_MAIN_PASSWORD_FILE: 'x',
    };
    assert.equals(unwrap(from({ x: 'x\n', json: '{"id":"i"}' }, env, given)), {
      auth: { id: 'i', key: 'x' },
      keys: ['x'],
      url: 'x',
      dbs: { main: { password: 'x' } },
    });
  });

  it('lets meta allow it for another key, or forbid it for a secret', () => {
    const given = {
      a: meta(opt(string), { envFile: true }),
      b: opt(string),
      c: meta(opt(secret(string)), { envFile: false }),
    };
    const env = { APP_A_FILE: 'x', APP_B_FILE: 'x', APP_C_FILE: 'x' };
    assert.equals(unwrap(from({ x: 'x' }, env, given, { allowUnknownVariables: true })), {
      a: 'x',
    });
  });

  it('leaves the name to a key that has it', () => {
    const given = { key: opt(secret(string)), keyFile: string };
    assert.equals(unwrap(from({}, { APP_KEY_FILE: 'x' }, given)), { keyFile: 'x' });
  });

  it('refuses both variables in one layer, and lets a later layer win', () => {
    assert.equals(issuesOf({ x: 'x' }, { APP_DB_PASSWORD: 'p', APP_DB_PASSWORD_FILE: 'x' }), [
      [
        'VARIABLE_CONFLICT',
        'APP_DB_PASSWORD_FILE',
        'Both APP_DB_PASSWORD and APP_DB_PASSWORD_FILE are set: remove one',
      ],
    ]);
    const files = { x: 'x', '.env': 'APP_DB_PASSWORD=p' };
    const env = { APP_DB_PASSWORD: '', APP_DB_PASSWORD_FILE: 'x' };
    assert.same(from(files, env, spec, { files: ['.env'] }).db.password, 'x');
  });

  it('reports a file that it cannot use, once', () => {
    const required = { a: secret(string), b: secret(string), c: secret(string), d: secret(string) };
    const env = { A_FILE: './no', B_FILE: 'folder', C_FILE: 'binary', D_FILE: 'hunter2' };
    const error = inFolder({ binary: Buffer.of(0xe9) }, () => {
      mkdirSync('folder');
      return thrownBy(() => loadConfig(required, { env }));
    });
    assert.equals(error.message.split('\n').slice(1), [
      '- A_FILE: Cannot use ./no: File not found (at "a")',
      '- B_FILE: Cannot use folder: Expected a file but found a folder (at "b")',
      '- C_FILE: Cannot use binary: The line has bytes that are not UTF-8. Save the file as UTF-8 (at "c")',
      '- D_FILE: Cannot use the file that it names: File not found (at "d")',
    ]);
  });

  for (const text of ['aGVsbG8/d29ybGQ', '/9j4AAQ/SkZJRg', 'hunter2.txt', 'x'.repeat(300)]) {
    it(`does not show ${text.slice(0, 20)}, which may be the secret itself`, () => {
      const [line] = report({ a: secret(string) }, {}, { env: { A_FILE: text } });
      assert.match(line, /^A_FILE: Cannot use the file that it names: /);
    });
  }

  it('suggests the name for a near miss', () => {
    assert.same(
      failure(spec, {}, { env: { APP_DB_PASWORD_FILE: 'x' }, prefix }).issues[0].suggestion,
      'APP_DB_PASSWORD_FILE',
    );
  });
});

describe('loadConfig: unknown variables', () => {
  const links = {
    SHOP_DB_PORT: 'tcp://10.0.0.1:5432',
    SHOP_DB_SERVICE_HOST: '10.0.0.1',
    SHOP_DB_SERVICE_PORT: '5432',
    SHOP_DB_SERVICE_PORT_SQL: '5432',
    SHOP_DB_PORT_5432_TCP: 'tcp://10.0.0.1:5432',
    SHOP_DB_PORT_5432_TCP_PROTO: 'tcp',
    SHOP_DB_PORT_5432_TCP_PORT: '5432',
    SHOP_DB_PORT_5432_TCP_ADDR: '10.0.0.1',
    SHOP_PORT: 'udp://[fd00::1]:53',
  };

  it('passes over the links to services, also where a key has the name of one', () => {
    for (const [db, expected] of [
      [{ host: withDefault(string, 'h') }, { host: 'h' }],
      [{ ports: opt(string), port: withDefault(integer, 1) }, { port: 1 }],
      [withDefault(map(string, string), {}), {}],
    ]) {
      assert.equals(data({ db, port: opt(integer) }, {}, { env: links, prefix: 'SHOP_' }), {
        db: expected,
      });
    }
  });

  it('passes over a link also for a key that takes text, unless meta names it', () => {
    const env = { DB_PORT: 'tcp://10.0.0.1:5432', DB_PORT_5432_TCP: 'tcp://10.0.0.1:5432' };
    const db = { port: withDefault(string, '5432') };
    const link = meta(string, { env: 'DB_PORT' });
    assert.equals(data({ db }, {}, { env }), { db: { port: '5432' } });
    assert.equals(data({ link }, {}, { env }), { link: env.DB_PORT });
  });

  it('reads an address that a person has set', () => {
    const env = { ZMQ_PORT: 'tcp://10.0.0.1:5555' };
    assert.equals(data({ zmqPort: string }, {}, { env }), { zmqPort: env.ZMQ_PORT });
    assert.equals(places({ zmqPort: opt(integer) }, { '.env': `ZMQ_PORT=${env.ZMQ_PORT}` }), [
      ['INVALID_TYPE', '.env:1'],
    ]);
  });

  const spec = { db: { host: opt(string), minSize: opt(integer), password: opt(string) } };

  it('takes another word for no slip', () => {
    const env = { APP_DB_PORT: '1', APP_DB_MAX_SIZE: '1', APP_S3_HOST: 'h' };
    assert.equals(data(spec, {}, { env, prefix }), { db: {} });
  });

  for (const name of ['DB_HOTS', 'BD_HOST', 'DBHOST', 'DB__HOST', 'DB_PASWORT', 'DB_HOST_2']) {
    it(`takes ${name} for a slip, unless the check is off`, () => {
      const env = { [prefix + name]: 'x' };
      assert.equals(places(spec, {}, { env, prefix }), [['UNKNOWN_VARIABLE', prefix + name]]);
      assert.equals(data(spec, {}, { env, prefix, allowUnknownVariables: true }), { db: {} });
    });
  }
});

describe('loadConfig: quotes that Docker keeps', () => {
  const spec = {
    port: opt(integer),
    name: opt(string),
    tags: opt(array(string)),
    db: opt({ on: boolean }),
  };
  const advice =
    "The quotes are part of the value, as Docker's --env-file leaves them: remove them, or set the option unquote";

  it('strips one pair under unquote', () => {
    const env = { PORT: '"80"', NAME: `'"a"'`, TAGS: '"a,b"', DB: `'{"on":true}'` };
    assert.equals(data(spec, {}, { env, unquote: true }), {
      port: 80,
      name: '"a"',
      tags: ['a', 'b'],
      db: { on: true },
    });
  });

  it('keeps a quoted space, takes empty quotes as unset, and leaves other quotes', () => {
    assert.equals(data(spec, {}, { env: { NAME: '" "', PORT: '""' }, unquote: true }), {
      name: ' ',
    });
    for (const name of ['"', '"a', `"a'`, '"a" "b"']) {
      assert.equals(data(spec, {}, { env: { NAME: name }, unquote: true }), { name });
    }
  });

  it('says so when such a value fails', () => {
    assert.equals(data(spec, {}, { env: { NAME: '"a"' } }), { name: '"a"' });
    assert.equals(report(spec, {}, { env: { PORT: '"80"' } }), [
      `PORT: Expected property "port" to be integer but got "\\"80\\"". ${advice}`,
    ]);
    const tagged = { store: one({ kind: literal('a') }, { kind: literal('b') }) };
    for (const [given, env] of [
      [spec, { DB: `'{"on":true}'` }],
      [spec, { DB: '"{}"' }],
      [tagged, { STORE_KIND: '"a"' }],
      [{ key: secret(string) }, { KEY_FILE: '"./key"' }],
    ]) {
      assert.isTrue(failure(given, {}, { env }).issues[0].message.endsWith(advice));
    }
  });
});
