import { inspect } from 'node:util';
import {
  all,
  array,
  bigint,
  boolean,
  coerce,
  convert,
  date,
  integer,
  json,
  literal,
  lowercased,
  meta,
  nullable,
  number,
  object,
  one,
  opt,
  string,
  tuple,
  unknown,
  withDefault,
} from 'holdtrue';
import { data, failure, places, report } from './folder.js';
import { assert } from '../support/referee.js';

describe('loadConfig: variables', () => {
  for (const [validator, text, expected] of [
    [string, '007', '007'],
    [string, ' a ', ' a '],
    [string, '{"a":1}', '{"a":1}'],
    [unknown, '1', '1'],
    [integer, ' 80 ', 80],
    [number, '1.5e3', 1500],
    [bigint, '9007199254740993', 9007199254740993n],
    [boolean, 'TRUE', true],
    [boolean, 'Off', false],
    [date, '2030-01-31', new Date('2030-01-31')],
    [date, '2030-01-31 09:00+01:00', new Date('2030-01-31T08:00Z')],
    [literal(1, 2), '2', 2],
    [nullable(integer), 'null', null],
    [nullable(string), 'null', 'null'],
    [nullable({ a: integer }), 'null', null],
    [array(string), 'a, 007,', ['a', '007']],
    [array(integer), '1', [1]],
    [array(string), '["a,b"]', ['a,b']],
    [array({ a: date }), '[{"a":"2030-01-31"}]', [{ a: new Date('2030-01-31') }]],
    [tuple([string, integer]), '1,1', ['1', 1]],
    [object({ a: integer }), '{"a":1}', { a: 1 }],
    [object.any, '{"a":[1]}', { a: [1] }],
    [one(boolean, integer), '1', 1],
    [one(boolean, integer), 'yes', true],
    [one(integer, string), '007', '007'],
    [one(array(string), literal('*')), '*', '*'],
    [one(array(string), literal(false)), 'FALSE', false],
    [one(string, array(string)), '["a"]', ['a']],
    [one(string, array(string)), '[::1]', '[::1]'],
    [all(integer, (n) => n % 2 === 0), '4', 4],
    [lowercased(literal('info')), 'INFO', 'info'],
    [coerce(boolean, { truthy: ['ja'] }), 'ja', true],
    [json({ a: integer }), '{"a":1}', { a: 1 }],
    [json(string), '"a"', 'a'],
    [convert(string, (text) => text.split(':'), array(string)), '[a:b,c', ['[a', 'b,c']],
    [convert(integer, (n) => `${n + 1}px`, string), '1', '2px'],
  ]) {
    it(`reads ${text} for ${validator} as ${inspect(expected)}`, () => {
      assert.equals(data({ v: validator }, {}, { env: { V: text } }), { v: expected });
    });
  }

  for (const [validator, text, message] of [
    [number, '1,5', 'Expected property "v" to be number but got "1,5"'],
    [
      integer,
      '9007199254740993',
      'Expected property "v" to be integer but got "9007199254740993". The integer is too large for a number to hold',
    ],
    [
      date,
      '03/04/2030',
      'Expected property "v" to be date but got "03/04/2030". Write a day as 2030-01-31, and a time with its zone: 2030-01-31T09:00Z',
    ],
    [array(integer), '1,x', 'Expected property "v[1]" to be integer but got "x"'],
    [
      array(string),
      '"a,b",c',
      'Expected property "v" to be Array but got "\\"a,b\\",c". Write a list with quoted items as JSON',
    ],
    [
      array(integer),
      '[1',
      'Expected property "v" to be written as JSON. Invalid JSON: expected "]"',
    ],
    [
      object({ a: integer }),
      'a=1',
      'Expected property "v" to be written as JSON. Invalid JSON: expected a string in double quotes, a finite number, true, false or null',
    ],
    [object({ a: integer }), '{"a":1,"a":2}', 'Duplicate key "v.a"'],
  ]) {
    it(`refuses ${text} for ${validator}`, () => {
      assert.equals(report({ v: validator }, {}, { env: { V: text } }), [`V: ${message}`]);
    });
  }

  it('derives names from paths', () => {
    const spec = {
      db: {
        poolSize: string,
        baseURL: string,
        'api-key': string,
        s3Bucket: string,
        allowedIPs: string,
        HTTPProxy: string,
      },
    };
    assert.equals(
      failure(spec, {}, { prefix: 'A_' }).issues.map(({ variable }) => variable),
      ['POOL_SIZE', 'BASE_URL', 'API_KEY', 'S3_BUCKET', 'ALLOWED_IPS', 'HTTP_PROXY'].map(
        (name) => `A_DB_${name}`,
      ),
    );
  });

  it('takes the name that meta gives, without the prefix', () => {
    const spec = { db: { url: opt(meta(string, { env: 'DATABASE_URL' })) } };
    const env = { DATABASE_URL: 'a', APP_DB_URL: 'b' };
    assert.equals(data(spec, {}, { env, prefix: 'APP_' }), { db: { url: 'a' } });
  });

  it('takes a blank variable as unset', () => {
    const spec = { a: withDefault(string, 'x'), b: integer };
    assert.equals(data(spec, { 'a.json': '{"b":1}' }, { env: { A: '', B: '  ' } }), {
      a: 'x',
      b: 1,
    });
  });

  it('lets the variable of a key override that of its section', () => {
    const env = { DB_PORT: '2', DB: '{"host":"h","port":1}' };
    assert.equals(data({ db: { host: string, port: integer } }, {}, { env }).db, {
      host: 'h',
      port: 2,
    });
  });

  it('reads a key as the chosen branch wants it', () => {
    const spec = one({ on: literal(true), id: integer }, { on: literal(false), id: string });
    assert.equals(data(spec, {}, { env: { ON: 'TRUE', ID: '007' } }), { on: true, id: 7 });
    assert.equals(data(spec, {}, { env: { ON: 'no', ID: '007' } }), { on: false, id: '007' });
  });

  it('refuses two keys with one name, once variables are in use', () => {
    const spec = { db: { host: opt(string) }, dbHost: opt(string) };
    assert.equals(report(spec, {}, { env: {} }), [
      'DB_HOST: Both "dbHost" and "db.host" would be set by DB_HOST. Name another variable for one of them with meta(…, { env })',
    ]);
    assert.equals(places(spec, { '.env': '' }), [['VARIABLE_CONFLICT', 'DB_HOST']]);
    assert.equals(data(spec, {}), { db: {} });
  });

  it('suggests a name for a near miss, with a prefix only', () => {
    const spec = { port: withDefault(integer, 1) };
    assert.equals(
      report(spec, { '.env': 'app_port=2' }, { env: { APP_PROT: '2' }, prefix: 'APP_' }),
      [
        '.env:1 (app_port): Unknown variable "app_port". Did you mean "APP_PORT"?',
        'APP_PROT: Unknown variable "APP_PROT". Did you mean "APP_PORT"?',
      ],
    );
    assert.equals(data(spec, {}, { env: { PROT: '2' } }), { port: 1 });
  });

  it('ignores other variables', () => {
    const env = { APP_NAME: 'x', API_PORT: 'x', PORT: 'x', APP_PROT: '' };
    assert.equals(data({ port: opt(integer) }, {}, { env, prefix: 'APP_' }), {});
  });

  it("does not take the system's MAIL for a section", () => {
    const env = { MAIL: '/var/mail/ada', MAIL_HOST: 'h' };
    assert.equals(data({ mail: { host: string } }, {}, { env }), { mail: { host: 'h' } });
  });

  it('neither changes process.env nor reads it unasked', () => {
    const before = { ...process.env };
    assert.equals(data({ path: opt(string), fresh: string }, { '.env': 'FRESH=1' }), {
      fresh: '1',
    });
    assert.equals(
      data({ path: string }, { '.env': 'PATH=x' }, { env: process.env }).path,
      before.PATH,
    );
    assert.equals({ ...process.env }, before);
  });
});
