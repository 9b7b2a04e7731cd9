import {
  all,
  array,
  boolean,
  coerce,
  contract,
  date,
  deepPartial,
  enumOf,
  exactOpt,
  extend,
  integer,
  lazy,
  literal,
  map,
  meta,
  nullable,
  number,
  object,
  omit,
  one,
  opt,
  partial,
  pick,
  refine,
  required,
  schema,
  string,
  stripped,
  unknown,
  walk,
  withDefault,
} from 'holdtrue';
import { behaves, misdefined, refuses, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

const [a, b, c] = ['a', 'b', 'c'].map((tag) => literal(tag));

/** Asserts what the interpreter and generated code make of an input. */
function parses(spec, input, output) {
  for (const s of [schema(spec), warm(spec, input)]) assert.equals(s.parse(input), output);
}

describe('the place where a union reports', () => {
  const nested = one({ k: c }, one({ k: a }, { k: b, s: string }));
  const twoLevels = one({ k: c }, one({ k: a, j: a }, { k: a, j: b, s: string }), literal(null));
  const optional = one({ k: opt(a), n: number }, { k: b, s: string });
  const bothOptional = one({ k: opt(a), n: number }, { k: opt(b), s: string });
  const defaulted = one({ k: withDefault(a, 'a'), n: number }, { k: b, s: string });
  for (const [union, value, code, path] of [
    [nested, { k: 'b', s: 1 }, 'INVALID_TYPE', ['s']],
    [nested, { k: 'c', s: '' }, 'ADDITIONAL_PROPERTY', ['s']],
    [nested, { k: 'x' }, 'ENUM_MISMATCH', ['k']],
    [nested, {}, 'MISSING_REQUIRED', ['k']],
    [nested, 1, 'NO_MATCH', []],
    [
      one({ k: c }, { k: literal('d') }, one({ k: a }, { k: b, s: string })),
      { k: 'b' },
      'MISSING_REQUIRED',
      ['s'],
    ],
    [twoLevels, { k: 'a', j: 'b' }, 'MISSING_REQUIRED', ['s']],
    [optional, { n: 'x' }, 'INVALID_TYPE', ['n']],
    [optional, { k: 'a', n: 'x' }, 'INVALID_TYPE', ['n']],
    [optional, { k: 'b' }, 'MISSING_REQUIRED', ['s']],
    [optional, { k: 'x' }, 'ENUM_MISMATCH', ['k']],
    [bothOptional, { k: 'b', s: 1 }, 'INVALID_TYPE', ['s']],
    [bothOptional, {}, 'NO_MATCH', []],
    [defaulted, { n: 'x' }, 'INVALID_TYPE', ['n']],
  ]) {
    it(`is ${JSON.stringify(path)} for ${JSON.stringify(value)} in ${union}`, () => {
      refuses(() => warm(union, value).parse(value), undefined, code, path);
    });
  }

  it('lists the tags of all levels, and holds under a writer', () => {
    const w = schema({ shape: nested }).write({ shape: { k: 'c' } });
    refuses(
      () => (w.shape = { k: 'x' }),
      'Expected property "shape.k" to be "c", "a" or "b" but got "x"',
    );
    refuses(() => (w.shape = { k: 'b' }), 'Missing property "shape.s"');
  });
});

describe('deriving from a union', () => {
  const union = one(
    { k: a, id: integer, n: number },
    one({ k: b, id: integer }, { k: c, id: integer }),
  );

  it('changes each branch', () => {
    assert.equals(String(pick(union, ['k', 'n'])), 'one({k:"a", n:number}, one({k:"b"}, {k:"c"}))');
    assert.equals(String(omit(union, ['id', 'n'])), 'one({k:"a"}, one({k:"b"}, {k:"c"}))');
    assert.equals(
      [
        { k: 'b', id: 1, x: '' },
        { k: 'b', id: 1 },
      ].map((each) => extend(union, { x: string })(each)),
      [true, false],
    );
    refuses(() => schema(partial(union))({ k: 'a', n: '' }), undefined, 'INVALID_TYPE', ['n']);
    assert.equals([partial(union)({}), required(partial(union))({})], [true, false]);
  });

  it('refuses a key of no branch, and a branch that is no object', () => {
    misdefined(() => pick(union, ['x']), 'Invalid key "x"');
    misdefined(
      () => partial(one({ k: a }, string)),
      'Cannot derive from string: it is not an object(...)',
    );
  });
});

behaves('0, 1 or "0"', enumOf({ 0: 'Low', 1: 'Top', Low: 0, High: 1, Top: 1, Text: '0' }), {
  accepts: [0, 1, '0'],
  rejects: [['Low', undefined, 'ENUM_MISMATCH']],
});

behaves(
  '{a:string, b:unknown, toString:one(number, null)}',
  object({
    a: meta(exactOpt(string), {}),
    b: exactOpt(unknown),
    toString: one(exactOpt(number), literal(null)),
  }),
  {
    accepts: [{}, { a: '', b: null }, { toString: 1, a: '' }],
    rejects: [
      [{ a: undefined }, 'Expected property "a" to be string but got undefined'],
      [{ b: undefined, a: '' }],
      [{ toString: undefined }, undefined, 'NO_MATCH'],
    ],
  },
);

describe('exactOpt', () => {
  it('lets a writer delete its key, and not set it to undefined', () => {
    const w = schema({ a: exactOpt(string) }).write({ a: '' });
    refuses(() => (w.a = undefined), undefined, 'INVALID_TYPE', ['a']);
    delete w.a;
    assert.equals(Object.keys(w), []);
  });

  it('refuses undefined by itself, and leaves an absent key absent', () => {
    assert.equals([exactOpt(string)(undefined), opt(exactOpt(string))(undefined)], [false, true]);
    parses({ a: exactOpt(withDefault(string, 'x')) }, {}, {});
    parses({ a: withDefault(exactOpt(string), 'x') }, {}, { a: 'x' });
    assert.isFalse(required({ a: exactOpt(string) })({}));
  });

  it('lets an argument be left out', () => {
    const count = contract({ args: [exactOpt(string)] }, (...args) => args.length);
    assert.equals(count(), 0);
    refuses(() => count(undefined), undefined, 'INVALID_TYPE');
  });
});

describe('required, of a map', () => {
  it('needs every key, or those that are named', () => {
    const scores = map(one(literal('a', 'b'), literal(1)), number);
    refuses(() => schema(required(scores))({ a: 1, 1: 1 }), 'Missing property "b"');
    assert.equals(
      [{ a: 1 }, { b: 1 }, { a: 1, b: undefined }].map((each) => required(scores, ['a'])(each)),
      [true, false, false],
    );
    misdefined(
      () => required(map(string, number)),
      'Cannot derive from {string:number}: its keys are not literals',
    );
  });
});

describe('stripped', () => {
  const user = stripped({ name: string, pet: opt({ kind: string }) });

  it('drops the undeclared keys of one object, in parse alone', () => {
    parses({ users: array(user) }, { users: [{ name: '', x: 1 }] }, { users: [{ name: '' }] });
    refuses(
      () => warm(user, {}).parse({ name: '', pet: { kind: '', x: 1 } }),
      'Invalid property "pet.x"',
    );
    assert.isFalse(warm(user, { name: '' }).is({ name: '', x: 1 }));
  });

  it('survives deriving', () => {
    for (const derived of [
      pick(user, ['name']),
      omit(user, ['pet']),
      partial(user),
      required(user, ['name']),
      deepPartial(user),
      extend(user, { n: opt(number) }),
    ])
      parses(derived, { name: '', x: 1 }, { name: '' });
  });

  it('reaches the objects beneath wrappers and in a union', () => {
    const tagged = one(
      { k: a },
      lazy(() => object({ k: b })),
    );
    parses(stripped(nullable(refine(tagged, ({ k }) => k))), { k: 'b', x: 1 }, { k: 'b' });
    misdefined(
      () => stripped(array(user)),
      `Cannot derive from ${array(user)}: it is not an object(...)`,
    );
  });

  it('does not let all give what an earlier member refuses', () => {
    const both = all(object.loose({ x: number }), user);
    refuses(() => warm(both, {}).parse({ name: '', x: 1 }), 'Missing property "x"');
  });

  it('strips what a parsing writer is assigned', () => {
    const w = schema({ user }).write({}, { parse: true });
    w.user = { name: '', x: 1 };
    assert.equals(Object.keys(w.user), ['name']);
    refuses(() => (w.user.x = 1), 'Invalid property "user.x"');
  });
});

describe('withDefault with on', () => {
  const size = withDefault(integer, 9, { on: [null, ''] });

  it('fills in for those values too', () => {
    parses(array(size), [null, '', undefined, 0], [9, 9, 9, 0]);
    assert.isFalse(size(null));
    misdefined(() => withDefault(integer, 9, { on: null }), 'Invalid list of primitives null');
  });

  it('shows in walk, as stripped does', () => {
    const notes = [];
    walk(stripped({ size }), (_, visit) => notes.push(visit.notes));
    assert.equals(notes, [{ stripped: true }, { default: 9, defaultOn: [null, ''] }]);
  });
});

describe('loose coercion', () => {
  const fields = { on: boolean, at: date, id: string, tag: literal('1', false), n: number };
  const loose = coerce(fields, { loose: true });
  const input = { on: 1, at: 1000, id: 1.5, tag: 0, n: '2' };

  it('reads numbers too', () =>
    parses(loose, input, { on: true, at: new Date(1000), id: '1.5', tag: false, n: 2 }));

  it('is not the default, and never guesses', () => {
    assert.equals(schema(coerce(fields)).safeParse(input).error.issues.length, 4);
    const odd = { on: 2, at: 0.5, id: 2 ** 60, tag: 2, n: true };
    assert.equals(schema(loose).safeParse(odd).error.issues.length, 5);
  });
});
