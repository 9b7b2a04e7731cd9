import * as h from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import { fromJSONSchema } from 'holdtrue/json-schema';
import { assert } from '../support/referee.js';
import { cases, formData, reads, reports } from './support.js';

const { array, boolean, integer, literal, nullable, one, opt, string, withDefault } = h;

function outcome(spec, input) {
  const { data, error } = fromForm(spec).safeParse(input);
  return error ? error.issues : data;
}

const gives = (spec, input, expected) => assert.equals(outcome(spec, input), expected);

/** Node has no FileList. test/browser/react-hook-form.js has the real one. */
class FileList {
  constructor(...files) {
    Object.assign(this, files, { length: files.length });
  }
  get [Symbol.toStringTag]() {
    return 'FileList';
  }
}

describe('a control that was not touched', () => {
  const file = h.instance(File);
  // For each: its validator, what react-hook-form holds, and what a browser sends.
  const CONTROLS = {
    'radio buttons': [literal('a', 'b'), null, []],
    checkboxes: [array(literal('a', 'b')), false, []],
    'checkboxes for a Set': [h.setOf(string).size.min(1), false, []],
    'a checkbox with a value': [literal('yes'), false, []],
    'a number': [integer, NaN, ['']],
    'a number in a union': [one(integer, literal('all')), NaN, ['']],
    'a date': [h.date, new Date(NaN), ['']],
    'a file': [file, new FileList(), [new File([], '')]],
    'a file with a test of its own': [(value) => value instanceof File, new FileList(), ['']],
    files: [array(file), new FileList(), [new File([], '')]],
  };
  const WRAPPERS = {
    required: (v) => v,
    optional: opt,
    exact: h.exactOpt,
    nullable,
    refined: (v) => h.refine(v, () => true),
    lazy: (v) => h.lazy(() => v),
    converted: (v) => h.convert(opt(v), (value) => value ?? 'none', h.unknown),
    'with a fallback': (v) => h.fallback(one(v, literal(7)), 7),
    'with a default': (v) => withDefault(one(v, literal(7)), 7),
  };
  const PLACES = {
    'in an object': (a) => ({ a }),
    'in an optional object': (a) => opt({ a, b: string }),
    'in a nullable object': (a) => nullable({ a, b: string }),
    'in a union': (a) => one({ a, b: opt(string) }, { c: string }),
  };

  for (const [control, [validator, held, sent]] of Object.entries(CONTROLS)) {
    it(`is read as a browser's form is, for ${control}`, () => {
      for (const [how, wrap] of Object.entries(WRAPPERS)) {
        for (const [where, place] of Object.entries(PLACES)) {
          const spec = { x: place(wrap(validator)) };
          const form = formData([['x.b', ''], ...sent.map((value) => ['x.a', value])]);
          const got = outcome(spec, { x: { a: held, b: '' } });
          assert.equals(got, outcome(spec, form), `${how}, ${where}`);
        }
      }
    });
  }

  const card = { by: literal('card'), save: boolean, months: integer };
  const address = { street: string, main: boolean, tags: array(string) };
  cases(gives, [
    [
      'does not bring back a default',
      { a: withDefault(array(string), ['x']) },
      { a: false },
      { a: [] },
    ],
    ['is one item of a list of booleans', { a: array(boolean) }, { a: false }, { a: [false] }],
    ['is skipped in a list', { a: array(string) }, { a: [false, 'b', null] }, { a: ['b'] }],
    ['is absent for an optional box', { a: opt(literal(true)) }, { a: false }, {}],
    [
      'may belong to another branch',
      one(card, { by: literal('cash') }),
      { by: 'cash', save: false, months: NaN },
      { by: 'cash' },
    ],
    [
      'does not make an optional object',
      { a: opt(address) },
      { a: { street: '', main: false, tags: [] } },
      {},
    ],
    [
      'is blank for a loaded schema',
      fromJSONSchema({ type: 'object', properties: { a: { type: 'integer', default: 1 } } }),
      { a: NaN },
      { a: 1 },
    ],
  ]);

  for (const [name, validator, value] of [
    ['opt(nullable)', opt(nullable(integer)), null],
    ['a nullable with a default', withDefault(nullable(integer), 1), null],
    ['opt(boolean)', opt(boolean), false],
    ['a union', opt(one(string, boolean)), false],
    ['unknown', h.unknown, NaN],
    ['a custom test', opt((each) => each === null), null],
    ['an untyped schema', opt(fromJSONSchema({ minLength: 1 })), null],
    ['any object', h.object.any, { b: null }],
    ['an optional object', opt({ b: boolean }), { b: false }],
    ['a later branch', one({ b: opt(string) }, { b: boolean }), { b: false }],
    ['a wider branch', one({ c: string }, { c: string, b: boolean }), { c: 'x', b: false }],
    ['a list of booleans', opt(array(boolean)), [false]],
    ['a list in an optional object', opt({ b: array(nullable(integer)) }), { b: [null] }],
    ['a later list', one(array(string), array(nullable(string))), ['x', null]],
    ['instance(FileList)', h.instance(FileList), new FileList()],
  ]) {
    it(`stays a value for ${name}`, () => gives({ a: validator }, { a: value }, { a: value }));
  }

  it('is reported as unticked for a box that must be ticked', () =>
    assert.equals(outcome({ a: literal(true) }, { a: false })[0].code, 'ENUM_MISMATCH'));
});

describe('a FileList', () => {
  const [a, b] = [new File(['1'], 'a'), new File(['2'], 'b')];
  const file = h.instance(File);

  it('is its files', () => {
    const data = fromForm({ one: file, list: array(file), slots: array(opt(file)) }).parse({
      one: new FileList(a),
      list: new FileList(a, b),
      slots: [new FileList(), new FileList(b)],
    });
    assert.same(data.one, a);
    assert.equals(
      data.list.map(({ name }) => name),
      ['a', 'b'],
    );
    assert.equals(
      data.slots.map((each) => each?.name),
      [undefined, 'b'],
    );
  });

  it('with two files is an issue where one is wanted', () =>
    assert.equals(outcome({ a: file }, { a: new FileList(a, b) })[0].code, 'INVALID_TYPE'));
});

describe('the form of a server action', () => {
  const query = '$ACTION_REF_1=&$ACTION_1:0={"id":"x"}&$ACTION_1:1=[]&$ACTION_KEY=k&a=1';
  cases(reads, [
    ["has React's fields ignored", { a: integer }, query, { a: 1 }],
    ['has them ignored by a map too', h.map(string, string), query, { a: '1' }],
    [
      'keeps one that is declared',
      { a: integer, $ACTION_KEY: string },
      query,
      { a: 1, $ACTION_KEY: 'k' },
    ],
  ]);
  cases(reports, [['may have no other', {}, '$ACTION=1', ['ADDITIONAL_PROPERTY $ACTION']]]);

  it('has no file where the input was left empty', () => {
    for (const name of ['blob', 'undefined']) {
      const empty = new File([], name, { type: 'application/octet-stream' });
      gives({ a: opt(h.instance(File)) }, formData([['a', empty]]), {});
    }
  });
});

describe('a line end', () => {
  cases(reads, [
    ['counts once', { a: string.length.max(5) }, 'a=ab%0D%0Acd', { a: 'ab\ncd' }],
    ['is the same in a list', { a: array(string) }, 'a=%0D%0A%0D%0A&a=%0A', { a: ['\n\n', '\n'] }],
  ]);
});
