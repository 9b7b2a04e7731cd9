import {
  array,
  computed,
  convert,
  fallback,
  integer,
  opt,
  schema,
  secret,
  string,
  withDefault,
} from 'holdtrue';
import { explainConfig } from 'holdtrue/config';
import { thrownBy } from '../support/expect.js';
import { load } from './folder.js';
import { assert } from '../support/referee.js';

const rows = (config) =>
  explainConfig(config).map(({ path, value, source }) => [path, value, source]);

describe('explainConfig', () => {
  const config = load(
    {
      db: { host: string, port: integer, pool: withDefault(integer, 4), password: secret(string) },
      users: array({ name: string, token: secret(string) }),
      absent: opt(string),
    },
    {
      'a.yaml': 'db:\n  host: h\n  port: 1\nusers: [{ name: n, token: t }]',
      '.env': 'DB_PASSWORD=p',
    },
    { env: { DB_PORT: '2' } },
  );

  it('lists each value with its source, and masks secrets', () => {
    assert.equals(rows(config), [
      ['db.host', 'h', 'a.yaml:2'],
      ['db.port', 2, 'DB_PORT'],
      ['db.pool', 4, 'default'],
      ['db.password', '[redacted]', '.env:1'],
      ['users', [{ name: 'n', token: '[redacted]' }], 'a.yaml:4'],
    ]);
  });

  it('explains a part of a config', () => {
    assert.equals(rows(config.users[0]), [
      ['users[0].name', 'n', 'a.yaml:4'],
      ['users[0].token', '[redacted]', 'a.yaml:4'],
    ]);
  });

  it('tells fallbacks, conversions and computed keys apart', () => {
    const spec = {
      a: fallback(integer, 1),
      b: fallback(integer, 1),
      c: convert(string, (text) => ({ length: text.length }), { length: integer }),
      d: computed(integer, ({ a }) => a + 1),
      e: secret({ f: integer }),
    };
    assert.equals(rows(load(spec, {}, { env: { A: 'x', B: '5', C: 'abc', E_F: '1' } })), [
      ['a', 1, 'default'],
      ['b', 5, 'B'],
      ['c.length', 3, 'C'],
      ['e', '[redacted]', 'E_F'],
      ['d', 2, 'computed'],
    ]);
  });

  it('hands out copies', () => {
    const tagged = load({ tags: array(string) }, { '.env': 'TAGS=a' });
    explainConfig(tagged)[0].value.push('b');
    assert.equals([...tagged.tags], ['a']);
  });

  it('masks every value under redact', () => {
    const redacted = load(schema({ a: integer }, { redact: true }), { '.env': 'A=1' });
    assert.equals(rows(redacted), [['a', '[redacted]', '.env:1']]);
  });

  it('refuses anything but a loaded config', () => {
    for (const other of [{}, schema({}).read({})]) {
      const { code, message } = thrownBy(() => explainConfig(other));
      assert.equals([code, message], ['E_OPTIONS', 'Argument is not a reader from loadConfig']);
    }
  });
});
