import { inspect } from 'node:util';
import {
  array,
  bigint,
  boolean,
  date,
  integer,
  literal,
  map,
  object,
  one,
  opt,
  schema,
  secret,
  string,
  unwrap,
  withDefault,
} from 'holdtrue';
import { explainConfig, loadConfig } from 'holdtrue/config';
import { thrownBy } from '../support/expect.js';
import { data, failure, load, places, report } from './folder.js';
import { assert } from '../support/referee.js';

describe('loadConfig: flags', () => {
  const spec = {
    db: opt({ poolSize: opt(integer), ssl: opt(boolean), password: opt(secret(string)) }),
    debug: opt(boolean),
    noCache: opt(boolean),
    name: opt(string),
    color: opt(one(boolean, literal('auto'))),
    hosts: opt(array(string)),
    labels: opt(map(string, integer)),
  };

  for (const [line, expected] of [
    ['--db.pool-size=3', { db: { poolSize: 3 } }],
    ['--db.poolSize -3', { db: { poolSize: -3 } }],
    ['--db={"poolSize":1} --db.ssl', { db: { poolSize: 1, ssl: true } }],
    ['--debug', { debug: true }],
    ['--debug --no-debug', { debug: false }],
    ['--debug=off', { debug: false }],
    ['--debug false', { debug: false }],
    ['--no-db.ssl', { db: { ssl: false } }],
    ['--no-cache', { noCache: true }],
    ['--color auto', { color: 'auto' }],
    ['--color --name=', { color: true, name: '' }],
    ['--name=a=b --name 007', { name: '007' }],
    ['--hosts=a,b --hosts c', { hosts: ['a', 'b', 'c'] }],
    ['--hosts=a,b --hosts.1=c', { hosts: ['a', 'c'] }],
    ['--hosts=', { hosts: [] }],
    ['--labels.myKey=1', { labels: { myKey: 1 } }],
    ['serve --debug file - -- --other', { debug: true }],
  ]) {
    it(`reads ${line}`, () => assert.equals(data(spec, {}, { argv: line.split(' ') }), expected));
  }

  it('puts flags above variables and files, and names them as the source', () => {
    const options = { env: { NAME: 'e', HOSTS: 'e' }, argv: ['--name=f', '--hosts=f'] };
    assert.equals(explainConfig(load(spec, { 'a.yaml': 'name: y' }, options)), [
      { path: 'name', value: 'f', source: '--name' },
      { path: 'hosts', value: ['f'], source: '--hosts' },
    ]);
    assert.same(failure(spec, {}, { argv: ['--debug=x'] }).issues[0].flag, '--debug');
  });

  for (const [line, message] of [
    [
      '--db.pol-size=3',
      '--db.pol-size: Unknown flag "--db.pol-size". Did you mean "--db.pool-size"?',
    ],
    ['--pool-size=3', '--pool-size: Unknown flag "--pool-size". Did you mean "--db.pool-size"?'],
    ['--no-debgu', '--no-debgu: Unknown flag "--no-debgu". Did you mean "--no-debug"?'],
    ['-debug', '-d: Unknown flag "-d". Did you mean "--debug"?'],
    ['—debug', '—d: Unknown flag "—d". Did you mean "--debug"?'],
    ['--other', '--other: Unknown flag "--other"'],
    ['--name', '--name: Expected a value for "name": write --name=…'],
    [
      '--no-name',
      '--no-name: A flag with "no-" takes no value, and needs a key that may be false (at "name")',
    ],
    [
      '--db.pool-size=x',
      '--db.pool-size: Expected property "db.poolSize" to be integer but got "x"',
    ],
    [
      '--hosts.0=a',
      '--hosts.0: "hosts" has no item 0. To add one, write it in a file, or set the whole list with --hosts',
    ],
  ]) {
    it(`refuses ${line}`, () =>
      assert.equals(report(spec, {}, { argv: line.split(' ') }), [message]));
  }

  it('refuses an unknown flag also where an object allows other keys', () => {
    assert.equals(places(object.loose({ a: opt(string) }), {}, { argv: ['--b=1'] }), [
      ['UNKNOWN_FLAG', '--b'],
    ]);
  });

  it('shows no secret that starts with a dash', () => {
    assert.equals(report({ key: secret(string) }, {}, { argv: ['--key', '--hunter2'] }), [
      '--key: Expected a value for "key": write --key=…',
    ]);
  });

  it('shows no value of an unknown flag', () => {
    const argv = ['--db.pasword=hunter2', '--pw', 'hunter2', '-phunter2', '--db.password hunter2'];
    assert.isFalse(inspect(failure(spec, {}, { argv }), { depth: null }).includes('hunter2'));
  });
});

describe('loadConfig: data and formats in files', () => {
  const spec = { db: { host: string, port: withDefault(integer, 1) }, tags: opt(array(string)) };

  it('merges data at its place among the files, and keeps nothing of it', () => {
    const given = { db: { host: 'd', port: 2 }, tags: ['a'] };
    const files = [{ data: given }, 'a.yaml', { data: { db: { host: undefined } } }];
    const config = load(spec, { 'a.yaml': 'db: { port: 3 }' }, { files });
    given.tags.push('b');
    assert.equals(explainConfig(config), [
      { path: 'db.host', value: 'd', source: 'files[0]' },
      { path: 'db.port', value: 3, source: 'a.yaml:1' },
      { path: 'tags', value: ['a'], source: 'files[0]' },
    ]);
  });

  it('takes values that no file can hold, and a reader', () => {
    const values = { id: 1n, at: new Date(0) };
    const s = schema({ id: bigint, at: date });
    for (const given of [values, s.read(values)]) {
      assert.equals(unwrap(loadConfig(s, { files: [{ data: given }] })), values);
    }
  });

  it('reports wrong and cyclic data', () => {
    const cyclic = {};
    cyclic.db = cyclic;
    assert.equals(places(spec, {}, { files: [{ data: { db: { host: 1 } } }] }), [
      ['INVALID_TYPE', 'files[0]'],
    ]);
    assert.equals(places(spec, {}, { files: [{ data: cyclic }] }), [['TOO_DEEP', 'files[0]']]);
  });

  it('reads a file in the format that is given', () => {
    const contents = { config: 'db: { host: h }', 'a.json': 'DB_PORT=2' };
    const files = [
      { path: 'config', format: 'yaml' },
      { path: 'a.json', format: 'env' },
    ];
    assert.equals(data(spec, contents, { files }), { db: { host: 'h', port: 2 } });
  });

  it('names the key of a layer that is wrong', () => {
    const { message } = thrownBy(() =>
      loadConfig(spec, { files: [{ path: 'rc', format: 'yml' }] }),
    );
    assert.same(
      message,
      'Expected property "files[0].format" to be "json", "yaml", "toml" or "env" but got "yml"',
    );
  });

  it('hints at format for a name that does not tell it', () => {
    assert.same(
      failure(spec, { rc: '' }).hint,
      'Name the format of such a file with { path, format }.',
    );
  });

  it('refuses a wrong layer, and does not print its data', () => {
    for (const files of [
      [{ path: 'a', format: 'ini' }],
      [{ data: 'hunter2' }],
      [{ data: { a: 'hunter2' }, path: 'a' }],
      { data: { a: 'hunter2' } },
    ]) {
      const error = thrownBy(() => loadConfig(spec, { files }));
      assert.same(error.code, 'E_OPTIONS');
      assert.isFalse(inspect(error, { depth: null }).includes('hunter2'));
    }
  });
});
