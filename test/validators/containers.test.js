import { runInNewContext } from 'node:vm';
import {
  array,
  boolean,
  integer,
  literal,
  map,
  mapOf,
  nullable,
  number,
  object,
  opt,
  schema,
  setOf,
  string,
  tuple,
  unknown,
} from 'holdtrue';
import { behaves, refuses, thrownBy, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

class Point {
  a = 'x';
  get b() {
    return 1;
  }
}

behaves('{a:string, b:number}', object({ a: string, b: number }), {
  accepts: [
    { b: 1, a: '' },
    { __proto__: null, a: '', b: 1 },
    { a: '', b: 1, [Symbol()]: 1 },
    new Point(),
    runInNewContext('({ a: "", b: 1 })'),
  ],
  rejects: [
    [[], 'Expected Object but got []'],
    [null, 'Expected Object but got null'],
    [Object.assign(new Map(), { a: '', b: 1 }), 'Expected Object but got Map'],
    [{ a: '', b: 1, [Symbol.toStringTag]: 'Other' }, 'Expected Object but got Other'],
    [{ b: 'x' }, 'Missing property "a"', 'MISSING_REQUIRED'],
    [{ a: undefined, b: 1 }, 'Missing property "a"', 'MISSING_REQUIRED'],
    [{ c: 1, a: 1, b: 1 }, 'Expected property "a" to be string but got 1'],
    [{ a: '', b: 1, c: undefined }, 'Invalid property "c"', 'ADDITIONAL_PROPERTY'],
    [Object.assign(new Point(), { c: 1 }), 'Invalid property "c"', 'ADDITIONAL_PROPERTY'],
    [
      JSON.parse('{"a":"","b":1,"__proto__":1}'),
      'Invalid property "__proto__"',
      'ADDITIONAL_PROPERTY',
    ],
  ],
});
behaves('{a:{b:[string]}}', object({ a: { b: array(string) } }), {
  rejects: [
    [{ a: { b: [1] } }, 'Expected property "a.b[0]" to be string but got 1'],
    [{ a: { b: {} } }, 'Expected property "a.b" to be Array but got {}'],
    [{ a: {} }, 'Missing property "a.b"', 'MISSING_REQUIRED'],
  ],
});
behaves(
  '{a:undefined or string, b:null or string, c:unknown}',
  object({ a: opt(string), b: nullable(string), c: unknown }),
  {
    accepts: [{ b: null }, { a: undefined, b: '' }],
    rejects: [
      [{ a: null, b: '' }, 'Expected property "a" to be string but got null'],
      [{}, 'Missing property "b"', 'MISSING_REQUIRED'],
    ],
  },
);
behaves(
  '{constructor:undefined or string, __proto__:number}',
  object({ constructor: opt(string), ['__proto__']: number }),
  {
    accepts: [JSON.parse('{"__proto__":1}'), JSON.parse('{"__proto__":1,"constructor":""}')],
    rejects: [[{}, 'Missing property "__proto__"', 'MISSING_REQUIRED']],
  },
);
behaves('object', object.any, {
  accepts: [{}, new Point()],
  rejects: [[[], 'Expected object but got []']],
});
behaves('{a:string, ...}', object.loose({ a: string }), {
  accepts: [{ a: '', b: 1 }],
  rejects: [[{ a: 1 }]],
});
behaves('{a:string, string:number}', object.loose({ a: string }, number), {
  accepts: [{ a: '', b: 1 }],
  rejects: [[{ a: '', b: '' }, 'Expected property "b" to be number but got ""']],
});
behaves(
  '{a:string, string starting with "x-":number}',
  object.loose({ a: string }, map(string.startsWith('x-'), number)),
  {
    accepts: [{ a: '', 'x-b': 1 }],
    rejects: [[{ a: '', b: 1 }, 'Expected key "b" to be string starting with "x-"', 'INVALID_KEY']],
  },
);

behaves('[string]', array(string), {
  accepts: [[], ['a']],
  rejects: [
    [{}, 'Expected Array but got {}'],
    [Array(1), 'Expected property "[0]" to be string but got undefined'],
  ],
});
behaves('array', array.any, { accepts: [[1, 'a']], rejects: [[{}, 'Expected array but got {}']] });
behaves('[number] with length >= 1 and <= 2', array(number).length.range(1, 2), {
  accepts: [[1]],
  rejects: [
    [[], undefined, 'ARRAY_TOO_SHORT'],
    [[1, 2, 3], undefined, 'ARRAY_TOO_LONG'],
  ],
});
behaves('array with unique items', array.any.unique(), {
  accepts: [[1, '1', [1], { 0: 1 }, [[1]], null, new Date(1), new Date(2)]],
  rejects: [
    [1, 1],
    [NaN, NaN],
    [
      { a: 1, b: [2] },
      { b: [2], a: 1 },
    ],
    [new Date(1), new Date(1)],
  ].map((list) => [list, undefined, 'NOT_UNIQUE']),
});
behaves('[object] with unique "id"', array(object.any).unique('id'), {
  accepts: [[{ id: 1 }, { id: 2 }, {}, {}]],
  rejects: [[[{ id: 1, a: 1 }, { id: 1 }], undefined, 'NOT_UNIQUE']],
});
behaves('tuple(string, undefined or number)', tuple([string, opt(number)]), {
  accepts: [['a'], ['a', 1]],
  rejects: [
    [[], undefined, 'ARRAY_TOO_SHORT'],
    [['a', 1, 2], undefined, 'ARRAY_TOO_LONG'],
    [['a', 'b'], 'Expected property "[1]" to be number but got "b"'],
  ],
});
behaves('tuple(string, ...boolean)', tuple([string], boolean), {
  accepts: [['a', true, false]],
  rejects: [[['a', true, 1]]],
});

behaves('{string:number}', map(string, number), {
  accepts: [{}, { a: 1 }],
  rejects: [
    [[], 'Expected Object but got []'],
    [{ a: '' }, 'Expected property "a" to be number but got ""'],
  ],
});
behaves('{integer >= 0:string}', map(integer.min(0), string), {
  accepts: [{ 0: '', 12: '' }],
  rejects: [
    ...['01', '1.5', '1e3', '', '-0', '+1', 'a'].map((key) => [
      { [key]: '' },
      `Expected key "${key}" to be an integer string`,
      'INVALID_KEY',
    ]),
    [{ '-1': '' }, 'Expected key "-1" to be integer >= 0', 'INVALID_KEY'],
  ],
});
behaves('{a:{"x" or 1:number}}', object({ a: map(literal('x', 1), number) }), {
  accepts: [{ a: {} }, { a: { x: 1, 1: 1 } }],
  rejects: [[{ a: { k: 1 } }, 'Expected key "k" in "a.k" to be "x" or 1', 'INVALID_KEY']],
});
behaves('{string:number} with size >= 1', map(string, number).size.min(1), {
  accepts: [{ a: 1 }],
  rejects: [[{}, undefined, 'SIZE_TOO_SMALL']],
});
behaves('setOf(number) with size <= 2', setOf(number).size.max(2), {
  accepts: [new Set([1])],
  rejects: [
    [[], 'Expected Set but got []'],
    [new Set([1, 'a']), 'Expected property "[1]" to be number but got "a"'],
    [new Set([1, 2, 3]), undefined, 'SIZE_TOO_LARGE'],
  ],
});
behaves('mapOf(string, number)', mapOf(string, number), {
  accepts: [new Map([['a', 1]])],
  rejects: [
    [{}, 'Expected Map but got {}'],
    [new Map([['a', 'b']]), 'Expected property "a" to be number but got "b"'],
    [new Map([[1, 1]]), undefined, 'INVALID_KEY'],
  ],
});

describe('objects', () => {
  it('include process.env', () => {
    assert.isTrue(warm(map(string, string), {}).is(process.env));
    assert.equals(schema(object.loose({ PATH: string })).parse(process.env).PATH, process.env.PATH);
  });

  it('take nothing from a polluted Object.prototype', () => {
    const s = warm(object({ admin: boolean }), { admin: true });
    const loose = warm(object({ a: opt(string) }), {});
    Object.prototype.admin = true;
    try {
      assert.equals([s.is({}), s.is({ admin: true }), loose.is({})], [false, true, true]);
    } finally {
      delete Object.prototype.admin;
    }
  });

  it('throw a ReferenceError for an undeclared key, and a TypeError for the rest', () => {
    const s = schema({ a: string });
    assert.equals(
      [{ a: '', b: 1 }, {}, { a: 1 }].map((value) => thrownBy(() => s(value)).name),
      ['ReferenceError', 'TypeError', 'TypeError'],
    );
  });

  it('are not affected by later changes to their definition', () => {
    const props = { a: string };
    const s = schema(object(props));
    props.b = string;
    refuses(() => s({ a: '', b: '' }), 'Invalid property "b"');
  });
});
