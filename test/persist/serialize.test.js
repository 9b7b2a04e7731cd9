import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { schema, snapshot, unknown } from 'holdtrue';
import { deserialize, serialize } from 'holdtrue/persist';
import { misdefined, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const codeOf = (act) => thrownBy(act).code;
const nested = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 0);

describe('serialize and deserialize', () => {
  it('keep any data, also from a guard or a snapshot, in text that is safe in a script', () => {
    const text = fc.oneof(
      fc.constantFrom(
        '$date',
        '$',
        '__proto__',
        'Entries',
        '</script>',
        '<!--',
        '\u2028',
        '\ud800',
      ),
      fc.string(),
    );
    const values = [text, fc.double(), fc.bigInt(), fc.date({ noInvalidDate: true })];
    const data = fc.anything({
      key: text,
      values: [...values, fc.constantFrom(null, undefined, true)],
      withMap: true,
      withSet: true,
      withSparseArray: true,
    });
    const property = fc.property(data, (value) => {
      const writer = schema({ value: unknown }).create({ value });
      for (const given of [{ value }, writer, snapshot(writer)]) {
        const written = serialize(given);
        assert.isFalse(/[<\u2028\u2029]/.test(written));
        deepStrictEqual(deserialize(written), { value });
      }
    });
    fc.assert(property, { seed: 26, numRuns: 300 });
  });

  it('keep cycles, and guards within plain data', () => {
    const writer = schema(unknown).create({ at: new Date(1), tags: new Set(['a']) });
    const data = { writer };
    data.self = data;
    const result = deserialize(serialize(data));
    deepStrictEqual(result.writer, { at: new Date(1), tags: new Set(['a']) });
    assert.same(result.self, result);
  });

  it('refuse what they cannot keep', () => {
    for (const value of [() => {}, Symbol(), new (class Cat {})(), Promise.resolve()])
      assert.equals(
        codeOf(() => serialize({ rows: [value] })),
        'E_UNSERIALIZABLE',
      );
    for (const text of [
      '',
      'alert(1)',
      '[]',
      '{}',
      '[[5]]',
      '[{"__proto__":0}]',
      '[["Entries",0]]',
    ])
      assert.equals(
        codeOf(() => deserialize(text)),
        'E_UNREADABLE',
      );
    misdefined(() => deserialize(null), 'Invalid text null');
  });

  it('refuse what is past a limit', () => {
    deepStrictEqual(deserialize(serialize(nested(512))), nested(512));
    const doubling = Array.from({ length: 60 }).reduce((inner) => [inner, inner], 0);
    for (const value of [nested(513), nested(100_000), doubling, new Array(6e6), 'x'.repeat(5e7)])
      assert.equals(
        codeOf(() => serialize(value)),
        'E_LIMIT',
      );
    const chain = (length, width) =>
      JSON.stringify([...Array.from({ length }, (_, i) => Array(width).fill(i + 1)), 0]);
    for (const text of [chain(513, 1), chain(100_000, 1), chain(60, 2), ' '.repeat(5e7 + 1)])
      assert.equals(
        codeOf(() => deserialize(text)),
        'E_LIMIT',
      );
  });
});
