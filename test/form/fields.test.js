import * as h from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import { email } from 'holdtrue/formats';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { cases, formData, reads, reports } from './support.js';

const { array, boolean, integer, literal, nullable, one, opt, string, withDefault } = h;
const row = { id: integer, done: boolean };

describe('a field', () => {
  cases(reads, [
    [
      'is read as the type that is wanted',
      { n: h.number, b: h.bigint, d: h.date, s: string, l: literal(1, 2) },
      'n=1.5&b=7&d=2025-03-04&s=007&l=2',
      { n: 1.5, b: 7n, d: new Date('2025-03-04'), s: '007', l: 2 },
    ],
    ['is absent when blank', { a: opt(string), b: h.exactOpt(integer) }, 'a=&b=', {}],
    [
      'gets its default when blank',
      { a: withDefault(integer, 1), b: h.fallback(integer, 2) },
      'a=&b=',
      { a: 1, b: 2 },
    ],
    [
      'gets its default for a listed text',
      { a: withDefault(integer, 1, { on: ['-1'] }) },
      'a=-1',
      { a: 1 },
    ],
    [
      'is null when blank and nullable',
      { a: nullable(integer), b: nullable(row), c: one(integer, literal(null)) },
      'a=&b.id=',
      { a: null, b: null, c: null },
    ],
    ['is empty text where that is listed', { a: one(literal(''), email) }, 'a=', { a: '' }],
    ['keeps its white space', { a: string }, 'a=+', { a: ' ' }],
    [
      'is blank if trimming leaves nothing',
      { a: opt(h.trimmed(integer)), b: h.trimmed(integer) },
      'a=+&b=+5',
      { b: 5 },
    ],
    [
      'is the input of a conversion',
      { a: h.convert(string, (text) => text.split(','), array(string)) },
      'a=x,y',
      { a: ['x', 'y'] },
    ],
    ['may be JSON text', { a: h.json(array(integer)) }, 'a=[1,2]', { a: [1, 2] }],
    [
      'may be computed',
      { a: integer, b: h.computed(integer, ({ a }) => a * 2) },
      'a=2',
      { a: 2, b: 4 },
    ],
    [
      'is left as sent where anything goes',
      h.object.any,
      'a=1&b[]=2&c.d=3&e[0]=4&f=5&f=6&g=&i[9]=7',
      { a: '1', b: ['2'], c: { d: '3' }, e: ['4'], f: ['5', '6'], i: { 9: '7' } },
    ],
    [
      'is dropped under strip if undeclared',
      { a: string },
      'a=x&token=t&x[99999999]=1',
      { a: 'x' },
      { strip: true },
    ],
    ['is dropped by stripped', h.stripped({ a: string }), 'a=x&token=t', { a: 'x' }],
    ['is no issue if undeclared and blank', { a: string }, 'a=x&other=', { a: 'x' }],
  ]);
  cases(reports, [
    [
      'is missing when blank',
      { a: string, b: integer, c: h.trimmed(string) },
      'a=&b=&c=+',
      ['MISSING_REQUIRED a', 'MISSING_REQUIRED b', 'MISSING_REQUIRED c'],
    ],
    [
      'is refused if it cannot be read',
      { a: integer, b: boolean },
      'a=1x&b=maybe',
      ['INVALID_TYPE a', 'INVALID_TYPE b'],
    ],
    ['is refused if repeated', { a: string }, 'a=x&a=y', ['INVALID_TYPE a']],
    [
      'is refused if sent as a value and as an object',
      { a: string, b: { c: string } },
      'a=x&a.b=y&b=1&b.c=2',
      ['INVALID_TYPE a', 'INVALID_TYPE b'],
    ],
    ['is refused if undeclared', { a: opt(string) }, 'b.c=1', ['ADDITIONAL_PROPERTY b']],
  ]);
});

describe('a checkbox', () => {
  cases(reads, [
    [
      'is true if ticked, and else false',
      { a: boolean, b: boolean, c: { d: boolean } },
      'a=on',
      { a: true, b: false, c: { d: false } },
    ],
    [
      'can be unticked in spite of a default',
      { a: withDefault(boolean, true), b: withDefault(array(string), ['x']) },
      '',
      { a: false, b: [] },
    ],
    ['stays absent under opt', { a: opt(boolean), b: opt(array(string)) }, '', {}],
    [
      'is null if nullable and sent blank',
      { a: nullable(boolean), b: nullable(boolean) },
      'a=',
      { a: null, b: false },
    ],
    ['wins over a hidden field', { a: boolean, b: boolean }, 'a=0&a=1&b=0', { a: true, b: false }],
    [
      'has the words of coerce',
      h.coerce({ a: boolean, b: boolean }, { truthy: ['0'], falsy: [] }),
      'a=0',
      { a: true, b: false },
    ],
    [
      'gives a list in a group',
      { a: array(integer), b: array(string), c: h.setOf(integer) },
      'a=1&c=1&c=2&c=1',
      { a: [1], b: [], c: new Set([1, 2]) },
    ],
  ]);
  cases(reports, [
    ['is missing if it has to be ticked', { a: literal(true) }, '', ['MISSING_REQUIRED a']],
    ['leaves a group too short', { a: array(string).length.min(1) }, '', ['ARRAY_TOO_SHORT a']],
  ]);
});

describe('names', () => {
  cases(reads, [
    [
      'nest in every notation',
      { a: { b: string, c: string }, rows: array(row), tags: array(string) },
      'a.b=1&a[c]=2&rows[1].id=4&rows.0[id]=3&rows[0][done]=on&tags[]=x',
      {
        a: { b: '1', c: '2' },
        rows: [
          { id: 3, done: true },
          { id: 4, done: false },
        ],
        tags: ['x'],
      },
    ],
    ['may start with an index', array(row), '[0].id=1', [{ id: 1, done: false }]],
    [
      'may be declared with dots or brackets',
      { 'a.b': integer, 'c[]': array(string), 'd[': string },
      'a.b=1&c[]=x&d[=y',
      { 'a.b': 1, 'c[]': ['x'], 'd[': 'y' },
    ],
    [
      'stay whole in a dictionary of plain values',
      h.map(string, integer),
      'a.b=1&c=',
      { 'a.b': 1 },
    ],
    [
      'give a dictionary any key',
      { a: h.map(integer, integer), b: h.mapOf(integer, boolean), c: h.map(string, string) },
      'a[1700000000]=1&b[7]=on&c[x.y]=z',
      { a: { 1700000000: 1 }, b: new Map([[7, true]]), c: { 'x.y': 'z' } },
    ],
    [
      'leave out an optional object that is all blank',
      { a: opt({ b: string, c: boolean }) },
      'a.b=',
      {},
    ],
  ]);
  cases(reports, [
    [
      'report each key of a required object',
      { a: { b: string, c: string } },
      '',
      ['MISSING_REQUIRED a.b', 'MISSING_REQUIRED a.c'],
    ],
    ['need an index for a row', { rows: array(row) }, 'rows[].id=1', ['INVALID_TYPE rows']],
    [
      'are undeclared if malformed',
      { a: opt({ b: string }) },
      'a..b=1&a[b=1&.a=1',
      ['ADDITIONAL_PROPERTY a..b', 'ADDITIONAL_PROPERTY a[b', 'ADDITIONAL_PROPERTY .a'],
    ],
  ]);
});

describe('a list', () => {
  cases(reads, [
    [
      'drops blank values',
      { a: array(string), b: array(opt(string)) },
      'a=&a=x&b=',
      { a: ['x'], b: [] },
    ],
    [
      'closes the gaps of removed rows',
      { a: array({ id: integer }) },
      'a[10].id=2&a[2].id=1',
      { a: [{ id: 1 }, { id: 2 }] },
    ],
    [
      'keeps gaps that are values',
      { a: array(boolean), b: array(nullable(integer)) },
      'a[2]=on&b=&b=1',
      { a: [false, false, true], b: [null, 1] },
    ],
    [
      'keeps the places of a tuple',
      { a: h.tuple([opt(integer), integer, boolean, opt(string)]) },
      'a=&a=5',
      { a: [undefined, 5, false] },
    ],
  ]);
  cases(reports, [
    [
      'reports at the index in the form',
      { a: array({ b: array(integer) }), c: h.setOf(integer) },
      'a[3].b[7]=x&c=1&c=1&c=x',
      ['INVALID_TYPE a.3.b.7', 'INVALID_TYPE c.2'],
    ],
    [
      'reports a blank row and a blank index as missing',
      { a: array(row), b: array(string) },
      'a[0].id=&b[0]=x&b[1]=',
      ['MISSING_REQUIRED a.0.id', 'MISSING_REQUIRED b.1'],
    ],
    [
      'reports the missing items of a tuple',
      { a: h.tuple([integer, integer]) },
      'a[1]=1',
      ['MISSING_REQUIRED a.0'],
    ],
  ]);
});

describe('a file', () => {
  const upload = fromForm({ one: opt(h.instance(File)), many: array(h.instance(File)) });
  const [file, empty] = [new File([], 'a.txt'), new File([], '')];

  it('passes through, even without content', () => {
    const { one, many } = upload.parse({ one: file, many: file });
    assert.same(one, file);
    assert.same(many[0], file);
  });

  it('is absent if none was chosen', () => {
    const data = formData(Object.entries({ one: empty, many: empty }));
    assert.equals(upload.parse(data), { many: [] });
    refuses(
      () => fromForm({ one: h.instance(File) }).parse({ one: empty }),
      'Missing property "one"',
    );
  });

  it('is not text', () => {
    refuses(
      () => fromForm({ a: string }).parse({ a: file }),
      'Expected property "a" to be string but got File',
    );
  });
});

describe('the object of a framework', () => {
  const order = fromForm({ rows: array(row), note: nullable(array(string)), name: string });

  it('may be nested already, and is left as it is', () => {
    const body = { rows: [{ id: '1' }], 'rows[1]': { id: '2' }, note: [], name: ['x'] };
    const before = structuredClone(body);
    assert.equals(order.parse(body), {
      rows: [
        { id: 1, done: false },
        { id: 2, done: false },
      ],
      note: [],
      name: 'x',
    });
    assert.equals(body, before);
  });

  it('may be JSON of the stored value', () => {
    const data = { rows: [{ id: 1, done: true }], note: null, name: 'x' };
    assert.equals(order.parse(data), data);
  });

  it('has to be an object', () => {
    refuses(() => order.parse(undefined), 'Expected Object but got undefined');
    refuses(() => order.parse('name=x'), 'Expected Object but got "name=x"');
  });
});
