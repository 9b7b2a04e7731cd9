import { inspect } from 'node:util';
import { isStored, livr, outcome } from './support.js';
import { assert } from '../support/referee.js';

// prettier-ignore
const CASES = [
  // The rule, [input, output] pairs, and [input, error] pairs.
  ['required', [[0, 0], [false, false], [[], []]], [['', 'REQUIRED'], [null, 'REQUIRED'], [undefined, 'REQUIRED']]],
  ['not_empty', [[null, null], [' ', ' ']], [['', 'CANNOT_BE_EMPTY']]],
  ['not_empty_list', [[[0], [0]]], [[[], 'CANNOT_BE_EMPTY'], [undefined, 'CANNOT_BE_EMPTY'], [{}, 'FORMAT_ERROR']]],
  ['any_object', [[{ a: 1 }, { a: 1 }], ['', '']], [[[], 'FORMAT_ERROR'], [0, 'FORMAT_ERROR']]],
  ['string', [[1.5, '1.5'], [true, 'true']], [[{}, 'FORMAT_ERROR'], [NaN, 'FORMAT_ERROR'], [1n, 'FORMAT_ERROR']]],
  [{ eq: 2 }, [['2', 2]], [['2.0', 'NOT_ALLOWED_VALUE']]],
  [{ one_of: [0, '0', false, null] }, [['0', 0], ['false', false]], [['null', 'NOT_ALLOWED_VALUE']]],
  [{ oneOf: [['a', 'b']] }, [['b', 'b']], [['constructor', 'NOT_ALLOWED_VALUE']]],
  [{ min_length: 2 }, [[10, '10'], ['', '']], [['a', 'TOO_SHORT']]],
  [{ maxLength: '2' }, [['ab', 'ab']], [['abc', 'TOO_LONG']]],
  [{ length_equal: 2 }, [['ab', 'ab']], [['a', 'TOO_SHORT'], ['abc', 'TOO_LONG']]],
  [{ length_between: [2, 3] }, [['abc', 'abc']], [['a', 'TOO_SHORT'], ['abcd', 'TOO_LONG']]],
  [{ like: ['^a', 'i'] }, [['Ab', 'Ab']], [['ba', 'WRONG_FORMAT']]],
  [{ like: /^\d/g }, [[1, '1']], [['a1', 'WRONG_FORMAT']]],
  ['integer', [['-3', -3], ['1e3', 1000]], [[1.5, 'NOT_INTEGER'], [' ', 'NOT_INTEGER'], [true, 'NOT_INTEGER'], ['0x10', 'NOT_INTEGER'], ['9007199254740993', 'NOT_INTEGER']]],
  ['positiveInteger', [['1', 1]], [['0', 'NOT_POSITIVE_INTEGER'], [[1], 'FORMAT_ERROR']]],
  ['decimal', [['-1.50', -1.5], ['0.0000001', 1e-7]], [['1,5', 'NOT_DECIMAL'], ['1e3', 'NOT_DECIMAL']]],
  ['positive_decimal', [['0.1', 0.1]], [['0.0', 'NOT_POSITIVE_DECIMAL'], ['1e999', 'NOT_POSITIVE_DECIMAL']]],
  [{ min_number: 1 }, [['1', 1]], [[0.9, 'TOO_LOW'], ['Infinity', 'NOT_NUMBER']]],
  [{ max_number: 1 }, [['1', 1]], [[1.1, 'TOO_HIGH']]],
  [{ number_between: [1, 2] }, [['1.5', 1.5]], [[0, 'TOO_LOW'], [3, 'TOO_HIGH'], ['a', 'NOT_NUMBER']]],
  ['email', [["o'hara+x@a-b.example", "o'hara+x@a-b.example"]], [['a@b', 'WRONG_EMAIL'], ['a@b.c1', 'WRONG_EMAIL'], ['a.@b.cc', 'WRONG_EMAIL'], ['a@-b.cc', 'WRONG_EMAIL'], ['a@b.cc\n', 'WRONG_EMAIL'], [1, 'WRONG_EMAIL']]],
  ['url', [['http://localhost:80/a?b#c', 'http://localhost:80/a?b#c'], ['https://пример.рф', 'https://пример.рф']], [['http://', 'WRONG_URL'], ['http://a', 'WRONG_URL'], ['http://1.2.3.256', 'WRONG_URL'], ['http://a.example:70000', 'WRONG_URL'], ['http://a.example/b c', 'WRONG_URL']]],
  ['iso_date', [['2000-02-29', '2000-02-29'], ['0001-01-01', '0001-01-01']], [['1900-02-29', 'WRONG_DATE'], ['2020-04-31', 'WRONG_DATE'], ['2020-00-10', 'WRONG_DATE']]],
  ['trim', [[' a\n', 'a'], [1, '1'], [[' a'], [' a']]], []],
  ['toLc', [['ÀB', 'àb']], []],
  ['to_uc', [['àb', 'ÀB']], []],
  [{ remove: 'a-c😀' }, [['abc-😀😁', 'b😁']], []],
  [{ leave_only: '^]\\' }, [['a^]\\b', '^]\\']], []],
  [{ default: 5 }, [[undefined, 5], ['', 5], [null, 5], [0, 0]], []],
  [{ nested_object: { a: 'integer' } }, [[{ a: '1', b: 2 }, { a: 1 }], [null, null]], [[{ a: 'x' }, { a: 'NOT_INTEGER' }], [[], 'FORMAT_ERROR']]],
  [{ list_of: ['required', 'integer'] }, [[['1'], [1]]], [[[1, '', 2], [null, 'REQUIRED', null]], ['1', 'FORMAT_ERROR']]],
  [{ list_of_objects: { a: 'required' } }, [[[{ a: 1, b: 2 }], [{ a: 1 }]]], [[[{}, null], [{ a: 'REQUIRED' }, 'FORMAT_ERROR']]]],
  [{ variable_object: ['k', { 0: { k: 'integer' } }] }, [[{ k: '0' }, { k: 0 }]], [[{ k: 'toString' }, 'FORMAT_ERROR'], [{}, 'FORMAT_ERROR']]],
  [{ listOfDifferentObjects: ['k', { a: { n: 'integer' } }] }, [[[{ k: 'a', n: '1' }], [{ n: 1 }]]], [[[null, { k: 'a' }], ['FORMAT_ERROR', null]], [[{ n: 1 }], ['FORMAT_ERROR']]]],
  [{ or: ['email', ['required', 'integer']] }, [['7', 7], ['a@b.cc', 'a@b.cc']], [['x', 'NOT_INTEGER']]],
  [[{ or: ['email', 'integer'] }, 'to_lc'], [[7, '7'], ['A@B.CC', 'a@b.cc']], []],
  [['trim', 'required', { min_length: 2 }], [[' ab ', 'ab']], [[' ', 'REQUIRED'], [' a ', 'TOO_SHORT']]],
];

const show = (value) => inspect(value, { breakLength: Infinity, depth: null, compact: true });

describe('LIVR rules', () => {
  for (const [rule, passes, failures] of CASES) {
    describe(show(rule), () => {
      for (const [input, output] of passes) {
        it(`makes ${show(output)} of ${show(input)}, and stores that`, () => {
          assert.equals(outcome({ x: rule }, { x: input }), { output: { x: output } });
          assert.isTrue(isStored({ x: rule }, { x: output }));
        });
      }
      for (const [input, error] of failures) {
        it(`gives ${show(error)} for ${show(input)}`, () => {
          assert.equals(outcome({ x: rule }, { x: input }), { errors: { x: error } });
        });
      }
    });
  }

  it('refuses anything but an object as a whole', () => {
    assert.equals(outcome({ a: 'required' }, []), { errors: 'FORMAT_ERROR' });
  });

  it('leaves an absent field absent, and drops a field without rules', () => {
    assert.equals(outcome({ a: 'integer', b: [] }, { b: 1, c: 2 }), { output: {} });
  });

  it('gives a fresh copy of a default each time', () => {
    const s = livr({ tags: { default: [[]] } });
    s.parse({}).tags.push('a');
    assert.equals(s.parse({}), { tags: [] });
  });

  it('treats __proto__ and constructor as ordinary fields', () => {
    const rules = JSON.parse('{ "__proto__": "integer", "constructor": "required" }');
    const { errors } = outcome(rules, JSON.parse('{ "__proto__": "x", "z": 1 }'));
    assert.equals(JSON.stringify(errors), '{"__proto__":"NOT_INTEGER","constructor":"REQUIRED"}');
  });

  describe('equal_to_field', () => {
    it('compares with the input of the other field, in the same object', () => {
      const rules = { a: 'integer', b: { equal_to_field: 'a' } };
      assert.equals(outcome(rules, { a: '1.0', b: '1.0' }), { output: { a: 1, b: '1.0' } });
      assert.isTrue(isStored(rules, { a: 1, b: '1.0' }));
      assert.isFalse(isStored(rules, { a: 1, b: '2' }));
      assert.equals(outcome({ a: 'string', n: { nested_object: rules } }, { a: 2, n: { b: 2 } }), {
        errors: { n: { b: 'FIELDS_NOT_EQUAL' } },
      });
    });

    it('compares with a field that has no rules only while parsing', () => {
      const rules = { password: { equal_to_field: 'again' } };
      assert.equals(outcome(rules, { password: 'a', again: 'b' }), {
        errors: { password: 'FIELDS_NOT_EQUAL' },
      });
      assert.isTrue(isStored(rules, { password: 'a' }));
    });

    it('works within or, and within an alias', () => {
      const aliases = [{ name: 'same', rules: { equal_to_field: 'a' } }];
      const rules = { a: 'string', b: { or: ['integer', 'same'] } };
      assert.equals(outcome(rules, { a: 'x', b: 'x' }, { aliases }), {
        output: { a: 'x', b: 'x' },
      });
      assert.isFalse(isStored(rules, { a: 'x', b: 'y' }, { aliases }));
    });
  });

  describe('the option trim', () => {
    it('trims every string before any rule sees it, and leaves the input alone', () => {
      const rules = { a: 'required', b: { equal_to_field: 'a' }, c: 'any_object' };
      const input = { a: ' x', b: 'x ', c: { d: [' y '] } };
      assert.equals(outcome(rules, input, { trim: true }), {
        output: { a: 'x', b: 'x', c: { d: ['y'] } },
      });
      assert.equals(input, { a: ' x', b: 'x ', c: { d: [' y '] } });
      assert.equals(outcome(rules, { a: ' ' }, { trim: true }), { errors: { a: 'REQUIRED' } });
    });

    it('reports cyclic input as too deep', () => {
      const input = {};
      input.a = input;
      assert.equals(outcome({ a: 'any_object' }, input, { trim: true }), { errors: 'TOO_DEEP' });
    });
  });
});
