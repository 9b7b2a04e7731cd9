// Changes that are not saved yet, when saved state arrives.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { array, history, integer, literal, mapOf, one, opt, plain, schema } from 'holdtrue';
import { secret, setOf, string, watch } from 'holdtrue';
import { assert } from '../support/referee.js';
import { gated, memory, open, textOf } from './storages.js';

const app = schema({
  theme: string,
  size: integer,
  recent: array(string).length.max(4),
  rows: array({ id: integer, name: string, n: integer }).unique('id'),
  tags: setOf(string),
  byName: mapOf(string, integer),
  view: one({ kind: literal('list'), page: integer }, { kind: literal('card'), id: integer }),
});
const row = (id, name = '', n = 0) => ({ id, name, n });
const initial = {
  theme: 'light',
  size: 0,
  recent: [],
  rows: [row(1), row(2)],
  tags: new Set(),
  byName: new Map(),
  view: { kind: 'list', page: 0 },
};
const stored = {
  theme: 'dark',
  size: 0,
  recent: ['a', 'b'],
  rows: [row(0), row(1, 'saved'), row(2)],
  tags: new Set(['a']),
  byName: new Map([['a', 1]]),
  view: { kind: 'list', page: 3 },
};

/** A write before the load; how the result differs from what was stored; whether that needs a backup. */
// prettier-ignore
const WRITES = [
  [(s) => (s.size = 1), { size: 1 }, false],
  [(s) => (s.theme = 'blue'), { theme: 'blue' }, true],
  [(s) => s.recent.push('a'), { recent: ['a', 'b', 'a'] }, false],
  [(s) => (s.recent = [...s.recent, 'c']), { recent: ['a', 'b', 'c'] }, false],
  [(s) => (s.rows[0].n = 5), { rows: [row(0), row(1, 'saved', 5), row(2)] }, false],
  [(s) => s.rows.pop(), { rows: [row(0), row(1, 'saved')] }, false],
  [(s) => s.rows.shift(), { rows: [row(0), row(2)] }, true],
  [(s) => s.rows.splice(1, 0, row(7)), { rows: [row(0), row(1, 'saved'), row(7), row(2)] }, false],
  [(s) => s.rows.reverse(), { rows: [row(2), row(0), row(1, 'saved')] }, false],
  [(s) => s.rows.push(row(0, 'mine')), { rows: [row(0, 'mine'), row(1, 'saved'), row(2)] }, true],
  [(s) => s.tags.add('a').add('b'), { tags: new Set(['a', 'b']) }, false],
  [(s) => s.byName.set('b', 2), { byName: new Map([['a', 1], ['b', 2]]) }, false],
  [(s) => (s.view = { kind: 'card', id: 1 }), { view: { kind: 'card', id: 1 } }, true],
  [(s) => s.recent.push('x', 'y', 'z'), { recent: ['x', 'y', 'z'] }, true],
];

describe('persist, with a write before an asynchronous load ends', () => {
  for (const [write, difference, needsBackup] of WRITES) {
    it(`keeps both the saved state and ${write}`, async () => {
      const inner = memory({ k: textOf(stored) });
      const storage = gated(inner);
      const { state, saved } = open(app.create(initial), storage);
      write(state);
      const flushed = saved.flush();
      await storage.release();
      assert.isTrue(await flushed);
      const expected = { ...stored, ...difference };
      deepStrictEqual(plain(state), expected);
      deepStrictEqual(plain(open(app.create(initial), inner).state), expected);
      assert.equals(inner.getItem('k.backup'), needsBackup ? textOf(stored) : null);
    });
  }

  it('finds rows without a key, and the squares of a grid, by their position', async () => {
    const game = schema({
      lanes: array({ name: string, cards: array(string) }),
      grid: array(string),
    });
    const lanes = (...lists) => lists.map((cards, i) => ({ name: 'xyz'[i], cards }));
    const text = textOf({ lanes: lanes(['a'], ['b'], []), grid: [...'o.o.'] });
    const storage = gated(memory({ k: text }));
    const { state, saved } = open(
      game.create({ lanes: lanes([], []), grid: [...'....'] }),
      storage,
    );
    state.lanes[1].cards.push('c');
    state.grid[1] = 'x';
    await storage.release();
    deepStrictEqual(plain(state), { lanes: lanes(['a'], ['b', 'c'], []), grid: [...'oxo.'] });
    void saved.stop();
  });

  it('saves it even after stop, which leaves the state alone', async () => {
    const inner = memory({ k: textOf(stored) });
    const storage = gated(inner);
    const { state, saved } = open(app.create(initial), storage);
    state.size = 1;
    const stopped = saved.stop();
    state.size = 2;
    await storage.release();
    assert.equals([await stopped, state.theme], [true, 'light']);
    deepStrictEqual(plain(open(app.create(initial), inner).state), { ...stored, size: 1 });
  });

  it('makes no undo step of the load, for a history from before or after', async () => {
    const storage = gated(memory({ k: textOf(stored) }));
    const state = app.create(initial);
    const before = history(state);
    const { saved } = open(state, storage);
    const after = history(state);
    state.size = 1;
    await storage.release();
    before.undo();
    deepStrictEqual(plain(state), stored);
    assert.isFalse(before.canUndo);
    // The other history has recorded the write and its undo.
    while (after.undo());
    deepStrictEqual(plain(state), stored);
    void saved.stop();
  });
});

describe('persist, with two writers on one storage', () => {
  it('merges what each has changed, with no echo and no undo step', async () => {
    const storage = memory();
    const [a, b] = [open(app.create(initial), storage), open(app.create(initial), storage)];
    const edits = history(a.state);
    const origins = [];
    const [held] = a.state.rows;
    watch(a.state, ({ origin }) => origins.push(origin));
    a.state.rows.push(row(3));
    b.state.rows[0].name = 'b';
    b.state.rows.push(row(4));
    await a.saved.flush();
    await b.saved.flush();
    await a.saved.load();
    await a.saved.flush();
    deepStrictEqual(plain(a.state.rows), [row(1, 'b'), row(2), row(3), row(4)]);
    deepStrictEqual(plain(b.state), plain(a.state));
    assert.equals([held.name, storage.writes.length], ['b', 2]);
    deepStrictEqual(origins, [undefined, a.saved]);
    edits.undo();
    deepStrictEqual([plain(a.state.rows), edits.canUndo], [[row(1, 'b'), row(2), row(4)], false]);
    await a.saved.stop();
  });

  it('ends with both equal, and with every row that was added and not removed', async () => {
    const step = fc.tuple(
      fc.nat(1),
      fc.constantFrom('add', 'remove', 'edit', 'reverse', 'flush', 'load'),
      fc.nat(9),
    );
    const property = fc.asyncProperty(
      fc.array(step, { maxLength: 30, size: 'max' }),
      async (steps) => {
        const storage = memory();
        const tabs = [0, 1].map(() => open(app.create(initial), storage));
        const kept = new Set([1, 2]);
        for (const [serial, [tab, action, n]] of steps.entries()) {
          const { state, saved } = tabs[tab];
          const { rows } = state;
          const index = n % (rows.length || 1);
          if (action === 'add') {
            rows.splice(index, 0, row(serial + 3));
            kept.add(serial + 3);
          } else if (action === 'remove') kept.delete(rows.splice(index, 1)[0]?.id);
          else if (action === 'reverse') rows.reverse();
          else if (action !== 'edit') await saved[action]();
          else if (rows.length) rows[index].n++;
        }
        for (const action of ['flush', 'load', 'stop'])
          for (const { saved } of tabs) await saved[action]();
        const [a, b] = tabs.map(({ state }) => plain(state));
        deepStrictEqual(a, b);
        assert.equals(
          [...kept].filter((id) => !a.rows.some((each) => each.id === id)),
          [],
        );
        assert.equals(
          tabs.flatMap(({ codes }) => codes()),
          [],
        );
      },
    );
    await fc.assert(property, { seed: 26, numRuns: 300 });
  });

  for (const key of ['id', 'title']) {
    it(`undoes the right row of a list without a unique key, where rows have ${key}`, async () => {
      const list = schema(array({ [key]: string, n: integer }));
      const rowsOf = (keys) => [...keys].map((each) => ({ [key]: each, n: 0 }));
      const storage = memory();
      const [a, b] = [0, 1].map(() => open(list.create(rowsOf('ab')), storage));
      const edits = history(a.state);
      a.state.push(...rowsOf('m'));
      a.state[0].n = 1;
      await a.saved.flush();
      await b.saved.load();
      b.state.unshift(...rowsOf('t'));
      await b.saved.flush();
      await a.saved.load();
      while (edits.undo());
      deepStrictEqual(plain(a.state), rowsOf('tab'));
    });
  }

  it('keeps each secret with its row, and what is not saved as it is', async () => {
    const logins = schema({
      draft: string,
      rows: array({ host: string, key: opt(secret(string)) }),
    });
    const storage = memory();
    const create = () => open(logins.create({ draft: '', rows: [] }), storage, { keys: ['rows'] });
    const a = create();
    a.state.draft = 'mine';
    a.state.rows.push({ host: 'x', key: 'for x' }, { host: 'y', key: 'for y' });
    await a.saved.flush();
    const b = create();
    b.state.rows.shift();
    b.state.rows.push({ host: 'z' });
    await b.saved.flush();
    await a.saved.load();
    deepStrictEqual(plain(a.state), {
      draft: 'mine',
      rows: [{ host: 'y', key: 'for y' }, { host: 'z' }],
    });
    assert.equals([a.codes(), b.codes()], [[], []]);
  });
});
