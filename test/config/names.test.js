import { array, integer, map, meta, opt, secret, string } from 'holdtrue';
import { explainConfig } from 'holdtrue/config';
import { describeVariables } from '../../lib/config/cli/describe.ts';
import { printEnvExample, printMarkdownTable } from '../../lib/config/cli/print-variables.ts';
import { misdefined } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { data, inFolder, load, places, report } from './folder.js';

describe('loadConfig: two underscores', () => {
  const spec = { db: { poolSize: opt(integer), password: opt(secret(string)) } };
  const prefix = 'APP_';

  for (const [prefix, name] of [
    ['APP_', 'APP__DB__POOL_SIZE'],
    ['APP_', 'APP__DB_POOL_SIZE'],
    ['APP__', 'APP__DB__POOL_SIZE'],
    ['APP', 'APP__DB__POOL_SIZE'],
    ['', 'DB__POOL_SIZE'],
    ['', 'Db__PoolSize'],
    ['', 'db__poolSize'],
  ]) {
    it(`reads ${name} with the prefix "${prefix}"`, () =>
      assert.equals(explainConfig(load(spec, {}, { env: { [name]: '2' }, prefix })), [
        { path: 'db.poolSize', value: 2, source: name },
      ]));
  }

  it('prefers single underscores in any order, unless that variable is blank', () => {
    const size = (env) => data(spec, {}, { env }).db.poolSize;
    assert.equals(size({ DB__POOL_SIZE: '2', DB_POOL_SIZE: '1' }), 1);
    assert.equals(size({ DB_POOL_SIZE: '1', DB__POOL_SIZE: 'x' }), 1);
    assert.equals(size({ DB__POOL_SIZE: '2', DB_POOL_SIZE: '' }), 2);
  });

  it('lets a later layer win with either spelling', () =>
    assert.equals(data(spec, { '.env': 'DB_POOL_SIZE=1' }, { env: { DB__POOL_SIZE: '2' } }), {
      db: { poolSize: 2 },
    }));

  it('reads the file of a secret, unless the secret is set with single underscores', () =>
    inFolder({ pw: 'from file' }, () => {
      const env = { DB__PASSWORD_FILE: `${process.cwd()}/pw` };
      assert.equals(data(spec, {}, { env }).db.password, 'from file');
      assert.equals(data(spec, {}, { env: { ...env, DB_PASSWORD: 'own' } }).db.password, 'own');
    }));

  it('sets entries and items, and keeps a key that has two underscores itself', () => {
    const cluster = {
      dbs: map(string, integer),
      hosts: array(string),
      a__b: integer,
      k8s: { n: integer },
    };
    const files = { 'a.json': '{ "dbs": { "main": 1, "x--y": 1 }, "hosts": ["a"] }' };
    const env = { DBS__MAIN: '2', DBS_X__Y: '3', HOSTS__0: 'b', A__B: '4', K8S__N: '5' };
    assert.equals(data(cluster, files, { env }), {
      dbs: { main: 2, 'x--y': 3 },
      hosts: ['b'],
      a__b: 4,
      k8s: { n: 5 },
    });
  });

  it('names the variable as it was written', () =>
    assert.equals(
      report(spec, {}, { env: { APP__DB__POOLSIZE: '1', APP__DB__POOL_SIZE: 'x' }, prefix }),
      [
        'APP__DB__POOLSIZE: Unknown variable "APP__DB__POOLSIZE". Did you mean "APP_DB_POOL_SIZE"?',
        'APP__DB__POOL_SIZE: Expected property "db.poolSize" to be integer but got "x"',
      ],
    ));

  it('ignores underscores at the ends, and another spelling of a chosen name', () => {
    const env = { __PORT: '1', PORT__: '1', DATABASE__URL: 'x' };
    assert.equals(
      data({ port: opt(integer), url: meta(opt(string), { env: 'DATABASE_URL' }) }, {}, { env }),
      {},
    );
  });

  it('masks what is expanded from a secret, also from the spelling that lost', () => {
    const env = { DB_PASSWORD: 'new', DB__PASSWORD: 'old' };
    const config = load(
      { url: string, ...spec },
      { 'a.yaml': 'url: x${DB__PASSWORD}' },
      { env, expand: true },
    );
    assert.equals(explainConfig(config)[0].value, '[redacted]');
  });

  it('finds a second assignment on a line', () =>
    assert.equals(places({ name: string, ...spec }, { '.env': 'NAME=a DB__PASSWORD=b' }), [
      ['AMBIGUOUS_VALUE', '.env:1'],
    ]));
});

describe('loadConfig: a list of variables', () => {
  const names = ['DATABASE_URL', 'POSTGRES_URL'];
  const spec = { url: meta(secret(string), { env: names }) };
  const url = (env, files = {}, options = {}) => data(spec, files, { env, ...options }).url;

  it('takes the first that is set', () => {
    assert.equals(url({ POSTGRES_URL: 'b', DATABASE_URL: 'a' }), 'a');
    assert.equals(url({ POSTGRES_URL: 'b', DATABASE_URL: ' ' }), 'b');
    assert.equals(
      url({}, { '.env': 'DATABASE_URL=${X:-}\nPOSTGRES_URL=b' }, { expand: true }),
      'b',
    );
  });

  it('does not pass over a wrong value', () =>
    assert.equals(
      places({ n: meta(integer, { env: ['A', 'B'] }) }, {}, { env: { A: 'x', B: '1' } }),
      [['INVALID_TYPE', 'A']],
    ));

  it('lets a later layer win with any of the names', () =>
    assert.equals(url({ POSTGRES_URL: 'b' }, { '.env': 'DATABASE_URL=a' }), 'b'));

  it('gives each name of a secret a file', () =>
    inFolder({ url: 'f' }, () => {
      const file = `${process.cwd()}/url`;
      assert.equals(url({ POSTGRES_URL_FILE: file }), 'f');
      assert.equals(url({ DATABASE_URL_FILE: file, POSTGRES_URL: 'b' }), 'f');
      assert.equals(url({ DATABASE_URL: 'a', POSTGRES_URL_FILE: 'absent' }), 'a');
    }));

  it('lets a key fall back on the variable of another', () => {
    const both = { replica: meta(string, { env: ['REPLICA', 'MAIN'] }), main: string };
    assert.equals(data(both, {}, { env: { MAIN: 'm' } }), { replica: 'm', main: 'm' });
    assert.equals(data(both, {}, { env: { MAIN: 'm', REPLICA: 'r' } }), {
      replica: 'r',
      main: 'm',
    });
  });

  it('names them all for a missing key', () =>
    assert.equals(report(spec, {}, { env: {} }), [
      'Missing property "url". Expected string: set DATABASE_URL or POSTGRES_URL',
    ]));

  it('prints them as one variable', () => {
    const { variables } = describeVariables({ url: meta(string, { env: names }) }, '');
    assert.equals(
      printEnvExample(variables),
      '# url: string; required\n# If unset, POSTGRES_URL is read\nDATABASE_URL=\n',
    );
    assert.match(
      printMarkdownTable(variables),
      '| `DATABASE_URL` or `POSTGRES_URL` | `string` | yes |',
    );
  });

  it('keeps the names when the caller changes its list', () => {
    const env = ['A'];
    const n = meta(integer, { env });
    env[0] = 'B';
    assert.equals(data({ n }, {}, { env: { A: '1', B: '2' } }), { n: 1 });
  });

  for (const env of [[], [''], ['A', 1], 1]) {
    it(`refuses ${JSON.stringify(env)}`, () =>
      misdefined(() => meta(string, { env }), `Invalid env ${JSON.stringify(env)}`));
  }
});
