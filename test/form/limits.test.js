import fc from 'fast-check';
import * as h from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import { misdefined, refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

const { array, boolean, object, opt, string } = h;
const query = (text) => new URLSearchParams(text);

describe('the limits of a form', () => {
  const form = fromForm(object.loose({ tags: array(string), grid: array(array(boolean)) }));
  const TOO_MANY = ['Expected a form of at most 1000 fields', 'SIZE_TOO_LARGE', []];

  it('refuse a huge index', () => {
    const message = 'Expected property "tags" to be a list with indices below 1000';
    for (const index of ['1000', '4294967295', '9'.repeat(400)])
      refuses(() => form.parse({ [`tags[${index}]`]: 'x' }), message, 'ARRAY_TOO_LONG', ['tags']);
    assert.equals(form.parse(query('tags[999]=x')).tags, ['x']);
  });

  it('refuse deep nesting, in a name and in an object', () => {
    const cycle = {};
    cycle.a = cycle;
    for (const input of [
      { [`a${'[a]'.repeat(100_000)}`]: 'x' },
      query(`${'a.'.repeat(32)}a=x`),
      cycle,
    ])
      refuses(() => form.parse(input), 'Data is cyclic or nested too deeply at "a"', 'TOO_DEEP');
    assert.isTrue(form.safeParse(query(`${'a.'.repeat(31)}a=x`)).success);
  });

  it('refuse too many fields, however they come', () => {
    let shared = {};
    for (let i = 0; i < 30; i++) shared = { a: shared, b: shared };
    for (const input of [query('a=&'.repeat(1001)), { tags: new Array(2 ** 31) }, shared])
      refuses(() => form.parse(input), ...TOO_MANY);
    assert.equals(form.parse(query('tags=x&'.repeat(1000))).tags.length, 1000);
  });

  it('count the gaps that would be filled in', () => {
    refuses(() => form.parse(query('grid[0][900]=on&grid[1][900]=on')), ...TOO_MANY);
  });

  it('can be set, and report where the form is nested', () => {
    const request = h.schema({ body: fromForm(object.any, { maxFields: 2, maxDepth: 1 }) });
    refuses(() => request.parse({ body: query('a&b&c') }), undefined, 'SIZE_TOO_LARGE', ['body']);
    refuses(() => request.parse({ body: query('a.b=1') }), undefined, 'TOO_DEEP', ['body', 'a']);
    misdefined(() => fromForm({}, { maxFields: 0 }), 'Invalid maxFields 0');
    misdefined(() => fromForm({}, { depth: 1 }), 'Invalid option "depth"');
  });
});

describe('a name', () => {
  it('such as __proto__ is an ordinary key', () => {
    const input = query('__proto__[admin]=1&constructor.prototype.admin=1');
    for (const spec of [object.any, h.map(string, object.any)]) {
      const data = fromForm(spec).parse(input);
      assert.equals(
        JSON.stringify(data),
        '{"__proto__":{"admin":"1"},"constructor":{"prototype":{"admin":"1"}}}',
      );
      assert.isUndefined(data.admin);
    }
    refuses(() => fromForm({}).parse(input), 'Invalid property "__proto__"');
  });

  it('of any sort gives valid data or issues, and changes no prototype', () => {
    const spec = object.loose({
      a: opt(h.one(h.integer, array({ a: boolean }), h.map(string, h.setOf(string)))),
      b: opt(h.tuple([opt(string)], h.mapOf(string, array(boolean)))),
    });
    const parts = [
      'a',
      'b',
      '.a',
      '.',
      '[',
      ']',
      '[]',
      '[0]',
      '[2]',
      '.length',
      '[__proto__]',
      '.constructor',
      '.prototype',
    ];
    const name = fc.array(fc.constantFrom(...parts), { maxLength: 4 }).map((each) => each.join(''));
    const entries = fc.array(fc.tuple(name, fc.constantFrom('', '1', 'on', 'x')), { maxLength: 5 });
    const builtIns = () =>
      [Object, Array].map(({ prototype }) => Reflect.ownKeys(prototype).length);
    const [form, before] = [fromForm(spec), builtIns()];
    const holds = (list) => {
      const { success, data, error } = form.safeParse(query(list));
      return success ? spec(data) : error.issues.length > 0;
    };
    fc.assert(fc.property(entries, holds), { seed: 1, numRuns: 2000 });
    assert.equals(builtIns(), before);
  });
});
