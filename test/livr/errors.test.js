import { array, isSchemaError, schema } from 'holdtrue';
import { fromLIVR, toLIVRErrors } from 'holdtrue/livr';
import { refuses, thrownBy } from '../support/expect.js';
import { livr } from './support.js';
import { assert } from '../support/referee.js';

describe('the issues of LIVR rules', () => {
  it('have the code of LIVR, and name the rule that failed', () => {
    const s = livr({ a: 'required', b: 'required', c: ['integer', { number_between: [1, 9] }] });
    assert.equals(
      s.safeParse({ b: '', c: '10' }).error.issues.map(({ code, message }) => [code, message]),
      [
        ['MISSING_REQUIRED', 'Missing property "a"'],
        ['REQUIRED', 'Expected property "b" to be filled in but got ""'],
        ['TOO_HIGH', 'Expected property "c" to be number_between(1,9) but got 10'],
      ],
    );
  });

  it('say so when a value is valid input, but not what parse gives', () => {
    refuses(
      () => livr({ age: ['required', 'integer'] })({ age: '5' }),
      'Expected property "age" to be the output of required and integer but got "5"',
      'FORMAT_ERROR',
    );
  });
});

describe('toLIVRErrors', () => {
  it('gives null for no issues', () => assert.isNull(toLIVRErrors([])));

  it('gives every list its full length, also from issues that went through JSON', () => {
    const s = livr({ grid: { list_of: { list_of: 'integer' } } });
    const issues = JSON.parse(JSON.stringify(s.check({ grid: [[1], ['x', 2, 3], []] })));
    assert.equals(issues[0].expected, 'integer (item 1 of 3) (item 2 of 3)');
    assert.equals(toLIVRErrors(issues), { grid: [null, ['NOT_INTEGER', null, null], null] });
  });

  it('takes issues from validators around the rules', () => {
    const s = schema(array(fromLIVR({ ids: { list_of: 'integer' } })));
    assert.equals(toLIVRErrors(s.check([{}, { ids: ['x', 1, 2] }])), [
      null,
      { ids: ['NOT_INTEGER', null, null] },
    ]);
  });

  it('refuses anything but a list of issues', () => {
    const { code, message } = thrownBy(() => toLIVRErrors({ issues: [] }));
    assert.equals(code, 'E_LIVR');
    assert.equals(message, 'Invalid LIVR: expected a list of issues but got {"issues":[]}');
  });
});

describe('malformed LIVR rules', () => {
  const alias = (name, rules, error) => ({ aliases: [{ name, rules, error }] });
  const fails = () => {
    throw new Error('no');
  };

  // prettier-ignore
  const CASES = [
    [null, undefined, ': expected an object with the rules of each field but got null'],
    [{ a: 'requierd' }, undefined, ' at "a": unknown rule "requierd"; did you mean "required"?'],
    [{ a: 'constructor' }, undefined, ' at "a": unknown rule "constructor"'],
    [{ a: ['required', 5] }, undefined, ' at "a[1]": expected a name, or an object with one rule but got 5'],
    [{ a: { min_length: 1, max_length: 2 } }, undefined, ' at "a": expected a name, or an object with one rule but got {"min_length":1,"max_length":2}'],
    [{ a: { required: false } }, undefined, ' at "a": expected no arguments for required but got [false]'],
    [{ a: 'min_length' }, undefined, ' at "a": expected one length for min_length but got []'],
    [{ a: { maxLength: -1 } }, undefined, ' at "a": expected one length for maxLength but got [-1]'],
    [{ a: { number_between: [2, 1] } }, undefined, ' at "a": expected two numbers in ascending order for number_between but got [2,1]'],
    [{ a: { like: '(' } }, undefined, ' at "a": Invalid regular expression: /(/: Unterminated group'],
    [{ a: { like: ['a', 'm'] } }, undefined, ' at "a": expected a pattern, and perhaps the flag "i" for like but got ["a","m"]'],
    [{ a: { one_of: [{}] } }, undefined, ' at "a": expected strings, numbers or booleans for one_of but got [{}]'],
    [{ a: { default: [] } }, undefined, ' at "a": expected one value (a list is written [[]]) for default but got []'],
    [{ a: 'or' }, undefined, ' at "a": expected the rules of each alternative for or but got []'],
    [{ a: { list_of: { equal_to_field: 'b' } } }, undefined, ' at "a.list_of[0]": an item of a list has no field beside it'],
    [{ a: { variable_object: ['k', { x: { b: 'nope' } }] } }, undefined, ' at "a.variable_object[1].x.b": unknown rule "nope"'],
    [{}, alias('loop', { list_of: 'loop' }), ' at "options.aliases[0].rules.list_of[0]": the alias "loop" contains itself'],
    [{}, alias('unused', 'nope'), ' at "options.aliases[0].rules": unknown rule "nope"'],
    [{}, alias('', 'required'), ' at "options.aliases[0].name": expected a name that is not taken but got ""'],
    [{}, alias('a', 'required', 5), ' at "options.aliases[0].error": expected an error code but got 5'],
    [{}, { aliases: {} }, ' at "options.aliases": expected a list of aliases but got {}'],
    [{}, { rules: { x: 1 } }, ' at "options.rules.x": expected a function but got 1'],
    [{ a: 'x' }, { rules: { x() {} } }, ' at "a": the rule "x" gave no function'],
    [{ a: 'x' }, { rules: { x: fails } }, ' at "a": the rule "x" threw: no'],
    [{}, { autoTrim: true }, ' at "options": expected aliases, rules or trim but got "autoTrim"'],
  ];

  for (const [rules, options, text] of CASES) {
    it(`throw "Invalid LIVR${text}"`, () => {
      const error = thrownBy(() => fromLIVR(rules, options));
      assert.equals(error.message, `Invalid LIVR${text}`);
      assert.equals([error.name, error.code, isSchemaError(error)], ['TypeError', 'E_LIVR', false]);
    });
  }

  it('have the path of the mistake', () => {
    const { path } = thrownBy(() => fromLIVR({ a: [{ nested_object: { b: 'nope' } }] }));
    assert.equals(path, ['a', 0, 'nested_object', 'b']);
  });

  it('are refused if they contain themselves', () => {
    const rules = {};
    rules.a = { nested_object: rules };
    assert.match(
      thrownBy(() => fromLIVR(rules)).message,
      /the rules are cyclic or nested too deeply$/,
    );
  });
});
