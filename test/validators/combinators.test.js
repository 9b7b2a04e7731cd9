import {
  all,
  array,
  boolean,
  brand,
  integer,
  lazy,
  literal,
  map,
  meta,
  not,
  number,
  object,
  one,
  opt,
  refine,
  schema,
  string,
  validator,
} from 'holdtrue';
import { behaves, misdefined, needsAsync, refuses, thrownBy, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

const even = (n) => n % 2 === 0;

behaves('one(boolean, number)', one(boolean, number), {
  accepts: [true, 1],
  rejects: [['x', 'Expected one(boolean, number) but got "x"', 'NO_MATCH']],
});
behaves('all(integer, even)', all(integer, even), {
  accepts: [2],
  rejects: [
    [1, 'Expected all(integer, even) but got 1', 'CUSTOM'],
    [1.5, 'Expected all(integer, even) but got 1.5', 'NOT_INTEGER'],
  ],
});
behaves('undefined or string', opt(string), {
  accepts: [undefined, ''],
  rejects: [[1, 'Expected string but got 1']],
});
behaves('integer satisfying even', refine(integer, even), {
  accepts: [2],
  rejects: [
    [1, undefined, 'CUSTOM'],
    ['x', 'Expected integer but got "x"'],
  ],
});
behaves('string', brand(string, 'Id'), { accepts: ['a'], rejects: [[1]] });
behaves(
  'one({kind:"a", n:number}, {kind:"b" or "c", s:string}, null)',
  one({ kind: literal('a'), n: number }, { kind: literal('b', 'c'), s: string }, literal(null)),
  {
    accepts: [{ kind: 'a', n: 1 }, { kind: 'c', s: '' }, null],
    rejects: [
      [{ kind: 'b', s: 1 }, 'Expected property "s" to be string but got 1'],
      [
        { kind: 'z' },
        'Expected property "kind" to be "a", "b" or "c" but got "z"',
        'ENUM_MISMATCH',
      ],
      [{}, 'Missing property "kind"', 'MISSING_REQUIRED'],
      [1, undefined, 'NO_MATCH'],
    ],
  },
);

describe('one', () => {
  it('reports one issue, at the field, for a tagged union with one bad field', () => {
    const s = schema(array(one({ t: literal(1), a: string }, { t: literal(2), b: string })));
    assert.equals(
      s.check([{ t: 2, b: 0 }]).map((issue) => issue.path),
      [[0, 'b']],
    );
  });

  it('asks only the branch that the tag names', () => {
    const asked = [];
    const branch = (t) => ({ a: () => asked.push(t), t: literal(t) });
    assert.isTrue(one(branch(1), branch(2), branch(3))({ a: 0, t: 3 }));
    assert.equals(asked, [3]);
  });

  it('gives the issues of each branch of an untagged union', () => {
    const [issue] = schema(one({ a: string }, number)).check({ a: 1 });
    assert.equals(
      issue.branches.map(([{ path, expected }]) => [path, expected]),
      [
        [['a'], 'string'],
        [[], 'number'],
      ],
    );
  });
});

describe('validator', () => {
  it('takes its name from the argument, a function, or the test', () => {
    const names = [
      validator(even, 'pair'),
      validator(even, () => 'late'),
      validator(even),
      validator(() => true),
    ];
    assert.equals(names.map(String), ['pair', 'late', 'even', '<custom validator>']);
  });

  it('passes a test that returns nothing, which a plain predicate does not', () => {
    assert.equals(
      [
        validator(() => {})(1),
        schema(() => {}).is(1),
        validator(() => 0)(1),
        validator(() => 'yes')(1),
      ],
      [true, false, false, true],
    );
  });

  it('lets the error of an assertion through', () => {
    const error = new RangeError('mine');
    assert.same(
      thrownBy(() =>
        schema({
          a: validator(() => {
            throw error;
          }),
        })({ a: 1 }),
      ),
      error,
    );
  });

  it('never passes a promise', () => {
    const s = schema({ a: async () => true });
    needsAsync(() => s.is({ a: 1 }), 'a');
  });

  it("leaves the caller's function as it was, and gives it the value alone", () => {
    const calls = [];
    const test = (...args) => calls.push(args);
    validator(test, 'name')(1);
    assert.equals([Object.keys(test), calls], [[], [[1]]]);
  });

  it('is not asked about an absent key', () => {
    refuses(() => schema({ a: (text) => text.length })({}), 'Missing property "a"');
  });
});

describe('refine and meta', () => {
  it('report with the given message, code and path', () => {
    const range = refine({ lo: number, hi: number }, (r) => r.lo <= r.hi, {
      message: 'Too low',
      code: 'ORDER',
      path: ['hi'],
    });
    refuses(() => schema({ range })({ range: { lo: 2, hi: 1 } }), 'Too low', 'ORDER', [
      'range',
      'hi',
    ]);
  });

  it('use the label and the message of meta, also for an absent key', () => {
    const s = schema({ a: meta(string, { label: 'Name' }), b: meta(string, { message: 'Say b' }) });
    assert.equals(
      s.check({ a: 1, b: 1 }).map((issue) => issue.message),
      ['Expected property "Name" to be string but got 1', 'Say b'],
    );
    assert.equals(
      s.check({}).map((issue) => issue.message),
      ['Missing property "Name"', 'Say b'],
    );
  });
});

describe('recursion', () => {
  const list = object({ next: opt(lazy(() => list)) });
  const nest = (depth, leaf, more) =>
    Array.from({ length: depth }).reduce((next) => ({ next, ...more }), leaf);

  it('accepts data at the depth limit, and none beyond', () => {
    for (const s of [schema(list), warm(list, nest(2, {}))]) {
      assert.equals([s.is(nest(511, {})), s.is(nest(512, {}))], [true, false]);
      assert.isTrue(s.safeParse(nest(511, {})).success);
      refuses(() => s(nest(3, {}), { limits: { depth: 3 } }), undefined, 'TOO_DEEP');
    }
  });

  it('parses and explains down to the limit, however many wrappers each level has', () => {
    const level = (next) =>
      one({ kind: literal(1), next: opt(meta(next, {})) }, { kind: literal(2) });
    const deep = lazy(() =>
      brand(
        refine(meta(level(deep), {}), () => true),
        'Deep',
      ),
    );
    const data = nest(511, { kind: 2 }, { kind: 1 });
    assert.equals(JSON.stringify(schema(deep).parse(data)).length, JSON.stringify(data).length);
    const [issue, ...others] = schema(deep).check(nest(511, { kind: 3 }, { kind: 1 }));
    assert.equals([issue.code, issue.path.length, others], ['ENUM_MISMATCH', 512, []]);
  });

  it('is TOO_DEEP for a nesting of 100,000 and for a cycle, whatever the limit', () => {
    const cycle = {};
    cycle.next = cycle;
    for (const limits of [undefined, { depth: Infinity }]) {
      for (const value of [nest(100_000, {}), cycle]) {
        const s = warm(list, nest(2, {}), { limits });
        assert.isFalse(s.is(value));
        refuses(() => s(value), undefined, 'TOO_DEEP');
        refuses(() => s.parse(value), undefined, 'TOO_DEEP');
      }
    }
  });

  it('does not let not(...) pass what is too deep to tell', () =>
    assert.isFalse(not(list)(nest(600, {}))));

  for (const [outcome, leaf] of [
    ['fail', 'bad'],
    ['pass', 1],
  ]) {
    it(`takes no exponential time or space for untagged unions that ${outcome} at the bottom`, () => {
      let asked = 0;
      const tree = lazy(() =>
        one({ next: tree, x: string }, { next: tree, y: string }, (v) => ++asked < 1e6 && v === 1),
      );
      const data = nest(40, leaf, { y: '' });
      for (const s of [schema(tree), warm(tree, nest(1, 1, { y: '' }))]) {
        assert.equals([s.is(data), s.safeParse(data).success], [leaf === 1, leaf === 1]);
        assert.less(JSON.stringify(s.check(data)).length, 20_000);
      }
      assert.less(asked, 100_000);
    });
  }

  it('may be the rest of a loose object', () => {
    const tree = object.loose(
      {},
      map(
        string,
        lazy(() => tree),
      ),
    );
    assert.equals([tree({ a: { b: {} } }), tree({ a: { b: 1 } })], [true, false]);
  });

  it('works with a function that makes new validators without end', () => {
    const make = () => object({ next: opt(lazy(() => make())) });
    assert.isTrue(warm(make(), nest(2, {})).is(nest(9, {})));
  });
});

describe('a definition', () => {
  it('may use schemas, predicates and plain objects for validators', () => {
    const s = schema({ a: schema(string), b: Array.isArray, c: { d: even } });
    assert.equals(String(s), '{a:string, b:isArray, c:{d:even}}');
  });

  for (const [define, message, name] of [
    [() => schema('x'), 'Invalid validator "x"'],
    [() => array(), 'Invalid validator undefined'],
    [() => object({ a: { b: 'x' } }), 'Invalid validator "x" at "a.b"'],
    [() => opt([string]), 'Invalid validator [function]'],
    [() => map(String, number), 'Invalid validator "String": use string'],
    [() => schema({ a: Number }), 'Invalid validator "Number" at "a": use number'],
    [() => schema(class Foo {}), 'Invalid validator "Foo": use instance(Foo)'],
    [() => schema({ a: object }), 'Invalid validator "object": use object(...) or object.any'],
    [
      () => schema({ a: integer.min })({ a: 1 }),
      'Invalid validator "min": it makes a validator, so call it',
    ],
    [() => schema(string, { errorCode: 'X' }), 'Invalid option "errorCode"'],
    [() => schema(string).parse('', { locale: 'ru' }), 'Invalid locale'],
    [() => one(string), 'Require at least two arguments', 'Error'],
    [() => all(string), 'Require at least two arguments', 'Error'],
    [() => literal(), 'Require at least one argument', 'Error'],
  ]) {
    it(`is refused with: ${message}`, () => misdefined(define, message, name));
  }
});

describe('introspection', () => {
  it('shows the type and the parts, also through opt and schema', () => {
    const validators = [
      object({}),
      array(string),
      map(string, number),
      literal(1),
      string,
      number,
      integer,
      boolean,
    ];
    const types = ['Object', 'Array', 'Map', 'literal', 'string', 'number', 'integer', 'boolean'];
    for (const wrap of [(v) => v, opt, schema]) {
      assert.equals(
        validators.map((v) => wrap(v).type),
        types,
      );
      assert.same(wrap(object({ a: string })).properties.a, string);
      assert.same(wrap(array(string)).items, string);
      assert.same(wrap(map(string, number)).keys, string);
      assert.same(wrap(map(string, number)).values, number);
      assert.same(wrap(one(string, number)).validators[1], number);
    }
    assert.equals([opt(string).optional, string.optional], [true, false]);
    assert.equals(literal(1, 2).values, [1, 2]);
    assert.isTrue(Object.isFrozen(literal(1).values));
  });

  it('lets a validator verify a value under a path', () => {
    assert.equals(string.verify('a'), 'a');
    refuses(
      () => array(string).verify([1], {}, 'tags'),
      'Expected property "tags[0]" to be string but got 1',
    );
    assert.equals(thrownBy(() => string.verify(1, { error_code: 'E_MINE' })).code, 'E_MINE');
  });
});
