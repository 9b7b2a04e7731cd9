// Saved state that meets a newer schema.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { all, array, boolean, computed, convert, date, integer, lazy, literal } from 'holdtrue';
import { map, mapOf, nullable, number, object, one, opt, plain, refine, schema } from 'holdtrue';
import { secret, setOf, string, tuple, validator, withDefault } from 'holdtrue';
import { assert } from '../support/referee.js';
import { memory, open, textOf } from './storages.js';

const row = { id: integer, name: string };
const shape = one(
  { kind: literal('dot'), x: number },
  { kind: literal('box'), x: number, w: number },
);
const range = refine({ lo: integer, hi: integer, unit: string }, ({ lo, hi }) => lo <= hi);
const [a, b, c] = ['a', 'b', 'c'].map((name, id) => ({ id, name }));
const tree = lazy(() => object({ n: integer, kids: array(tree) }));

/** What the case is about; the validator; the initial, saved and loaded values; the paths that are reported. */
// prettier-ignore
const CASES = [
  ['a new key', { a: integer, b: { c: integer, d: integer } }, { a: 0, b: { c: 0, d: 7 } }, { b: { c: 1 } }, { a: 0, b: { c: 1, d: 7 } }, []],
  ['a new optional key', { a: { b: opt(integer) } }, { a: { b: 1 } }, { a: {} }, { a: { b: 1 } }, []],
  ['a key that is gone', { a: integer }, { a: 0 }, { a: 1, b: 2 }, { a: 1 }, ['b']],
  ['a value of another type', { a: integer, b: integer }, { a: 0, b: 0 }, { a: '1', b: 2 }, { a: 0, b: 2 }, ['a']],
  ['an optional value that does not fit', { a: opt(integer), b: integer }, { b: 0 }, { a: '1', b: 2 }, { b: 2 }, ['a']],
  ['a list that became an object', { a: { b: integer } }, { a: { b: 1 } }, { a: [2] }, { a: { b: 1 } }, ['a']],
  ['a bad row', array(row), [], [a, { id: 1, name: 1 }, c], [a, c], ['1.name']],
  ['a key that is gone from rows', array(row), [], [{ ...a, x: 1 }, b], [a, b], ['0.x']],
  ['a new key of rows, with a default', array({ ...row, done: withDefault(boolean, false) }), [], [a], [{ ...a, done: false }], []],
  ['a new key of a row that the initial state has', array({ ...row, n: integer }), [{ ...b, n: 5 }], [a, { id: 1, name: 'x' }], [{ id: 1, name: 'x', n: 5 }], ['0.n']],
  ['a new computed key', array({ ...row, twice: computed(integer, ({ id }) => id * 2) }), [], [c], [{ ...c, twice: 4 }], []],
  ['rows that are no longer unique', array(row).unique('id'), [], [a, { ...b, id: 0 }, c], [a, c], ['']],
  ['a list that is too long', array(integer).length.max(2), [], [1, 'x', 2, 3], [1, 2], ['1', '']],
  ['a list that is too short', array(integer).length.min(2), [8, 9], [1], [8, 9], ['']],
  ['a list under a rule', refine(array(integer), (list) => !list.includes(3)), [], [1, 2, 3, 4, 5], [1, 2, 4, 5], ['']],
  ['a list under a rule on its holder', refine({ a: { list: array(integer) } }, ({ a }) => !a.list.includes(3)), { a: { list: [] } }, { a: { list: [1, 2, 3, 4] } }, { a: { list: [1, 2, 4] } }, ['']],
  ['keys under a rule', range, { lo: 0, hi: 10, unit: 'm' }, { lo: 30, hi: 20, unit: 'km' }, { lo: 0, hi: 20, unit: 'km' }, ['']],
  ['a dictionary', map(integer, string), { 7: 'initial' }, { 1: 'a', x: 'b', 2: 2 }, { 1: 'a' }, ['2', 'x']],
  ['a Map', mapOf(string, row), new Map(), new Map([['a', a], [1, b], ['c', { ...c, x: 1 }]]), new Map([['a', a], ['c', c]]), ['1', 'c.x']],
  ['a Set', setOf(date), new Set(), new Set([1, new Date(5)]), new Set([new Date(5)]), ['0']],
  ['a tuple', tuple([integer, string, boolean]), [0, '', true], ['x', 'b'], [0, 'b', true], ['0']],
  ['another branch than the initial one', shape, { kind: 'dot', x: 0 }, { kind: 'box', x: 1, w: 2, h: 3 }, { kind: 'box', x: 1, w: 2 }, ['h']],
  ['a branch that is gone', { s: shape }, { s: { kind: 'dot', x: 0 } }, { s: { kind: 'arc', x: 1 } }, { s: { kind: 'dot', x: 0 } }, ['s.kind']],
  ['a union without a tag', { u: one({ a: integer }, { b: integer, c: integer }) }, { u: { a: 0 } }, { u: { b: 1, c: 2, d: 3 } }, { u: { b: 1, c: 2 } }, ['u.d']],
  ['a nullable object', { u: nullable(row) }, { u: null }, { u: { ...a, x: 1 } }, { u: a }, ['u.x']],
  ['all of two validators', all(object.any, row), a, { ...b, x: 1 }, b, ['x']],
  ['a recursive schema', tree, { n: 0, kids: [] }, { n: 1, kids: [{ n: 2, kids: [{ n: 'x', kids: [] }] }] }, { n: 1, kids: [{ n: 2, kids: [] }] }, ['kids.0.kids.0.n']],
  ['a test that throws', { a: validator((v) => v.length > 0), b: integer }, { a: 'x', b: 0 }, { a: null, b: 1 }, { a: 'x', b: 1 }, ['a']],
  ['a value that parsing would convert again', { cents: convert(number, (n) => n * 100, integer), b: integer }, { cents: 1, b: 0 }, { cents: 250 }, { cents: 250, b: 0 }, []],
  ['a secret that an earlier version saved', { a: integer, s: secret(string) }, { a: 0, s: '' }, { a: 1, s: 'x' }, { a: 1, s: '' }, ['s']],
  ['no object at all', { a: integer }, { a: 0 }, 'text', { a: 0 }, ['']],
];

describe('persist, with saved state from another schema', () => {
  for (const [title, spec, initial, stored, expected, paths] of CASES) {
    it(`keeps what fits of ${title}`, () => {
      for (const options of [{}, { parse: true }, { copy: true }]) {
        const storage = memory({ k: textOf(stored) });
        const { state, errors, codes } = open(schema(spec).create(initial, options), storage);
        deepStrictEqual(plain(state), expected);
        assert.equals(codes(), paths.length ? ['E_DROPPED'] : []);
        assert.equals(errors[0]?.issues.map(({ path }) => path.join('.')) ?? [], paths);
      }
    });
  }

  it('tells an optional key that was deleted from a new one', async () => {
    const storage = memory();
    const first = open(schema({ a: { x: opt(integer) } }).create({ a: { x: 1 } }), storage);
    delete first.state.a.x;
    await first.saved.stop();
    const later = schema({ a: { x: opt(integer), y: opt(integer) } }).create({ a: { x: 1, y: 2 } });
    deepStrictEqual(plain(open(later, storage).state), { a: { y: 2 } });
  });

  it('keeps every good row of a long list under a rule', () => {
    const isGood = (n) => n % 100 > 0;
    const numbers = Array.from({ length: 20_000 }, (_, n) => n);
    const state = schema(refine(array(integer), (list) => list.every(isGood))).create([]);
    open(state, memory({ k: textOf(numbers) }));
    deepStrictEqual(plain(state), numbers.filter(isGood));
  });

  it('shows no secret in a report', () => {
    const state = schema({ pin: secret(integer) }).create({ pin: 0 });
    const { errors } = open(state, memory({ k: textOf({ pin: 'hunter2' }) }), { keys: ['pin'] });
    assert.equals(
      errors[0].message,
      'Saved values were dropped: Expected property "pin" to be integer but got [redacted] (key "k")',
    );
  });

  it('gives valid state for any saved value, and keeps a valid neighbour', () => {
    const junk = fc.anything({
      key: fc.constantFrom('id', 'name', 'kind', 'x', 'lo', 'hi', 'kids', '__proto__'),
      withMap: true,
      withSet: true,
      withDate: true,
      withSparseArray: true,
    });
    const spoil = (value, where, by) => {
      const keys = Object.keys(Object(value));
      if (typeof value !== 'object' || !keys.length || !where.length) return by;
      const key = keys[where[0] % keys.length];
      return Object.assign(structuredClone(value), {
        [key]: spoil(value[key], where.slice(1), by),
      });
    };
    const property = fc.property(
      fc.constantFrom(...CASES),
      fc.array(fc.nat(5), { maxLength: 3 }),
      junk,
      ([, spec, initial, stored], where, by) => {
        const s = schema({ it: spec, neighbour: integer });
        const text = textOf({ it: spoil(stored, where, by), neighbour: 1 });
        const { state, codes } = open(s.create({ it: initial, neighbour: 0 }), memory({ k: text }));
        assert.equals([s.check(plain(state)), state.neighbour], [[], 1]);
        assert.isTrue(codes().every((code) => code === 'E_DROPPED'));
      },
    );
    fc.assert(property, { seed: 26, numRuns: 1000 });
  });
});
