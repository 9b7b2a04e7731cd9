import * as h from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import { fromJSONSchema } from 'holdtrue/json-schema';
import { fromLIVR } from 'holdtrue/livr';
import { assert } from '../support/referee.js';
import { cases, reads, reports } from './support.js';

const { array, boolean, integer, lazy, literal, one, opt, string } = h;

describe('a union', () => {
  const pay = one(
    { by: literal('card'), number: string, save: boolean, x: array(integer) },
    { by: literal('bank'), iban: string, x: opt(string) },
  );
  const delivery = one(
    { ship: literal(false) },
    { ship: literal(true), to: string, via: literal('a', 'b'), gift: boolean },
  );
  const even = h.refine(integer, (n) => n % 2 === 0);

  cases(reads, [
    [
      'reads fields as the tagged branch wants',
      pay,
      'by=card&number=1&iban=&x=2',
      { by: 'card', number: '1', save: false, x: [2] },
    ],
    [
      'adds no checkbox of another branch',
      pay,
      'by=bank&number=&iban=1&x=2',
      { by: 'bank', iban: '1', x: '2' },
    ],
    ['may have a checkbox for its tag', { delivery }, '', { delivery: { ship: false } }],
    [
      'may have a default for its tag',
      one(
        { k: literal('a'), n: integer },
        { k: h.withDefault(literal('b'), 'b'), n: array(integer) },
      ),
      'n=1',
      { k: 'b', n: [1] },
    ],
    [
      'may be a branch itself',
      one({ by: literal('cash') }, pay),
      'by=card&number=1',
      { by: 'card', number: '1', save: false, x: [] },
    ],
    [
      'takes the branch that fits, without a tag',
      one({ a: boolean }, { b: array(string) }),
      'b=x',
      { b: ['x'] },
    ],
    [
      'gives a text to the first branch that takes it',
      { a: one(even, string), b: one(even, string), c: one(string, integer) },
      'a=2&b=3&c=4',
      { a: 2, b: '3', c: '4' },
    ],
    [
      'tells one value from a list',
      h.map(string, one(integer, array(integer))),
      'a=1&b=1&b=2&c[]=1',
      { a: 1, b: [1, 2], c: [1] },
    ],
  ]);
  cases(reports, [
    [
      'reports within the tagged branch',
      delivery,
      'ship=on',
      ['MISSING_REQUIRED to', 'MISSING_REQUIRED via'],
    ],
    ['reports a missing tag', { pay }, '', ['MISSING_REQUIRED pay.by']],
    ['reports an unknown tag', pay, 'by=gold', ['ENUM_MISMATCH by']],
  ]);
});

describe('a recursion', () => {
  const tree = h.object({ open: boolean, kids: array(lazy(() => tree)) });
  const endless = () => one({ next: lazy(endless), n: integer }, literal(null));

  cases(reads, [
    [
      'is read at each level',
      tree,
      'kids[0].open=on',
      { open: false, kids: [{ open: true, kids: [] }] },
    ],
  ]);

  it('may make validators without end', () => {
    assert.equals(fromForm(endless()).parse({ n: '1' }), { n: 1, next: null });
  });

  it('through unions asks about each field only a few times', () => {
    let asked = 0;
    const count = lazy(() =>
      h.instance(
        class {
          static [Symbol.hasInstance] = () => ++asked;
        },
      ),
    );
    const chain = one(
      { next: opt(lazy(() => chain)), a: opt(count) },
      { next: opt(lazy(() => chain)), a: opt(count), b: string },
    );
    assert.isTrue(fromForm(chain).safeParse({ [`${'next.'.repeat(25)}a`]: 'x' }).success);
    assert.less(asked, 10);
  });
});

describe('a loaded JSON Schema', () => {
  const company = fromJSONSchema({
    properties: {
      age: { type: 'integer', minimum: 18 },
      business: { type: 'boolean', default: true },
      size: { type: ['integer', 'null'] },
      address: { anyOf: [{ $ref: '#/$defs/address' }, { type: 'null' }] },
    },
    required: ['age', 'business', 'size'],
    if: { properties: { business: { const: true } } },
    then: {
      properties: { codes: { type: 'array', items: { type: 'integer' } } },
      required: ['codes', 'vat'],
    },
    else: { required: ['name'] },
    $defs: {
      address: {
        type: 'object',
        properties: { zip: { type: 'string' }, main: { type: 'boolean' } },
        required: ['zip', 'main'],
      },
    },
  });
  const patterned = fromJSONSchema({
    allOf: [
      { type: 'object', patternProperties: { '^n': { type: 'array', items: { enum: [1, 2] } } } },
      { properties: { s: { type: 'string', minimum: 1 } } },
    ],
  });

  cases(reads, [
    [
      'gives types, references and the branch of a condition',
      company,
      'age=20&business=on&size=&codes=1&vat=7&address.zip=01',
      {
        age: 20,
        business: true,
        size: null,
        codes: [1],
        vat: '7',
        address: { zip: '01', main: false },
      },
    ],
    [
      'adds nothing for a condition that does not hold',
      company,
      'age=20&size=3&name=x',
      { age: 20, business: false, size: 3, name: 'x' },
    ],
    ['gives patterns of keys', patterned, 'n1=2&s=5', { n1: [2], s: '5' }],
  ]);
  cases(reports, [
    [
      'decides a condition beside an invalid field',
      company,
      'age=7&business=on&vat=1',
      ['NUMBER_TOO_SMALL age'],
    ],
    [
      'reports within the object of a union',
      company,
      'age=20&name=x&address.main=on',
      ['MISSING_REQUIRED address.zip'],
    ],
  ]);
});

describe('LIVR rules', () => {
  it('get nested fields without the blank ones', () => {
    const rules = fromLIVR({
      age: ['required', 'integer'],
      note: 'string',
      home: { nested_object: { zip: 'integer' } },
    });
    assert.equals(fromForm(rules).parse(new URLSearchParams('age=7&note=&home.zip=1')), {
      age: 7,
      home: { zip: 1 },
    });
  });
});
