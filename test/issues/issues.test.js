import { inspect } from 'node:util';
import {
  all,
  array,
  codes,
  configure,
  convert,
  E_SCHEMA,
  errorTree,
  fieldErrors,
  formatIssues,
  integer,
  isSchemaError,
  json,
  literal,
  map,
  mapOf,
  number,
  object,
  one,
  refine,
  schema,
  secret,
  string,
} from 'holdtrue';
import { misdefined, refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

describe('issues', () => {
  const s = schema({ name: string, rows: array({ id: integer }) });
  const issues = s.check({ nmae: '', rows: [{ id: 1 }, { id: '' }] });

  it('are plain JSON, in the order of the declared keys', () => {
    assert.equals(issues, [
      {
        code: codes.MISSING_REQUIRED,
        path: ['name'],
        message: 'Missing property "name"',
        expected: 'string',
      },
      {
        code: 'INVALID_TYPE',
        path: ['rows', 1, 'id'],
        message: 'Expected property "rows[1].id" to be integer but got ""',
        expected: 'integer',
      },
      {
        code: 'ADDITIONAL_PROPERTY',
        path: ['nmae'],
        message: 'Invalid property "nmae"',
        expected: 'a declared key',
        suggestion: 'name',
      },
    ]);
  });

  it('suggest only a key that is near', () => {
    const suggestions = ['Rows', 'row', 'id', 'columns'].map(
      (key) => s.check({ name: '', rows: [], [key]: 1 })[0].suggestion,
    );
    assert.equals(suggestions, ['rows', 'rows', undefined, undefined]);
  });

  it('stop at the limit, without reading the rest', () => {
    let read = 0;
    const list = Array(1e6).fill(0);
    const bad = schema(array(() => void read++));
    assert.equals(
      [bad.check(list).length, bad.check(list, { limits: { issues: 3 } }).length],
      [100, 3],
    );
    assert.less(read, 200);
  });

  it('can be shown as text, by field, and as a tree', () => {
    assert.equals(
      formatIssues(issues),
      `- Missing property "name"\n- ${issues[1].message}\n- Invalid property "nmae". Did you mean "name"?`,
    );
    assert.equals(Object.keys(fieldErrors(issues)), ['name', 'rows.1.id', 'nmae']);
    assert.equals(errorTree(issues).properties.rows.items[1].properties.id, {
      errors: [issues[1].message],
    });
  });

  it('with keys such as __proto__ are formatted like any other', () => {
    const odd = schema({}).check(JSON.parse('{"__proto__":1,"constructor":1}'));
    assert.equals(Object.keys(fieldErrors(odd)), ['__proto__', 'constructor']);
    assert.equals(Object.keys(errorTree(odd).properties), ['__proto__', 'constructor']);
  });
});

describe('a value in a message', () => {
  const shown = (value) =>
    thrownBy(() => schema(literal('never'))(value)).message.replace(
      'Expected "never" but got ',
      '',
    );
  const cycle = { a: 1 };
  cycle.self = cycle;
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();

  for (const [value, text] of [
    [{ a: [1, 'b', null] }, '{"a":[1,"b",null]}'],
    [
      [NaN, -Infinity, undefined, /x/g, () => {}, 1n, Symbol('s')],
      '[NaN,-Infinity,undefined,/x/g,function,1n,Symbol(s)]',
    ],
    [new Date(0), '"1970-01-01T00:00:00.000Z"'],
    [cycle, '{"a":1,"self":[circular]}'],
    [
      {
        get a() {
          throw new Error('no');
        },
      },
      '{"a":[unreadable]',
    ],
    [revoked, '[unreadable]'],
    ['x'.repeat(1e6), `"${'x'.repeat(199)}…`],
  ]) {
    it(`prints as ${text.slice(0, 60)}`, () => assert.equals(shown(value), text));
  }

  it('is read no further than it is shown', () => {
    let read = 0;
    shown(new Proxy(Array(1e6).fill('item'), { get: (list, key) => (read++, list[key]) }));
    assert.less(read, 100);
  });
});

describe('options', () => {
  afterEach(() => configure({ error_code: undefined, locale: undefined, limits: undefined }));

  it('of a call go over those of the schema, and those over the defaults', () => {
    const [plain, own] = [schema({ a: string }), schema({ a: string }, { error_code: 'OWN' })];
    const codeOf = (fn) => thrownBy(fn).code;
    assert.equals(
      codeOf(() => plain({})),
      E_SCHEMA,
    );
    configure({ error_code: 'GLOBAL' });
    assert.equals(
      [
        () => plain({}),
        () => own({}),
        () => own({}, { error_code: 'CALL' }),
        () => own({}, {}),
      ].map(codeOf),
      ['GLOBAL', 'OWN', 'CALL', 'OWN'],
    );
  });

  it('give their error_code to guards at any depth, and to verify', () => {
    const s = schema({ a: { b: string }, c: string });
    const writer = s.write({ a: { b: '' } }, { error_code: 'MINE' });
    const reader = s.read({ a: { b: '' }, c: '' }, { error_code: 'MINE' });
    const errors = [
      () => (writer.a.b = 1),
      () => writer.a.x,
      () => s.verify(writer),
      () => (reader.a.b = ''),
    ].map(thrownBy);
    assert.equals(
      errors.map((error) => [error.code, isSchemaError(error)]),
      Array(4).fill(['MINE', true]),
    );
    assert.equals(
      [new TypeError('x'), { code: 'E_SCHEMA', issues: [] }, null].filter(isSchemaError),
      [],
    );
  });

  it('change the depth of a schema that is in use', () => {
    const s = schema(array(array(number)));
    for (let i = 0; i < 20; i++) assert.isTrue(s.is([[1]]));
    configure({ limits: { depth: 1 } });
    assert.isFalse(s.is([[1]]));
  });

  it('may override single messages, or hide all values', () => {
    configure({ locale: { MISSING_REQUIRED: ({ path }) => `Fill in ${path}` } });
    const messages = schema({ a: string, b: string })
      .check({ b: 7 }, { redact: true })
      .map((issue) => issue.message);
    assert.equals(messages, ['Fill in a', 'Expected property "b" to be string but got [redacted]']);
  });

  it('are not taken from the index that map passes', () =>
    assert.equals(['a'].map(schema(string)), ['a']));
  it('are refused if a limit is none', () =>
    misdefined(() => schema(string, { limits: { depth: 0 } }), 'Invalid limits'));
});

describe('secret', () => {
  const pw = secret(string.length.min(9));
  const ok = secret(string);
  for (const [name, spec, value] of [
    ['itself', { pw }, { pw: 'hunter2' }],
    ['a part of it', secret({ a: array(number) }), { a: ['hunter2'] }],
    ['a failed rule', refine({ ok }, () => false), { ok: 'hunter2' }],
    ['a sibling in all', all({ ok }, object.loose({ ok: number })), { ok: 'hunter2' }],
    ['a union', one({ ok, a: string }, { ok: number }), { ok: 'hunter2' }],
    ['a misspelt key', one({ ok }, number), { okk: 'hunter2' }],
    ['a wrong container', { db: { ok } }, { db: [{ ok: 'hunter2' }] }],
    ['uniqueness', array({ ok }).unique(), [{ ok: 'hunter2' }, { ok: 'hunter2' }]],
    ['JSON text', json({ ok }), '{"ok":"hunter2"'],
    ['the input of a conversion', convert(pw, (text) => text, string), 'hunter2'],
    ['a key of a map', map(ok, number), { hunter2: '' }],
    ['a key of a secret map', secret(map(string, number)), { hunter2: '' }],
    ['a key of a Map', mapOf(ok, number), new Map([['hunter2', '']])],
  ]) {
    it(`is not shown in an error about ${name}`, () => {
      const { error } = schema(spec).safeParse(value);
      assert.isFalse(inspect(error, { depth: null }).includes('hunter2'));
    });
  }

  it('is hidden wherever its object goes', () => {
    const s = schema({
      name: string,
      db: { ok },
      other: object.any,
      vault: secret({ pw: string.length.min(9) }),
    });
    const writer = s.write({ db: { ok: 'hunter2' }, vault: {} }, { parse: true });
    writer.other = writer.db;
    writer.other = { self: writer, db: writer.db };
    const errors = [
      () => (writer.name = writer.db),
      () => schema(string)([writer.db]),
      () => (writer.vault.pw = 'hunter2'),
    ].map(thrownBy);
    assert.equals(errors.filter(isSchemaError).length, 3);
    assert.isFalse(inspect([errors, writer], { depth: null }).includes('hunter2'));
  });

  it('leaves other values readable', () => {
    refuses(
      () => schema(refine({ user: string, ok }, () => false))({ user: 'ada', ok: 'x' }),
      /but got \{"user":"ada","ok":\[redacted\]\}$/,
    );
  });

  it('is masked when a guard is logged, also one that was removed', () => {
    const writer = schema({
      users: array({ name: string, ok }),
      keys: mapOf(string, ok),
      all: secret(map(string, string)),
    }).write({
      users: [{ name: 'ada', ok: 'hunter2' }],
      keys: new Map([['k', 'hunter2']]),
      all: { k: 'hunter2' },
    });
    assert.equals(inspect(writer.users), "[ { name: 'ada', ok: '[redacted]' } ]");
    for (const guard of [writer, writer.keys, writer.all, writer.users.pop()]) {
      for (const showProxy of [false, true])
        assert.isFalse(inspect(guard, { depth: 4, showProxy }).includes('hunter2'));
    }
  });
});
