import {
  all,
  array,
  bigint,
  boolean,
  coerce,
  computed,
  convert,
  date,
  fallback,
  integer,
  json,
  literal,
  lowercased,
  map,
  mapOf,
  number,
  object,
  one,
  opt,
  refine,
  refineAsync,
  schema,
  setOf,
  string,
  trimmed,
  tuple,
  uppercased,
  withDefault,
} from 'holdtrue';
import { needsAsync, refuses, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

const parse = (spec, input, options) => warm(spec, input).parse(input, options);

describe('parse', () => {
  it('gives a new value and leaves the input as it is', () => {
    const spec = { a: array({ b: opt(date) }), m: mapOf(string, setOf(integer)) };
    const input = Object.freeze({ a: [{ b: new Date(1) }, {}], m: new Map([['k', new Set([1])]]) });
    for (const output of [schema(spec).parse(input), parse(spec, input)]) {
      assert.equals(output, input);
      const pairs = [
        (v) => v,
        (v) => v.a,
        (v) => v.a[0],
        (v) => v.a[0].b,
        (v) => v.m,
        (v) => v.m.get('k'),
      ];
      assert.equals(
        pairs.filter((part) => part(output) === part(input)),
        [],
      );
    }
  });

  it('never changes the prototype of its result', () => {
    const input = JSON.parse('{"__proto__":{"admin":true}}');
    for (const spec of [
      object.loose({}),
      map(string, object.any),
      object({ ['__proto__']: object.any }),
    ]) {
      for (const output of [schema(spec).parse(input), parse(spec, input)]) {
        assert.same(Object.getPrototypeOf(output), Object.prototype);
        assert.equals(Object.keys(output), ['__proto__']);
      }
    }
  });

  it('drops undeclared keys with strip, and coerces everywhere with coerce', () => {
    assert.equals(
      parse({ a: { b: integer } }, { a: { b: '1', c: 1 }, d: 1 }, { strip: true, coerce: true }),
      { a: { b: 1 } },
    );
  });

  it('has a safe form', () => {
    const s = schema({ a: string });
    assert.equals(s.safeParse({ a: '' }), { success: true, data: { a: '' } });
    const { success, error } = s.safeParse({ b: 1 });
    assert.equals([success, error.code, error.issues.length], [false, 'E_SCHEMA', 2]);
  });

  it('is the only method that converts', () => {
    const s = schema({ a: withDefault(coerce(integer), 1) });
    assert.equals([s.is({}), s.is({ a: '1' }), s.is({ a: 1 })], [false, false, true]);
  });

  it('checks bounds and rules on the converted value', () => {
    refuses(() => parse(array(lowercased(string)).unique(), ['a', 'A']), undefined, 'NOT_UNIQUE');
    refuses(
      () => parse(all(string.length.min(2), trimmed(string)), ' a'),
      undefined,
      'STRING_TOO_SHORT',
    );
    assert.equals(
      parse(
        refine(coerce(integer), (n) => n === 1),
        '1',
      ),
      1,
    );
  });

  it('loses no entry when converted keys collide', () => {
    assert.equals(parse(map(lowercased(string), number), { A: 1 }), { a: 1 });
    refuses(() => parse(map(lowercased(string), number), { A: 1, a: 2 }), undefined, 'NOT_UNIQUE');
    refuses(
      () =>
        parse(
          mapOf(lowercased(string), number),
          new Map([
            ['A', 1],
            ['a', 2],
          ]),
        ),
      undefined,
      'NOT_UNIQUE',
    );
  });
});

describe('converters', () => {
  it('give a fresh default each time', () => {
    const s = schema({
      tags: withDefault(array(string), []),
      bag: withDefault(object.any, { a: [] }),
    });
    const [first, second] = [s.parse({}), s.parse({})];
    assert.equals(first, { tags: [], bag: { a: [] } });
    assert.isFalse(first.tags === second.tags || first.bag.a === second.bag.a);
  });

  it('refuse an invalid default or fallback', () => {
    refuses(
      () => parse({ a: withDefault(integer, 'x') }, {}),
      'Expected property "a" to be integer but got "x"',
    );
    refuses(
      () =>
        parse(
          fallback(integer, () => 1.5),
          'x',
        ),
      'Expected integer but got 1.5',
    );
  });

  it('leave no required key undefined', () => {
    refuses(() => parse({ a: withDefault(() => true, undefined) }, {}), 'Missing property "a"');
  });

  it('take a default as input or as the stored value', () => {
    const length = convert(string, (text) => text.length, integer);
    assert.equals(
      parse(
        {
          a: withDefault(length, 'abc'),
          b: withDefault(length, 7),
          c: withDefault({ d: withDefault(integer, 1) }, {}),
        },
        {},
      ),
      { a: 3, b: 7, c: { d: 1 } },
    );
  });

  for (const [name, spec, input, output] of [
    ['fallback', { a: fallback(integer, 0), b: fallback(integer, 0) }, { a: 'x' }, { a: 0, b: 0 }],
    ['trimmed', trimmed(string), ' a ', 'a'],
    ['uppercased', uppercased(literal('A')), 'a', 'A'],
    ['json', json({ a: withDefault(integer, 1) }), '{}', { a: 1 }],
    ['convert', convert(coerce(integer), (n) => n * 2), '2', 4],
    [
      'computed',
      {
        sum: computed(integer, ({ a, b }) => a + b),
        a: coerce(integer),
        b: withDefault(integer, 2),
      },
      { a: '1', sum: 0 },
      { a: 1, b: 2, sum: 3 },
    ],
    ['a default in a tuple', tuple([string, withDefault(integer, 1)]), ['a'], ['a', 1]],
    [
      'a coerced tag',
      coerce(one({ v: literal(1), a: integer }, { v: literal(2), a: boolean })),
      { v: '2', a: 'no' },
      { v: 2, a: false },
    ],
  ]) {
    it(`apply ${name}`, () => assert.equals(parse(spec, input), output));
  }

  it('report bad JSON, and do not compute from invalid siblings', () => {
    refuses(() => parse(json(object.any), '{'), 'Expected JSON text but got "{"', 'INVALID_FORMAT');
    const { error } = schema({ a: string, n: computed(integer, ({ a }) => a.length) }).safeParse(
      {},
    );
    assert.equals(
      error.issues.map((issue) => issue.path),
      [['a']],
    );
  });
});

describe('coerce', () => {
  for (const [validator, reads, refusals] of [
    [
      number,
      { 1.5: 1.5, '-2e3': -2000, '.5': 0.5, '007': 7 },
      ['', ' ', '1,5', '12px', '0x10', 'Infinity', '1e999', '9007199254740993'],
    ],
    [integer, { 42: 42, '-1': -1 }, ['1.5', '9007199254740993', '1.00000000000000000001']],
    [bigint, { '9007199254740993': 9007199254740993n }, ['', '1.5']],
    [boolean, { false: false, TRUE: true, 0: false, yes: true }, ['', 'maybe']],
    [
      date,
      { '2025-03-04': new Date(Date.UTC(2025, 2, 4)), '1970-01-01T01:00:00+01:00': new Date(0) },
      ['03/04/2025', '2025-02-30', '2025-03-04T10:00', '2025-13-01', '1'],
    ],
    [literal(1, true, null, '2'), { 1: 1, True: true, null: null, 2: '2' }, ['3', '']],
  ]) {
    it(`reads text as ${validator}, and never guesses`, () => {
      const s = schema(coerce(validator));
      assert.equals(
        Object.keys(reads).map((text) => s.parse(text)),
        Object.values(reads),
      );
      assert.equals(
        refusals.filter((text) => s.safeParse(text).success),
        [],
      );
    });
  }

  it('takes other words for booleans', () => {
    const s = schema(coerce(boolean, { truthy: ['ja'], falsy: ['nein'] }));
    assert.equals(
      ['Ja', 'nein', 'yes'].map((text) => s.safeParse(text).data),
      [true, false, undefined],
    );
  });
});

describe('parseAsync', () => {
  const later = (value, turns = 1) =>
    new Promise((resolve) =>
      turns ? setImmediate(() => resolve(later(value, turns - 1))) : resolve(value),
    );

  it('starts independent keys together, and keeps the issues in order', async () => {
    const log = [];
    const rule = (name, turns) =>
      refineAsync(string, async () => {
        log.push(`start ${name}`);
        await later(0, turns);
        log.push(`end ${name}`);
        return false;
      });
    const { error } = await schema({
      a: rule('a', 3),
      b: integer,
      c: array(rule('c', 1)),
    }).safeParseAsync({ a: '', b: '', c: [''] });
    assert.equals(log, ['start a', 'start c', 'end c', 'end a']);
    assert.equals(
      error.issues.map((issue) => issue.path),
      [['a'], ['b'], ['c', 0]],
    );
  });

  it('calls each function once, through unions, defaults, fallbacks and rules', async () => {
    const calls = [];
    const double = convert(integer, (n) => (calls.push(n), later(n * 2)));
    const big = refineAsync(double, (n) => later(n > 4));
    const spec = refine(
      {
        a: one(big, integer),
        b: withDefault(big, () => (calls.push('default'), 3)),
        c: fallback(big, 5),
        d: map(string, double),
      },
      () => calls.push('rule'),
    );
    assert.equals(await schema(spec).parseAsync({ a: 1, c: 2, d: { k: 4 } }), {
      a: 1,
      b: 6,
      c: 10,
      d: { k: 8 },
    });
    assert.equals(calls, [1, 'default', 3, 2, 4, 5, 'rule']);
  });

  it('gives the value that was checked, even if the input changes meanwhile', async () => {
    const input = { name: 'free' };
    const promise = schema({
      name: refineAsync(string, (name) => later(name === 'free')),
    }).parseAsync(input);
    input.name = 'taken';
    assert.equals(await promise, { name: 'free' });
  });

  it("rejects with the error of a user's function", async () => {
    const error = new Error('down');
    const s = schema(array(refineAsync(string, () => Promise.reject(error))));
    assert.same(await s.safeParseAsync(['', '']).catch((caught) => caught), error);
  });

  it('is named by the error of every synchronous call and guard', () => {
    const s = schema({ a: opt(refineAsync(string, async () => true)) });
    for (let i = 0; i < 12; i++) {
      for (const call of [
        s,
        s.is,
        s.check,
        s.parse,
        s.safeParse,
        s.read,
        s.write,
        (v) => (s.write({}).a = v.a),
      ]) {
        needsAsync(() => call({ a: '' }), 'a');
      }
    }
    needsAsync(() => schema({ b: convert(string, async (text) => text) }).parse({ b: '' }), 'b');
  });
});

describe('Standard Schema', () => {
  it('parses, on schemas and on bare validators', () => {
    for (const { version, vendor, validate } of [trimmed(string), schema(trimmed(string))].map(
      (v) => v['~standard'],
    )) {
      assert.equals([version, vendor, validate(' a')], [1, 'holdtrue', { value: 'a' }]);
      assert.equals(validate(1).issues[0].message, 'Expected string but got 1');
    }
  });

  it('gives a promise only where it has to wait', async () => {
    const { validate } = opt(refineAsync(string, async () => true))['~standard'];
    assert.equals(validate(undefined), { value: undefined });
    assert.isPromise(validate('a'));
    assert.equals(await validate('a'), { value: 'a' });
  });
});
