// Cost is counted in calls and reads, never timed.
import fc from 'fast-check';
import {
  all,
  array,
  convert,
  integer,
  isSchemaError,
  lazy,
  object,
  schema,
  setOf,
  string,
  transaction,
  unwrap,
  validator,
  watch,
} from 'holdtrue';
import { refuses, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

describe('a unique array under a writer', () => {
  it('takes the key of few items for each change', () => {
    let calls = 0;
    const w = schema(array({ id: integer, note: string }).unique(({ id }) => (calls++, id))).write(
      [],
    );
    for (let id = 0; id < 2000; id++) w.push({ id, note: '' });
    for (const row of w) row.note = 'x';
    assert.less(calls, 5 * 4000);
    refuses(() => (w[5].id = 1999), undefined, 'NOT_UNIQUE');
  });

  it('accepts exactly what leaves its items distinct', () => {
    const small = fc.nat(40);
    const change = fc.tuple(
      fc.constantFrom('push', 'splice', 'edit', 'swap', 'share'),
      small,
      small,
    );
    const CHANGES = {
      push: (list, id) => list.push({ key: { id } }),
      splice: (list, id, at) => list.splice(at, 2, { key: { id } }),
      edit: (list, id, at) => (list[at % list.length].key.id = id),
      swap: (list, a, b) => list.splice(b, 0, ...list.splice(a, 1)),
      share: (list, a) => list.push(list[a % list.length]),
    };
    const property = fc.property(fc.array(change, { maxLength: 60, size: 'max' }), (changes) => {
      const w = schema(array({ key: { id: integer } }).unique('key')).write(
        times(24, (id) => ({ key: { id } })),
      );
      for (const [name, a, b] of changes) {
        const before = structuredClone(unwrap(w));
        const after = structuredClone(before);
        CHANGES[name](after, a, b);
        try {
          transaction(w, () => void CHANGES[name](w, a, b));
        } catch (error) {
          if (!isSchemaError(error)) throw error;
        }
        const isDistinct = new Set(after.map(({ key }) => key.id)).size === after.length;
        assert.equals(unwrap(w), isDistinct ? after : before);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('the patch of a whole Set', () => {
  it('is built once for a transaction', () => {
    const w = schema({ ids: setOf(integer) }).write({ ids: new Set() });
    const changes = [];
    watch(w, (change) => changes.push(change));
    transaction(w, () => times(100, (i) => w.ids.add(i)));
    const sizes = (patches) => patches.map(({ value }) => value.size);
    assert.equals([sizes(changes[0].patches), sizes(changes[0].inverse)], [[100], [0]]);
  });
});

describe('a recursion through all', () => {
  const chain = (depth, n = 0) => ({ n, kids: depth ? [chain(depth - 1, n)] : [] });

  it('converts each value once', () => {
    const kids = array(lazy(() => v));
    const v = all(
      object.loose({ n: convert(integer, (n) => n + 1), kids }),
      object.loose({ kids }),
    );
    assert.equals(schema(v).parse(chain(40)), chain(40, 1));
  });

  it('is linear in generated code too, and between two validators', () => {
    let calls = 0;
    const n = validator(() => ++calls);
    const [first, second] = [() => a, () => b].map((get) =>
      object.loose({ n, kids: array(lazy(get)) }),
    );
    const [a, b] = [all(first, second), all(second, first)];
    const s = warm(a, chain(1));
    calls = 0;
    assert.equals(s.parse(chain(60)), chain(60));
    assert.less(calls, 2000);
  });
});

describe('an array that is far too long', () => {
  it('is refused before any item is looked at', () => {
    let calls = 0;
    const s = warm({ rows: array(validator(() => ++calls)).length.max(10) }, { rows: [] });
    const rows = times(5000, () => ({}));
    const assign = (data) => (s.write({}).rows = data.rows);
    for (const use of [s, s.parse, s.read, s.write, assign])
      refuses(() => use({ rows }), undefined, 'ARRAY_TOO_LONG');
    assert.equals(calls, 0);
  });
});

describe('a row that stays when its list is assigned', () => {
  let calls;
  const text = validator((value) => (calls++, typeof value === 'string'));
  const rows = array({ id: integer, text });
  const makeRows = () => times(3000, (id) => ({ id, text: '' }));
  const callsOf = (edit) => ((calls = 0), edit(), calls);

  for (const [name, list] of Object.entries({
    'no bound': rows,
    'an upper bound': rows.length.max(5000),
    'unique ids': rows.unique('id'),
  })) {
    it(`is not validated again under ${name}`, () => {
      const w = schema({ list }).create({ list: makeRows() });
      w.list[1].text = 'edited';
      assert.equals(
        callsOf(() => transaction(w, () => (w.list = w.list.slice()))),
        0,
      );
      assert.equals(
        callsOf(() => (w.list = [{ id: -1, text: '' }, ...w.list.slice(1)])),
        1,
      );
    });
  }

  it('is not validated again within a row that is replaced', () => {
    const columns = times(3, (id) => ({ id, rows: makeRows() }));
    const w = schema({ columns: array({ id: integer, rows }) }).create({ columns });
    const change = (edit) => () =>
      (w.columns = w.columns.map((each) => (each.id === 1 ? { ...each, ...edit(each) } : each)));
    assert.equals(callsOf(change(({ rows }) => ({ rows: rows.slice(1) }))), 0);
    refuses(
      change(({ rows }) => ({ rows: [...rows, { id: 0.5, text: '' }] })),
      'Expected property "columns[1].rows[2999].id" to be integer but got 0.5',
    );
  });
});

describe('a splice of many rows under a parsing writer', () => {
  it('reads each row that it replaces a few times', () => {
    let reads = 0;
    const counted = (row) => new Proxy(row, { get: (_, key) => (reads++, row[key]) });
    const w = schema(array({ id: integer })).write([], { parse: true });
    unwrap(w).push(...times(500, (id) => counted({ id })));
    w.splice(0, 500, ...times(500, (id) => ({ id })));
    assert.less(reads, 500 * 20);
  });
});
