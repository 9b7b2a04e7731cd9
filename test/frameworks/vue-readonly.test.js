import { array, date, integer, mapOf, plain, schema, setOf, string } from 'holdtrue';
import { useWriter } from 'holdtrue/vue';
import { isReactive, isReadonly, reactive, readonly, ref, renderList, shallowReadonly } from 'vue';
import { toRaw, watch, watchSyncEffect } from 'vue';
import { assert } from '../support/referee.js';

const KINDS = {
  Map: [mapOf(integer, integer), () => new Map([[1, 2]])],
  Set: [setOf(integer), () => new Set([1, 2])],
  Date: [date, () => new Date(1000)],
  Array: [array(integer), () => [3, 1, 2]],
};

const visit = (collection, index) => {
  let found;
  collection.forEach((...args) => (found = args[index]));
  return found;
};

/** Each container that can hold a value, with the ways to get the value back. */
const HOLDERS = [
  [(type) => ({ it: type }), (it) => ({ it }), [(o) => o.it, (o) => Object.values(o)[0]]],
  [
    array,
    (it) => [it],
    [(a) => a[0], ([it]) => it, (a) => a.slice()[0], (a) => a.find(Boolean), (a) => a.pop()],
  ],
  [
    (type) => mapOf(string, type),
    (it) => new Map([['it', it]]),
    [(m) => m.get('it'), ([[, it]]) => it, (m) => [...m.values()][0], (m) => visit(m, 0)],
  ],
  [
    setOf,
    (it) => new Set([it]),
    [([it]) => it, (s) => [...s.entries()][0][1], (s) => visit(s, 1), (s) => [...visit(s, 2)][0]],
  ],
];

/** Each way to a value that is nested `depth` containers deep. */
function* nestings(type, create, depth) {
  if (depth === 0) return yield { type, create, reach: (it) => it, way: '' };
  for (const inner of nestings(type, create, depth - 1))
    for (const [typeAround, around, steps] of HOLDERS)
      for (const step of steps)
        yield {
          type: typeAround(inner.type),
          create: () => around(inner.create()),
          reach: (holder) => inner.reach(step(holder)),
          way: `${step}; ${inner.way}`,
        };
}

/** Calls each method that the runtime has for a kind, with arguments that would change it. */
function callEveryMethod(kind, target) {
  const { prototype } = globalThis[kind];
  for (const name of Object.getOwnPropertyNames(prototype)) {
    if (typeof Object.getOwnPropertyDescriptor(prototype, name).value !== 'function') continue;
    for (const args of [[], [1], [7, 8], [0, 1]]) {
      try {
        target[name](...args);
      } catch (error) {
        // These arguments do not suit every method.
        if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      }
    }
  }
}

describe('a view under readonly of Vue', () => {
  const { warn } = console;
  let warnings;
  beforeEach(() => {
    warnings = [];
    console.warn = (message) => warnings.push(message);
  });
  afterEach(() => (console.warn = warn));

  const viewOf = (type, it) => useWriter(schema({ it: type }).write({ it }));

  for (const [kind, [type, create]] of Object.entries(KINDS)) {
    it(`is changed by no method of a ${kind}, however that is reached`, () => {
      for (const depth of [0, 1, 2])
        for (const nesting of nestings(type, create, depth)) {
          const view = viewOf(nesting.type, nesting.create());
          warnings = [];
          callEveryMethod(kind, nesting.reach(readonly(view).it));
          assert.equals(plain(view).it, nesting.create(), nesting.way);
          assert.match(warnings.at(-1), /target is readonly/);
        }
    });

    // Vue returns a Date that it is given as it is.
    if (kind === 'Date') continue;
    for (const protect of [
      (it) => readonly(it),
      (it) => shallowReadonly(it),
      (it) => readonly(ref(it)).value,
      (it) => readonly(reactive({ it })).it,
    ]) {
      it(`is changed by no method of a ${kind} under ${protect}`, () => {
        for (const nesting of nestings(type, create, 1)) {
          const view = viewOf(nesting.type, nesting.create());
          const part = nesting.reach(view.it);
          callEveryMethod(kind, protect(part));
          assert.equals(plain(part), create(), nesting.way);
        }
      });
    }

    it(`is changed by no method of a ${kind} that v-for gives`, () => {
      const view = viewOf(array(type), [create()]);
      renderList(readonly(view).it, (item) => callEveryMethod(kind, item));
      assert.equals(plain(view).it, [create()]);
    });
  }

  const createRows = () => viewOf(setOf({ id: integer }), new Set([{ id: 1 }]));

  for (const protect of [(view) => readonly(view).it, (view) => readonly(view.it)]) {
    it(`finds, tracks and protects the members of ${protect}`, () => {
      const view = createRows();
      const rows = protect(view);
      const [row] = rows;
      const seen = [];
      watchSyncEffect(() => seen.push(Array.from(rows, ({ id }) => id).join()));
      watch(rows, () => seen.push('deep'), { flush: 'sync' });
      row.id = 5;
      assert.equals(seen, ['1']);
      [...view.it][0].id = 2;
      view.it.add({ id: 3 });
      assert.equals(seen.sort(), ['1', '2', '2,3', 'deep', 'deep']);
      assert.equals([rows.has(row), rows.has([...view.it][1]), rows.size], [true, true, 2]);
      assert.equals([isReadonly(rows), isReactive(rows)], [true, true]);
      assert.isTrue(protect(view) === rows && toRaw(rows) === toRaw(view.it));
    });
  }

  for (const protect of [
    (view) => readonly(view).it,
    (view) => readonly(view.it),
    (view) => shallowReadonly(view.it),
  ]) {
    it(`is copied by plain, and finds a key in any form, as ${protect}`, () => {
      const key = { id: 1 };
      const it = new Map([[key, 2]]);
      const view = useWriter(schema({ it: mapOf({ id: integer }, integer) }).write({ it }));
      const map = protect(view);
      const copies = [];
      watchSyncEffect(() => copies.push([...plain(map)]));
      for (const form of [key, ...view.it.keys(), ...map.keys()])
        assert.equals([map.get(form), map.has(form)], [2, true]);
      assert.equals([map.get({ id: 1 }), toRaw(map).get(key)], [undefined, 2]);
      view.it.set(key, 3);
      assert.equals(copies, [[[{ id: 1 }, 2]], [[{ id: 1 }, 3]]]);
      assert.equals(plain(protect(viewOf(setOf(integer), new Set([1])))), new Set([1]));
    });
  }

  it('returns a real Date that follows the state', () => {
    const view = viewOf(date, new Date(1000));
    const due = readonly(view).it;
    const times = [];
    watchSyncEffect(() => times.push(due.getTime()));
    assert.equals(due.setTime(7), 1000);
    view.it.setTime(2001);
    assert.equals([times, new Date(due).getTime()], [[1000, 2001], 2001]);
  });

  it('can be assigned, and then stores the data', () => {
    const tags = setOf(string);
    const view = useWriter(
      schema({ a: tags, b: tags, c: tags }).write({ a: new Set(), b: new Set(), c: new Set() }),
    );
    view.b = readonly(view).a;
    view.c = readonly(view.a);
    assert.isTrue(view.b === view.a && view.c === view.a);
  });

  it('leaves what is below shallowReadonly writable, as Vue does', () => {
    const view = createRows();
    shallowReadonly(view).it.clear();
    assert.equals([view.it.size, warnings], [0, []]);
  });
});
