import { inspect } from 'node:util';
import {
  array,
  boolean,
  convert,
  instance,
  integer,
  map,
  object,
  opt,
  schema,
  secret,
  snapshot,
  string,
  unwrap,
  withDefault,
} from 'holdtrue';
import { explainConfig, loadConfig } from 'holdtrue/config';
import { refuses } from '../support/expect.js';
import { data, failure, inFolder, load, places, report } from './folder.js';
import { assert } from '../support/referee.js';

const expanding = (env = {}) => ({ expand: true, env, prefix: 'APP_' });

describe('loadConfig: expand', () => {
  const spec = { port: integer, on: boolean, tags: array(string), url: string };
  for (const [name, text] of Object.entries({
    'a.json': '{ "port": "${P}", "on": "${ON:-yes}", "tags": "${T}", "url": "h:${P}" }',
    'a.yaml': 'port: ${P}\non: ${ON:-yes}\ntags: ${T}\nurl: h:${P}',
    'a.toml': 'port = "${P}"\non = "${ON:-yes}"\ntags = "${T}"\nurl = "h:${P}"',
    '.env': 'APP_PORT=${P}\nAPP_ON=${ON:-yes}\nAPP_TAGS=${T}\nAPP_URL="h:${P}"',
  })) {
    it(`reads the references of ${name} as the schema wants`, () => {
      assert.equals(data(spec, { [name]: text }, expanding({ P: '80', T: 'a,b' })), {
        port: 80,
        on: true,
        tags: ['a', 'b'],
        url: 'h:80',
      });
    });
  }

  const one = (text, env) => [
    { a: opt(string) },
    { 'a.json': JSON.stringify({ a: text }) },
    expanding(env),
  ];

  for (const [text, expected] of [
    ['${A}${A}', '007007'],
    ['$${A}', '${A}'],
    ['$A $$ } {', '$A $$ } {'],
    ['${NO:-${A}}!', '007!'],
    ['${A:-${NO}}', '007'],
    ['${EMPTY:-d}', 'd'],
    ['${NO:-}', ''],
    ['${NO:-{"a":{}}}', '{"a":{}}'],
    ['${NO:-$${A}}', '${A}'],
    ['${RAW}', '${A}'],
  ]) {
    it(`expands ${text}`, () =>
      assert.same(data(...one(text, { A: '007', EMPTY: '', RAW: '${A}' })).a, expected));
  }

  for (const text of ['${', '${A', '${}', '${A-b}', '${A:-b', '${{ a }}']) {
    it(`refuses ${text}`, () =>
      assert.equals(places(...one(text, { A: 'a' })), [['INVALID_SYNTAX', 'a.json:1']]));
  }

  it('expands nothing unless asked, and never keys, env, data or single quotes in .env', () => {
    assert.same(data({ a: string }, { 'a.yaml': 'a: ${A}' }).a, '${A}');
    const given = { m: map(string, integer), a: string, b: string, c: string };
    const files = { 'a.yaml': 'm: { "${A}": 1 }', '.env': "APP_A='${A}'" };
    const config = data(given, files, {
      ...expanding({ APP_B: '${A}' }),
      files: ['a.yaml', '.env', { data: { c: '${A}' } }],
    });
    assert.equals(config, { m: { '${A}': 1 }, a: '${A}', b: '${A}', c: '${A}' });
  });

  it('merges JSON, and leaves a key unset for an empty text that it cannot take', () => {
    const given = { db: { host: string, port: withDefault(integer, 1) }, ids: array(integer) };
    const files = { 'a.yaml': 'db: ${DB}\nids: [1, "${N}"]', 'b.yaml': 'db:\n  port: ${NO:-}' };
    assert.equals(data(given, files, expanding({ DB: '{"host":"h"}', N: '2' })), {
      db: { host: 'h', port: 1 },
      ids: [1, 2],
    });
  });

  it('looks in env, then in the .env files from the last to the first', () => {
    const files = {
      'a.yaml': 'a: ${A}${B}${C}',
      'x.env': 'A=x\nB=x\nC=${D}\nD=x',
      'y.env': 'A=y\nB=y\nD=${D}y\nD=${D}!',
    };
    assert.same(data({ a: string }, files, expanding({ A: 'e' })).a, 'eyxy!');
    assert.same(data({ a: string }, { '.env': 'A=${A:-d}' }, { expand: true }).a, 'd');
  });

  it('reports an unset name with its line, unless a later layer replaces the value', () => {
    const files = { 'a.yaml': '\nport: ${P}' };
    assert.equals(report({ port: integer }, files, expanding()), [
      'a.yaml:2: The variable P is not set. Set it, give a default with ${P:-…}, or write $${ for the text itself (at "port")',
    ]);
    assert.equals(data({ port: integer }, files, expanding({ APP_PORT: '1' })), { port: 1 });
    assert.equals(places(object.any, files, expanding()), [['UNSET_VARIABLE', 'a.yaml:2']]);
    assert.equals(places({ port: { n: integer } }, files, expanding({ APP_PORT_N: '1' })), [
      ['UNSET_VARIABLE', 'a.yaml:2'],
    ]);
  });

  it('says why a name is unset', () => {
    const reason = (options) => report({ a: string }, { 'a.yaml': 'a: ${P}' }, options)[0];
    assert.match(reason(expanding({ P: '' })), 'The variable P is empty. ');
    assert.match(
      reason({ expand: true }),
      'P is not set, as there is no option env and no .env file. ',
    );
  });

  it('hints at the option where a reference is refused', () => {
    const { hint, stack } = failure({ port: integer }, { 'a.yaml': 'port: ${P}' });
    assert.same(hint, 'To replace ${NAME} in files, set the option { expand: true }.');
    assert.match(stack, hint);
  });

  it('reports a loop with its line', () => {
    assert.equals(report({ a: string }, { '.env': 'A=${B}\nB=${C}\nC=${B}' }, { expand: true }), [
      '.env:2 (B): The variables form a loop: B -> C -> B (at "a")',
    ]);
    assert.equals(places({ a: string }, { '.env': 'A=${A}' }, { expand: true }), [
      ['VARIABLE_LOOP', '.env:1'],
    ]);
  });

  it('refuses references that grow or chain without measure', () => {
    const chain = (length, value) => ({
      '.env':
        Array.from({ length }, (_, i) => `V${i}=${value(`\${V${i + 1}}`)}\n`).join('') +
        `V${length}=x`,
    });
    const codeOf = (files) => failure({ v0: string }, files, { expand: true }).issues[0].code;
    assert.same(codeOf(chain(60, (next) => next + next)), 'FILE_TOO_LARGE');
    assert.same(codeOf(chain(5000, (next) => next)), 'TOO_DEEP');
  });
});

describe('loadConfig: values made from secrets', () => {
  const password = secret(string);
  const env = { APP_PASSWORD: 'hunter2' };
  const shown = (value) => inspect(value, { depth: null });

  it('masks one in logs and in explainConfig, and nothing beside it', () => {
    const s = schema({ password, db: { url: string, host: string }, args: array(string) });
    const files = {
      'a.yaml':
        'db:\n  url: pg://${APP_PASSWORD}@h\n  host: ${NO:-h}\nargs: [-p, "${APP_PASSWORD}"]',
    };
    const config = load(s, files, expanding(env));
    assert.same(config.db.url, 'pg://hunter2@h');
    assert.equals(inspect(config.db), "{ url: '[redacted]', host: 'h' }");
    assert.equals(
      explainConfig(config).map(({ value }) => value),
      ['[redacted]', '[redacted]', 'h', ['-p', '[redacted]']],
    );
    assert.equals(s.verify(config), snapshot(config));
    refuses(() => config.db.hots, 'Invalid property "db.hots"');
  });

  for (const [how, files, variables] of [
    ['through another variable', { '.env': 'MID=<${APP_PASSWORD}>\nAPP_A=${MID}' }, env],
    ['in a default', { 'a.yaml': 'a: ${NO:-${APP_PASSWORD}}' }, env],
    [
      'from what a secret key refers to',
      { 'a.yaml': 'a: x${PW}\npassword: ${PW}' },
      { PW: 'hunter2' },
    ],
    [
      'from what a secret variable refers to',
      { '.env': 'APP_A=${PW}\nAPP_PASSWORD=${PW}' },
      { PW: 'hunter2' },
    ],
  ]) {
    it(`masks one that is made ${how}`, () => {
      const args = [files, expanding(variables)];
      const throwing = convert(string, (text) => assert.fail(text));
      for (const a of [integer, array(integer), throwing]) {
        assert.isFalse(shown(failure({ password, a }, ...args)).includes('hunter2'));
      }
      const url = convert(string, (text) => new URL(`x:${text}`), instance(URL));
      for (const a of [string, array(string), url]) {
        const config = load({ password, a }, ...args);
        assert.isFalse(shown([config, explainConfig(config)]).includes('hunter2'));
      }
    });
  }

  it('takes a secret from its file', () => {
    const config = inFolder({ pw: 'hunter2\n', 'a.yaml': 'a: <${APP_PASSWORD}>' }, () =>
      loadConfig(
        { password, a: string },
        { files: ['a.yaml'], ...expanding({ APP_PASSWORD_FILE: 'pw' }) },
      ),
    );
    assert.equals(unwrap(config), { password: 'hunter2', a: '<hunter2>' });
    assert.isFalse(shown(config).includes('hunter2'));
  });
});
