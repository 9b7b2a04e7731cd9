import fc from 'fast-check';
import * as h from 'holdtrue';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

const { applyPatch, array, history, integer, schema, snapshot, string, transaction, watch } = h;
const row = { id: integer, text: string };
const board = schema({ open: array(row), done: array(row), names: array(string), edits: integer });
const first = () => ({
  open: [1, 2, 3].map((id) => ({ id, text: 't' })),
  done: [],
  names: ['a', 'b', 'c'],
  edits: 0,
});
const remote = (w, op, path, value) => applyPatch(w, [{ op, path, value }], { origin: 'remote' });

describe('undo of a row that was edited while it was removed', () => {
  it('brings back the row as it was, and redo as it became', () => {
    const w = board.create(first());
    const edits = history(w);
    const t = w.open.pop();
    t.text += ' (done)';
    w.done.push(t);
    while (edits.undo());
    assert.equals(snapshot(w), first());
    while (edits.redo());
    assert.equals(snapshot(w).done, [{ id: 3, text: 't (done)' }]);
  });

  it('leaves the row alone while it stays removed', () => {
    const w = board.create(first());
    const edits = history(w);
    const t = w.open.pop();
    t.text = 1;
    w.edits++;
    edits.undo();
    assert.equals(t.text, 1);
    edits.undo();
    assert.equals(snapshot(w), first());
  });
});

describe('undo of an assignment that another change has met', () => {
  const cases = {
    'an item that was appended': [
      (w) => (w.names = w.names.filter((name) => name !== 'c')),
      ['add', '/names/-', 'theirs'],
      (data) => data.names.push('theirs'),
    ],
    'an item that was removed': [
      (w) => (w.names = ['x', ...w.names, 'y']),
      ['remove', '/names/2'],
      (data) => data.names.splice(1, 1),
    ],
    'a key of a row that was copied': [
      (w) => (w.open = w.open.map((each) => ({ ...each, text: 'mine' }))),
      ['replace', '/open/1/text', 'theirs'],
      (data) => (data.open[1].text = 'theirs'),
    ],
    'an item after several assignments and a push': [
      (w) => (w.names.push('d'), (w.names = w.names.slice(1)), (w.names = w.names.slice(1))),
      ['add', '/names/1', 'theirs'],
      (data) => data.names.push('theirs'),
    ],
    'a list that was fetched again': [
      (w) => (w.open[0].text = 'mine'),
      [
        'replace',
        '/open',
        [
          { id: 0, text: 'new' },
          { id: 1, text: 'mine' },
        ],
      ],
      (data) => (data.open = [{ id: 0, text: 'new' }, data.open[0]]),
    ],
    'a row that is another one': [
      (w) => (w.open[0] = { id: 9, text: 'other' }),
      ['replace', '/open/0/text', 'theirs'],
      () => {},
    ],
  };
  for (const [name, [mine, patch, expect]] of Object.entries(cases)) {
    it(`fits ${name}`, () => {
      const w = board.create(first());
      const edits = history(w, { ignore: true });
      mine(w);
      remote(w, ...patch);
      const [last, expected] = [h.plain(w), first()];
      expect(expected);
      while (edits.undo());
      assert.equals(snapshot(w), expected);
      while (edits.redo());
      assert.equals(snapshot(w), last);
    });
  }
});

describe('undo around any change to a list of rows', () => {
  const rowOf = (id) => ({ id, text: 'old' });
  const copies = (rows) => rows.map((each) => ({ ...each }));
  const at = (rows, id) => rows.findIndex((each) => each.id === id);
  /** Each is given the id of a row to work on, and says what it does to the rows, whatever their order. */
  const CHANGES = {
    push: [(w, id) => w.open.push(rowOf(id + 100)), (texts, id) => (texts[id + 100] = 'old')],
    prepend: [
      (w, id) => (w.open = [rowOf(id + 100), ...w.open]),
      (texts, id) => (texts[id + 100] = 'old'),
    ],
    splice: [(w, id) => w.open.splice(at(w.open, id), 1), (texts, id) => delete texts[id]],
    filter: [
      (w, id) => (w.open = w.open.filter((each) => each.id !== id)),
      (texts, id) => delete texts[id],
    ],
    edit: [
      (w, id, text) => (w.open[at(w.open, id)].text = text),
      (texts, id, text) => (texts[id] = text),
    ],
    replace: [
      (w, id, text) => (w.open[at(w.open, id)] = { id, text }),
      (texts, id, text) => (texts[id] = text),
    ],
    map: [
      (w, id, text) => (w.open = w.open.map((each) => (each.id === id ? { ...each, text } : each))),
      (texts, id, text) => (texts[id] = text),
    ],
    move: [(w, id) => w.open.splice(1, 0, ...w.open.splice(at(w.open, id), 1))],
    reverse: [(w) => w.open.reverse()],
    refetch: [(w) => (w.open = copies(w.open))],
    'refetch in another order': [(w) => (w.open = copies(w.open).reverse())],
    reconcile: [(w) => h.reconcile(w.open, copies([...w.open.slice(1), w.open[0]]))],
  };
  const keyed = schema({ open: array(row).unique('id') });
  const textsOf = (rows) => Object.fromEntries(rows.map(({ id, text }) => [id, text]));

  it('keeps all that they did, takes back all that we did, and can be redone', () => {
    const change = fc.tuple(fc.constantFrom(...Object.keys(CHANGES)), fc.boolean(), fc.nat(7));
    const property = fc.property(fc.array(change, { maxLength: 7 }), (changes) => {
      const w = keyed.create({ open: Array.from({ length: 10 }, (_, id) => rowOf(id)) });
      const edits = history(w, { ignore: true });
      const expected = textsOf(w.open);
      changes.forEach(([name, isTheirs, id], index) => {
        const [make, expect] = CHANGES[name];
        if (at(w.open, id) < 0 || at(w.open, id + 100) >= 0) return;
        transaction(
          w,
          () => void make(w, id, `text ${index}`),
          isTheirs ? { origin: 'remote' } : {},
        );
        if (isTheirs) expect?.(expected, id, `text ${index}`);
      });
      const last = textsOf(w.open);
      while (edits.undo());
      assert.equals(textsOf(w.open), expected);
      while (edits.redo());
      assert.equals(textsOf(w.open), last);
    });
    fc.assert(property, { seed: 1, numRuns: 3000, includeErrorInReport: true });
  });

  it('does not bring back a row that they deleted from where we moved it', () => {
    const w = board.create(first());
    const edits = history(w, { ignore: true });
    w.done.push(w.open.shift());
    remote(w, 'remove', '/done/0');
    while (edits.undo());
    assert.equals(snapshot(w), { ...first(), open: first().open.slice(1) });
  });

  it('does not bring back a row that they deleted after we moved and copied it', () => {
    const w = board.create(first());
    const edits = history(w, { ignore: true });
    w.open.push(w.open.shift());
    w.open = copies(w.open);
    remote(w, 'remove', '/open/2');
    while (edits.undo());
    assert.equals(snapshot(w).open, first().open.slice(1));
  });

  it('takes back a sort and a slice around an item that they inserted', () => {
    const w = board.create({ ...first(), names: [...'bac'] });
    const edits = history(w, { ignore: true });
    w.names = w.names.toSorted().slice(0, 2);
    remote(w, 'add', '/names/1', 't');
    edits.undo();
    assert.equals(w.names.join(''), 'batc');
  });

  it('does not take one row without a key for another', () => {
    const rows = [...'abc'].map((text) => ({ text, n: 0 }));
    const w = schema({ rows: array({ text: string, n: h.integer }) }).create({ rows });
    const edits = history(w, { ignore: true });
    w.rows = w.rows.slice(1).map((each) => ({ ...each, n: 1 }));
    remote(w, 'replace', '/rows/0/n', 9);
    edits.undo();
    assert.equals(snapshot(w).rows[0], { text: 'a', n: 0 });
  });

  it('goes back to an assigned list as it was when it was replaced', () => {
    const w = board.create(first());
    const edits = history(w, { ignore: true });
    const old = w.names;
    w.names = [...old, 'd'];
    old.reverse();
    remote(w, 'add', '/names/-', 'x');
    edits.undo();
    assert.equals(w.names.join(''), 'abcx');
  });

  it('takes back our order around an item that they inserted', () => {
    const w = board.create(first());
    const edits = history(w, { ignore: true });
    w.names.reverse();
    remote(w, 'add', '/names/1', 'x');
    edits.undo();
    assert.equals(w.names.join(''), 'abcx');
  });
});

describe('undo of a move to another list', () => {
  const columns = schema({ columns: array({ id: string, rows: array(row).unique('id') }) });
  const start = () => ({
    columns: [0, 1, 2].map((n) => ({ id: `c${n}`, rows: [{ id: n, text: 't' }] })),
  });
  const withRows = (w, index, change) =>
    (w.columns = w.columns.map((each, n) =>
      n === index ? { ...each, rows: change(each.rows) } : each,
    ));
  /** The ways to remove a row from a column, and to add one. */
  const STYLES = {
    mutation: [
      (w, from, id) => w.columns[from].rows.splice(id === from ? 0 : -1, 1),
      (w, to, moved) => w.columns[to].rows.push(moved),
    ],
    'assigned lists': [
      (w, from, id) => (w.columns[from].rows = w.columns[from].rows.filter((r) => r.id !== id)),
      (w, to, moved) => (w.columns[to].rows = [...w.columns[to].rows, moved]),
    ],
    'assigned columns': [
      (w, from, id) => withRows(w, from, (rows) => rows.filter((r) => r.id !== id)),
      (w, to, moved) => withRows(w, to, (rows) => [...rows, moved]),
    ],
  };
  const layout = (w) =>
    w.columns.map(({ rows }) => rows.map(({ id, text }) => id + text).join(' ')).join('|');

  for (const [ours, [remove, add]] of Object.entries(STYLES)) {
    for (const [theirs, [theyRemove, theyAdd]] of Object.entries(STYLES)) {
      const CASES = {
        '|1t|2t': (w) => theyRemove(w, 1, 0),
        '|1t|2t 0t': (w, moved) => (theyRemove(w, 1, 0), theyAdd(w, 2, moved)),
        '0new|1t|2t': (w) => (w.columns[1].rows[1] = { id: 0, text: 'new' }),
        '0t|1t|2t': (w) => (w.columns = h.plain(w.columns)),
      };
      it(`by ${ours} keeps what they did to the row by ${theirs}`, () => {
        for (const [expected, change] of Object.entries(CASES)) {
          for (const insertsFirst of [false, true]) {
            const w = columns.create(start());
            const edits = history(w, { ignore: true });
            const [moved] = w.columns[0].rows;
            const steps = [() => remove(w, 0, 0), () => add(w, 1, moved)];
            transaction(w, () => (insertsFirst ? steps.reverse() : steps).forEach((s) => s()));
            transaction(w, () => void change(w, moved), { origin: 'remote' });
            const last = layout(w);
            while (edits.undo());
            assert.equals(layout(w), expected, `${change} ${insertsFirst}`);
            while (edits.redo());
            assert.equals(layout(w), last);
          }
        }
      });
    }
  }
});

describe('two optimistic changes', () => {
  const ways = {
    pushes: (w, name) => w.names.push(name),
    'pushes that sort': (w, name) => {
      w.names.unshift(name);
      w.names.sort();
    },
    spreads: (w, name) => (w.names = [...w.names, name]),
  };
  for (const [way, add] of Object.entries(ways)) {
    for (const order of ['xy', 'yx']) {
      it(`made by ${way} are both taken back, in the order ${order}`, () => {
        const w = board.create(first());
        const origins = [];
        const histories = {};
        for (const origin of 'xy') {
          histories[origin] = history(w, { ignore: (other) => other !== origin });
          transaction(w, () => add(w, origin), { origin });
        }
        watch(w, ({ origin }) => origins.push(origin));
        histories[order[0]].undo();
        assert.equals(w.names.join(''), `abc${order[1]}`);
        histories[order[1]].undo();
        assert.equals([w.names.join(''), origins], ['abc', [undefined, undefined]]);
      });
    }
  }
});

describe('what a listener writes in answer to an undo', () => {
  it('is no step, so redo works', () => {
    const w = board.create(first());
    const edits = history(w);
    watch(w, 'open.0.text', () => void w.edits++);
    w.open[0].text = 'new';
    while (edits.undo());
    assert.equals([w.open[0].text, edits.canRedo], ['t', true]);
    while (edits.redo());
    assert.equals(w.open[0].text, 'new');
  });
});

describe('a group', () => {
  const start = (options) => {
    const w = board.create(first());
    return { w, edits: history(w, options) };
  };

  it('is one step across awaits, and counts once against the limit', async () => {
    const { w, edits } = start({ limit: 2 });
    w.names.pop();
    const drag = edits.group();
    for (let i = 0; i < 50; i++) await w.edits++;
    drag.end();
    assert.equals([edits.undo(), w.edits, edits.undo(), edits.canUndo], [true, 0, true, false]);
    assert.equals([edits.redo(), edits.redo(), w.edits], [true, true, 50]);
  });

  it('leaves no step when it is empty or cancelled, and keeps what could be redone', () => {
    const { w, edits } = start();
    w.edits = 7;
    edits.undo();
    edits.group().end();
    const drag = edits.group();
    w.done.push(w.open.pop());
    drag.cancel();
    assert.equals([snapshot(w), edits.canUndo, edits.redo(), w.edits], [first(), false, true, 7]);
  });

  it('is ended and taken back by undo, after which its methods do nothing', () => {
    const { w, edits } = start();
    const drag = edits.group();
    w.edits++;
    w.edits++;
    edits.undo();
    w.names.pop();
    drag.cancel();
    assert.equals([w.edits, w.names.length, edits.canUndo], [0, 2, true]);
  });

  it('joins a second one, whose cancel takes back only its own part', () => {
    const { w, edits } = start();
    const outer = edits.group();
    w.edits = 1;
    const inner = edits.group();
    w.edits = 2;
    inner.cancel();
    assert.equals(w.edits, 1);
    const late = edits.group();
    outer.end();
    w.edits = 3;
    late.end();
    assert.equals([edits.undo(), w.edits, edits.canUndo], [true, 0, false]);
  });

  it('is cancelled around a change that stays out of the history', () => {
    const { w, edits } = start({ ignore: true });
    const drag = edits.group();
    w.names.push('mine');
    remote(w, 'add', '/names/0', 'theirs');
    drag.cancel();
    assert.equals(snapshot(w).names, ['theirs', 'a', 'b', 'c']);
  });

  it('cannot be cancelled within a transaction', () => {
    const { w, edits } = start();
    refuses(() => transaction(w, edits.group().cancel), undefined, 'UNSUPPORTED_CHANGE');
  });

  for (const options of [{}, { copy: true }, { parse: true }]) {
    it(`moves a row in either order, with ${JSON.stringify(options)}`, () => {
      const hashed = { id: integer, text: h.convert(string, (text) => `#${text}`) };
      const s = schema({ open: array(hashed), done: array(hashed) });
      const w = s.create({ open: first().open, done: [] }, options);
      const [edits, before] = [history(w), snapshot(w)];
      const drag = edits.group();
      w.done.push(w.open[0]);
      w.open.shift();
      w.done.push(w.open.shift());
      drag.end();
      assert.equals(snapshot(w).done, before.open.slice(0, 2));
      assert.equals([edits.undo(), snapshot(w)], [true, before]);
    });
  }
});
