import {
  array,
  bigint,
  date,
  integer,
  literal,
  map,
  mapOf,
  meta,
  number,
  one,
  refine,
  schema,
  setOf,
  string,
} from 'holdtrue';
import { url } from 'holdtrue/formats';
import { misdefined, refuses, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

const messagesOf = (spec, value, options) =>
  schema(spec)
    .check(value, options)
    .map(({ message }) => message);

describe('the message of a bound', () => {
  const [past, future] = [new Date(0), new Date(8e12)];
  const BOUNDS = [
    [(m) => string.length.min(2, m), 'a'],
    [(m) => string.length.max(0, m), 'a'],
    [(m) => string.length.range(2, 3, m), 'abcd'],
    [(m) => string.regexp(/\d/, m), 'a'],
    [(m) => string.startsWith('b', m), 'a'],
    [(m) => string.endsWith('b', m), 'a'],
    [(m) => string.includes('b', m), 'a'],
    [(m) => number.min(2, m), 1],
    [(m) => number.above(1, m), 1],
    [(m) => number.below(1, m), 1],
    [(m) => integer.multipleOf(2, m), 1],
    [(m) => integer.safe.with(m), 2 ** 60],
    [(m) => bigint.range(2n, 3n, m), 1n],
    [(m) => date.min(future, m), past],
    [(m) => date.past.with(m), future],
    [(m) => date.future.with(m), past],
    [(m) => array(number).length.min(1, m), []],
    [(m) => array(number).length.max(1, m), Array(5000).fill(0)],
    [(m) => array({ id: number }).unique('id', m), [{ id: 1 }, { id: 1 }]],
    [(m) => array(number).unique(undefined, m), [1, 1]],
    [(m) => map(string, number).size.min(1, m), {}],
    [(m) => setOf(number).size.min(1, m), new Set()],
    [(m) => mapOf(string, number).size.min(1, m), new Map()],
  ];
  for (const [make, value] of BOUNDS) {
    it(`words ${make('')}, as text, as an option and as a function`, () => {
      const echo = (given) => (Object.is(given, value) ? 'Mine' : 'Another value');
      for (const wording of ['Mine', { message: 'Mine' }, echo, { message: echo }]) {
        refuses(() => warm(make(wording), value)(value), 'Mine');
      }
    });
  }

  it('is the only argument of unique for whole items', () =>
    assert.equals(messagesOf(array(number).unique({ message: 'Twice' }), [1, 1]), ['Twice']));

  it('words its own bound and no other fault', () => {
    const v = string.length.min(2, 'Short').regexp(/a/);
    assert.equals(
      ['b', 'bb', 1].flatMap((value) => messagesOf(v, value)),
      ['Short', `Expected ${v} but got "bb"`, `Expected ${v} but got 1`],
    );
  });

  it('goes before that of meta, and comes through a union', () => {
    const v = string.length.min(2, 'Short');
    assert.equals(messagesOf(meta(v, { message: 'Bad' }), 'a'), ['Short']);
    assert.equals(messagesOf(one(literal(''), v), 'a'), ['Short']);
  });

  it('is thrown by a writer', () => {
    const w = schema({ tags: array(string.length.min(1, 'Blank')).length.max(1, 'Full') }).write({
      tags: [],
    });
    refuses(() => w.tags.push(''), 'Blank', 'STRING_TOO_SHORT', ['tags', 0]);
    refuses(() => w.tags.push('a', 'b'), 'Full', 'ARRAY_TOO_LONG', ['tags']);
  });

  it('is the usual one if its function gives nothing', () =>
    assert.equals(
      messagesOf(
        number.min(1, () => {}),
        0,
      ),
      ['Expected number >= 1 but got 0'],
    ));

  it('is refused if it is misspelt, but not if it is the index that map passes', () => {
    misdefined(() => number.min(1, { error: 'x' }), 'Invalid option "error"');
    misdefined(() => number.min(1, { message: 1 }), 'Invalid message 1');
    assert.equals([1, 2].map(number.min).map(String), ['number >= 1', 'number >= 2']);
  });
});

describe('other messages', () => {
  it('may be functions of the value', () => {
    const message = (value) => `Not ${value}`;
    assert.equals(
      messagesOf(
        refine(number, () => false, { message }),
        1,
      ),
      ['Not 1'],
    );
    assert.equals(messagesOf(meta(number, { message }), 'x'), ['Not x']);
  });

  it('word an absent key with missing', () => {
    const name = meta(meta(string, { missing: 'Who?' }), { message: 'Text, please' });
    assert.equals(
      [{}, { name: undefined }, { name: 1 }].flatMap((value) => messagesOf({ name }, value)),
      ['Who?', 'Who?', 'Text, please'],
    );
    assert.equals(messagesOf({ name: meta(string, { missing: () => 'Who?' }) }, {}), ['Who?']);
  });
});

describe('everyBound', () => {
  const password = string.length.min(8).regexp(/\d/, 'A digit').regexp(/[A-Z]/);

  it('reports each bound that fails, by its own name', () => {
    assert.equals(messagesOf(password, 'abc', { everyBound: true }), [
      'Expected string with length >= 8 but got "abc"',
      'A digit',
      'Expected string matching /[A-Z]/ but got "abc"',
    ]);
    assert.equals(messagesOf(password, 'abc').length, 1);
  });

  it('holds for a writer', () => {
    const w = schema({ password }, { everyBound: true }).write({});
    assert.equals(refuses(() => (w.password = 'abcdefgh')).issues.length, 2);
  });

  it('does not ask the options of a format about text that lacks its syntax', () => {
    const link = url.with({ protocols: ['https'] }).length.max(2);
    assert.equals(
      schema(link)
        .check('no url', { everyBound: true })
        .map(({ code }) => code),
      ['INVALID_FORMAT', 'STRING_TOO_LONG'],
    );
  });
});
