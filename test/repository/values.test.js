import { deepEqual } from 'node:assert/strict';
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import * as v from 'holdtrue';
import { idOf } from 'holdtrue/repository';
import { assert } from '../support/referee.js';
import { open, rejects } from './store.js';

describe('repository: values', () => {
  let box;
  let count = 0;
  before(async () => ({ box } = await open({ box: { id: idOf('box'), value: v.unknown } })));

  async function roundTrip(value) {
    const id = `b${++count}`;
    if (count % 2) await box.insert({ id, value });
    else await box.insert([{ id, value }, { id: `${id}+` }]);
    return v.unwrap(await box.get(id)).value;
  }

  for (const value of [
    [new Date(0), new Date(8.64e15), new Date(-8.64e15)],
    [0n, -(10n ** 40n), 2n ** 64n],
    [-0, 0.1, 5e-324, Number.MAX_VALUE, 1e21],
    new Set([3, 'a', new Date(1), new Set(), undefined]),
    new Map([
      [{ key: 1n }, new Map()],
      [null, undefined],
    ]),
    [null, undefined, '', [], {}],
    { $date: 1, $$set: [], nested: { $bigint: 'x' }, text: '{"$date":1}' },
    JSON.parse('{"__proto__": {"$map": 1}, "constructor": 1, "toJSON": 2}'),
    ["'); drop table box; --", '\\u0000', '\ufeff😀\uffff\u2028', '$1 $$'],
  ]) {
    it(`keep ${inspect(value, { breakLength: Infinity, compact: 9 })}`, async () =>
      deepEqual(await roundTrip(value), value));
  }

  it('keep generated values', () => {
    const values = fc.anything({
      withBigInt: true,
      withMap: true,
      withSet: true,
      stringUnit: 'grapheme',
      values: [
        fc.string({ unit: 'grapheme' }),
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.date({ noInvalidDate: true }),
        fc.constantFrom(null, true),
      ],
    });
    const keeps = async (value) => deepEqual(await roundTrip(value), value);
    return fc.assert(fc.asyncProperty(values, keeps), { seed: 19, numRuns: 150 });
  });

  it('keep the order of keys', async () =>
    assert.equals(Object.keys(await roundTrip({ zebra: 1, b: 2, a: 3 })), ['zebra', 'b', 'a']));

  it('leave out a key that is undefined', async () =>
    deepEqual(await roundTrip({ a: undefined }), {}));

  it('may be guards, or of another realm', async () => {
    const reader = v.schema(v.unknown).read({ at: new Date(1), list: [new Set([1])] });
    deepEqual(await roundTrip({ ...reader }), v.unwrap(reader));
    deepEqual(await roundTrip(runInNewContext('[{ at: new Date(1) }]')), [{ at: new Date(1) }]);
  });

  const cycle = {};
  cycle.self = cycle;
  for (const [value, what, ...path] of [
    ['a\0', 'a NUL character'],
    [{ 'a\0': 1 }, 'a NUL character', 'a\0'],
    [['\udc00'], 'a lone surrogate', 0],
    [{ run() {} }, 'a function', 'run'],
    [Symbol(), 'a symbol'],
    [{ [Symbol()]: 1 }, 'a symbol key'],
    [NaN, 'NaN'],
    [new Date(NaN), 'an invalid Date'],
    [/x/, 'an instance of RegExp'],
    [Buffer.from('x'), 'an instance of Buffer'],
    [new (class Point {})(), 'an instance of Point'],
    [new (class Tags extends Set {})(), 'an instance of Tags'],
    [Object.assign([1], { more: 2 }), 'a property of an array, Date, Set or Map', 'more'],
    [cycle, 'a cycle', 'self'],
  ]) {
    it(`refuse ${what}`, async () => {
      const message = new RegExp(`^Cannot store ${what} at "value`);
      await rejects(box.insert({ id: 'bad', value }), 'E_UNSTORABLE', message, ['value', ...path]);
      assert.isUndefined(await box.get('bad'));
    });
  }
});
