// Work whose cost must be linear. Each entry takes a size, prepares, and gives the function to time.
import assert from 'node:assert/strict';
import * as h from 'holdtrue';
import { fromJSONSchema } from 'holdtrue/json-schema';

const row = { id: h.integer, note: h.string };
const rowOf = (id) => ({ id, note: '' });
const listOf = (size, make) => Array.from({ length: size }, (_, i) => make(i));

const repeat = (size, step) => () => {
  for (let i = 0; i < size; i++) step(i);
};

function pushes(spec, make) {
  return (size) => {
    const list = h.schema(spec).write([]);
    return repeat(size, (i) => list.push(make(i)));
  };
}

function besidePattern(spec, collection, add) {
  return (size) => {
    const state = h.schema({ title: h.string, all: spec }).write({ title: '', all: collection() });
    h.watch(state, 'title', () => assert.fail('The title did not change'));
    return repeat(size, (i) => add(state.all, i));
  };
}

function parseDeep(spec) {
  const chain = (depth) => ({ kids: depth ? [chain(depth - 1)] : [] });
  return (depth) => () => h.schema(spec).parse(chain(depth));
}

const kids = h.array(h.lazy(() => twice));
const twice = h.all(h.object.loose({ kids }), h.object.loose({ kids }));
const loadedKids = { type: 'array', items: { $ref: '#' } };
const loadedTwice = fromJSONSchema({
  allOf: [
    { properties: { kids: loadedKids, n: { default: 1 } } },
    { properties: { kids: loadedKids } },
  ],
});

/** By name: the smaller size, and the work. */
export const growth = {
  'pushes onto unique()': [10_000, pushes(h.array(row).unique(), rowOf)],
  "pushes onto unique('id')": [10_000, pushes(h.array(row).unique('id'), rowOf)],
  "edits of another key under unique('id')": [
    10_000,
    (size) => {
      const list = h.schema(h.array(row).unique('id')).write(listOf(size, rowOf));
      return repeat(size, (i) => (list[i].note = 'x'));
    },
  ],
  'adds to a Set, beside a watched key': [
    5000,
    besidePattern(
      h.setOf(h.integer),
      () => new Set(),
      (set, i) => set.add(i),
    ),
  ],
  'sets in a Map, beside a watched key': [
    5000,
    besidePattern(
      h.mapOf(h.integer, h.integer),
      () => new Map(),
      (map, i) => map.set(i, i),
    ),
  ],
  'adds to a watched Set, in a transaction': [
    5000,
    (size) => {
      const set = h.schema(h.setOf(h.integer)).write(new Set());
      h.watch(set, () => {});
      return () =>
        h.transaction(
          set,
          repeat(size, (i) => set.add(i)),
        );
    },
  ],
  'watched unshift and edit, rows also by id': [
    1000,
    (size) => {
      const state = h
        .schema({ rows: h.array(row), byId: h.map(h.string, row) })
        .write({ rows: [], byId: {} });
      h.watch(state, () => {});
      return repeat(size, (i) => {
        state.rows.unshift(rowOf(i));
        state.byId[i] = state.rows[0];
        state.byId[i >> 1].note = `${i}`;
      });
    },
  ],
  'pushes under a refine of the length': [
    10_000,
    pushes(
      h.refine(h.array(row), (rows) => rows.length < 1e6),
      rowOf,
    ),
  ],
  'pushes onto a list that was just assigned': [
    10_000,
    (size) => {
      const state = h.schema({ rows: h.array(row) }).write({});
      state.rows = listOf(size, rowOf);
      return repeat(size, (i) => state.rows.push(rowOf(i)));
    },
  ],
  'transactions that push a row each': [
    10_000,
    (size) => {
      const list = h.schema(h.array(row)).write([]);
      return repeat(size, (i) => h.transaction(list, () => list.push(rowOf(i))));
    },
  ],
  'rows shuffled by reconcile, with minimal patches': [
    10_000,
    (size) => {
      const list = h.schema(h.array(row).unique('id')).write(listOf(size, rowOf));
      const shuffled = listOf(size, (i) => rowOf((i * 7919) % size));
      h.watch(list, () => {}, { minimal: true });
      return () => h.reconcile(list, shuffled);
    },
  ],
  'keys added under size.max': [
    10_000,
    (size) => {
      const map = h.schema(h.map(h.string, h.integer).size.max(size)).write({});
      return repeat(size, (i) => (map[`key${i}`] = i));
    },
  ],
  'levels parsed under a recursive all': [20, parseDeep(twice)],
  'levels parsed under a recursive allOf': [20, parseDeep(loadedTwice)],
  'rows refused by length.max(10)': [
    100_000,
    (size) => {
      const s = h.schema({ rows: h.array(row).length.max(10) });
      const rows = listOf(size, rowOf);
      const state = s.write({ rows: [] });
      const uses = [s, s.parse, s.read, s.write, (data) => (state.rows = data.rows)];
      return () => uses.forEach((use) => assert.throws(() => use({ rows }), { code: 'E_SCHEMA' }));
    },
  ],
};
