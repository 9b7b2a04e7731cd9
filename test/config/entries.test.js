import { array, integer, map, object, opt, setOf, string, tuple, withDefault } from 'holdtrue';
import { explainConfig } from 'holdtrue/config';
import { data, failure, load, places, report } from './folder.js';
import { assert } from '../support/referee.js';

const prefix = 'APP_';

describe('loadConfig: variables for entries and items', () => {
  const db = { host: string, poolSize: withDefault(integer, 1) };
  const spec = {
    dbs: withDefault(map(string, db), {}),
    hosts: withDefault(array(string), ['a', 'b']),
    rows: opt(array(db)),
  };
  const files = {
    'a.yaml': 'dbs:\n  main: { host: m }\n  read-only: { host: r }\nrows: [{ host: x }]',
  };
  const withEnv = (env) => [spec, files, { env, prefix }];

  it('sets what a file has', () => {
    const env = {
      APP_DBS_MAIN_HOST: 'h',
      APP_DBS_READ_ONLY_POOL_SIZE: '3',
      APP_ROWS_0_POOL_SIZE: '2',
    };
    assert.equals(data(...withEnv(env)), {
      dbs: { main: { host: 'h', poolSize: 1 }, 'read-only': { host: 'r', poolSize: 3 } },
      hosts: ['a', 'b'],
      rows: [{ host: 'x', poolSize: 2 }],
    });
  });

  it('sets an item of a default, also within the default of a section', () => {
    assert.equals(data(...withEnv({ APP_HOSTS_1: 'c' })).hosts, ['a', 'c']);
    const nested = {
      a: withDefault({ n: array(array(integer)), m: map(string, integer) }, () => ({
        n: [[1, 2]],
        m: { x: 1, y: 2 },
      })),
    };
    assert.equals(data(nested, {}, { env: { A_N_0_1: '3', A_M_X: '4' } }), {
      a: { n: [[1, 3]], m: { x: 4, y: 2 } },
    });
  });

  it('applies the variable of a list or an entry before those within it', () => {
    const env = {
      APP_HOSTS_2: 'z',
      APP_HOSTS: 'p,q,r',
      APP_DBS_NEW_HOST: 'b',
      APP_DBS_NEW: '{"host":"a","poolSize":5}',
      APP_DBS: '{"new":{}}',
    };
    const config = data(...withEnv(env));
    assert.equals([config.hosts, config.dbs.new], [['p', 'q', 'z'], { host: 'b', poolSize: 5 }]);
  });

  it('sets the items of a tuple and a Set, and the entries of a map that is the whole config', () => {
    const given = { pair: tuple([string, integer]), ids: setOf(integer) };
    const config = data(given, { 'a.yaml': 'pair: [a, 1]\nids: [1]', '.env': 'PAIR_1=2\nIDS_0=7' });
    assert.equals([config.pair, [...config.ids]], [['a', 2], [7]]);
    assert.equals(
      data(map(string, integer), { 'a.yaml': 'a: 1' }, { env: { APP_A: '2' }, prefix }),
      { a: 2 },
    );
  });

  it('gives the variable as the source', () => {
    assert.equals(report(...withEnv({ APP_ROWS_0_POOL_SIZE: 'x' })), [
      'APP_ROWS_0_POOL_SIZE: Expected property "rows[0].poolSize" to be integer but got "x"',
    ]);
    assert.equals(
      explainConfig(load(...withEnv({ APP_DBS_MAIN_HOST: 'h' })).dbs.main)[0].source,
      'APP_DBS_MAIN_HOST',
    );
  });

  it('says how to add one that does not exist', () => {
    assert.equals(
      report(...withEnv({ APP_HOSTS_2: 'c', APP_DBS_OTHER_HOST: 'h', APP_DBS_MAIN_HOTS: 'h' })),
      [
        'APP_HOSTS_2: "hosts" has no item 2. To add one, write it in a file, or set the whole list with APP_HOSTS',
        'APP_DBS_OTHER_HOST: "dbs" has no such entry, and the name of a variable cannot spell a new key. Add the entry in a file, or as JSON in APP_DBS',
        'APP_DBS_MAIN_HOTS: Unknown variable "APP_DBS_MAIN_HOTS". Did you mean "APP_DBS_MAIN_HOST"?',
      ],
    );
    assert.same(
      failure(...withEnv({ APP_DBS_MIAN_HOST: 'h' })).issues[0].suggestion,
      'APP_DBS_MAIN_HOST',
    );
  });

  it('refuses a name that two entries share', () => {
    const given = { m: map(string, integer) };
    assert.equals(places(given, { 'a.yaml': 'm: { a-b: 1, a_b: 2 }' }, { env: { M_A_B: '3' } }), [
      ['VARIABLE_CONFLICT', 'M_A_B'],
    ]);
  });

  it("leaves alone what may be another program's", () => {
    assert.equals(data({ aws: opt(map(string, string)) }, {}, { env: { AWS_REGION: 'x' } }), {});
    const loose = object.loose({ db: object.loose({ host: opt(string) }) });
    assert.equals(data(loose, {}, { env: { APP_NAME: 'x', APP_DB_NAME: 'x' }, prefix }), {
      db: {},
    });
  });
});
