import { runInNewContext } from 'node:vm';
import {
  bigint,
  boolean,
  date,
  defined,
  func,
  instance,
  integer,
  literal,
  not,
  number,
  schema,
  string,
  symbol,
  unknown,
} from 'holdtrue';
import { behaves, misdefined, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

behaves('defined', defined, {
  accepts: [null, 0, ''],
  rejects: [[undefined, 'Expected defined but got undefined']],
});
behaves('unknown', unknown, { accepts: [undefined, null, {}] });
behaves('boolean', boolean, {
  accepts: [true, false],
  rejects: [[0, 'Expected boolean but got 0']],
});
behaves('symbol', symbol, {
  accepts: [Symbol.iterator],
  rejects: [['s', 'Expected symbol but got "s"']],
});
behaves('function', func, { accepts: [() => {}], rejects: [[{}, 'Expected function but got {}']] });
behaves('instance of URL', instance(URL), {
  accepts: [new URL('file:///')],
  rejects: [[{}, 'Expected instance of URL but got {}']],
});
behaves('not(string)', not(string), {
  accepts: [1],
  rejects: [['a', 'Expected not(string) but got "a"', 'NOT_ALLOWED']],
});

behaves('string', string, {
  accepts: ['', 'a'],
  rejects: [
    [1, 'Expected string but got 1'],
    [new String('a'), 'Expected string but got String'],
  ],
});
behaves('string with length >= 1 and <= 2', string.length.range(1, 2), {
  accepts: ['a', '😀'],
  rejects: [
    ['', 'Expected string with length >= 1 and <= 2 but got ""', 'STRING_TOO_SHORT'],
    ['abc', undefined, 'STRING_TOO_LONG'],
    [['a'], undefined],
  ],
});
behaves('string matching /x/', string.regexp(/x/), {
  accepts: ['axb'],
  rejects: [['a', 'Expected string matching /x/ but got "a"', 'PATTERN_MISMATCH']],
});
behaves('string matching /x/g', string.regexp(/x/g), { accepts: ['x', 'ax'] });
behaves('string matching /x/y', string.regexp(/x/y), {
  accepts: ['x'],
  rejects: [['ax', undefined, 'PATTERN_MISMATCH']],
});
behaves(
  'string starting with "a" and including "b" and ending with "c"',
  string.startsWith('a').includes('b').endsWith('c'),
  {
    accepts: ['abc'],
    rejects: ['bc', 'ac', 'ab'].map((value) => [value, undefined, 'PATTERN_MISMATCH']),
  },
);

behaves('number', number, {
  accepts: [0, -1.5],
  rejects: [
    [NaN, 'Expected number but got NaN'],
    [Infinity, 'Expected number but got Infinity'],
    ['1', 'Expected number but got "1"'],
    [1n, 'Expected number but got 1n'],
  ],
});
behaves('number >= 1', number.min(1), {
  accepts: [1],
  rejects: [[0.9, undefined, 'NUMBER_TOO_SMALL']],
});
behaves('number <= 2', number.max(2), {
  accepts: [2],
  rejects: [[2.1, undefined, 'NUMBER_TOO_LARGE']],
});
behaves('number > -1 and < 1', number.above(-1).below(1), {
  accepts: [0],
  rejects: [
    [-1, undefined, 'NUMBER_TOO_SMALL'],
    [1, undefined, 'NUMBER_TOO_LARGE'],
  ],
});
behaves('number multiple of 0.01', number.multipleOf(0.01), {
  accepts: [4.35, 0, -0.07, 1e21, 19.99],
  rejects: [4.355, 1e-7, 0.1 + 0.2].map((value) => [value, undefined, 'NUMBER_NOT_MULTIPLE']),
});
behaves('integer', integer, {
  accepts: [1, 2 ** 60],
  rejects: [[1.5, 'Expected integer but got 1.5', 'NOT_INTEGER']],
});
behaves('integer >= 1 and <= 2', integer.range(1, 2), {
  accepts: [1, 2],
  rejects: [[false, 'Expected integer >= 1 and <= 2 but got false']],
});
behaves('integer >= -9007199254740991 and <= 9007199254740991', integer.safe, {
  accepts: [2 ** 53 - 1],
  rejects: [[2 ** 53, undefined, 'NUMBER_TOO_LARGE']],
});
behaves('bigint >= 2 and multiple of 2', bigint.min(2n).multipleOf(2n), {
  accepts: [2n, 10n ** 30n],
  rejects: [
    [2, undefined],
    [0n, undefined, 'NUMBER_TOO_SMALL'],
    [10n ** 30n + 1n, undefined, 'NUMBER_NOT_MULTIPLE'],
  ],
});

behaves('date', date, {
  accepts: [new Date(0), runInNewContext('new Date(0)')],
  rejects: [
    [new Date(NaN), 'Expected date but got Invalid Date'],
    [{ [Symbol.toStringTag]: 'Date' }],
    ['2020-01-01'],
  ],
});
behaves('date >= 1970-01-01T00:00:00.001Z and in the past', date.min(new Date(1)).past, {
  accepts: [new Date(1)],
  rejects: [
    [new Date(0), undefined, 'DATE_TOO_EARLY'],
    [new Date(8e15), undefined, 'DATE_TOO_LATE'],
  ],
});
behaves('date in the future', date.future, {
  accepts: [new Date(8e15)],
  rejects: [[new Date(0), undefined, 'DATE_TOO_EARLY']],
});

behaves('"a"', literal('a'), {
  accepts: ['a'],
  rejects: [['b', 'Expected "a" but got "b"', 'ENUM_MISMATCH']],
});
behaves('null', literal(null), {
  accepts: [null],
  rejects: [[undefined, undefined, 'ENUM_MISMATCH']],
});
behaves('"a", "b" or "c"', literal('a', 'b', 'c'), { accepts: ['c'] });
behaves('NaN or 1n', literal(NaN, 1n), {
  accepts: [NaN, 1n],
  rejects: [[1, undefined, 'ENUM_MISMATCH']],
});

describe('bounds', () => {
  it('leave the validator that they extend as it was', () => {
    number.min(5);
    assert.isTrue(number(1));
    assert.isTrue(Object.isFrozen(number));
  });

  it("do not move the lastIndex of the caller's regular expression", () => {
    const pattern = /a/g;
    assert.isTrue(schema(string.regexp(pattern)).is('a'));
    assert.equals(pattern.lastIndex, 0);
  });

  it('work for a long list of literals', () => {
    const s = warm(literal(...Array(50).keys()), 1);
    assert.equals([49, 50, '1'].map(s.is), [true, false, false]);
  });

  for (const [define, message] of [
    [() => number.min('1'), 'Invalid bound "1"'],
    [() => number.max(NaN), 'Invalid bound NaN'],
    [() => integer.range(2, 1), 'Invalid range [2,1]'],
    [() => number.multipleOf(0), 'Invalid step 0'],
    [() => string.length.min(-1), 'Invalid length -1'],
    [() => string.regexp('x'), 'Invalid regular expression "x"'],
    [() => date.min('2020'), 'Invalid date "2020"'],
    [() => literal({}), 'Invalid literal {}'],
    [() => instance('URL'), 'Invalid class "URL"'],
  ]) {
    it(`are refused with: ${message}`, () => misdefined(define, message));
  }
});
