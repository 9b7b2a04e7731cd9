import {
  applyPatch,
  array,
  history,
  integer,
  opt,
  refine,
  schema,
  snapshot,
  string,
  transaction,
  unwrap,
  watch,
} from 'holdtrue';
import { misdefined, refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

const row = { id: integer };
const table = schema({ title: string, rows: array(row), selected: opt(row) });
const start = () => table.write({ title: 'a', rows: [{ id: 1 }, { id: 2 }] });
const idsOf = (w) => w.rows.map(({ id }) => id);

describe('history', () => {
  it('takes an operation or a transaction as one step', () => {
    const w = start();
    const edits = history(w);
    const first = snapshot(w);
    w.title = 'b';
    transaction(w, () => w.rows.push(w.rows.shift(), { id: 3 }));
    assert.equals(
      [edits.undo(), w.title, idsOf(w), edits.canUndo, edits.canRedo],
      [true, 'b', [1, 2], true, true],
    );
    assert.equals([edits.undo(), edits.undo(), snapshot(w)], [true, false, first]);
    assert.equals(
      [edits.redo(), edits.redo(), edits.redo(), idsOf(w)],
      [true, true, false, [2, 1, 3]],
    );
  });

  it('keeps shared objects shared', () => {
    const w = start();
    w.selected = w.rows[0];
    const edits = history(w);
    w.rows.reverse();
    w.rows.length = 0;
    while (edits.canUndo) edits.undo();
    assert.same(w.selected, w.rows[0]);
  });

  it('forgets redo at a new change, the oldest step at its limit, and all on clear or stop', () => {
    const w = start();
    const edits = history(w, { limit: 2 });
    for (const title of 'bcd') w.title = title;
    while (edits.undo());
    assert.equals(w.title, 'b');
    w.title = 'e';
    assert.equals([edits.canUndo, edits.canRedo], [true, false]);
    edits.clear();
    assert.isFalse(edits.canUndo);
    edits.stop();
    w.title = 'f';
    assert.isFalse(edits.canUndo);
  });

  it('undoes around the changes that it leaves out', () => {
    const w = start();
    const edits = history(w, { ignore: (origin) => origin === 'remote' });
    w.rows.push({ id: 3 });
    applyPatch(w, [{ op: 'add', path: '/rows/0', value: { id: 0 } }], { origin: 'remote' });
    assert.equals([edits.undo(), idsOf(w), edits.canUndo], [true, [0, 1, 2], false]);
  });

  it('refuses a step that would leave the data invalid, and goes on without it', () => {
    const w = schema(refine({ lo: integer, hi: integer }, ({ lo, hi }) => lo <= hi)).write({
      lo: 1,
      hi: 2,
    });
    const edits = history(w, { ignore: true });
    w.hi = 9;
    transaction(w, () => (w.lo = 5), { origin: 'remote' });
    refuses(edits.undo, undefined, 'CUSTOM');
    assert.equals([unwrap(w), edits.canUndo], [{ lo: 5, hi: 9 }, false]);
  });

  it('records only the part that it is given, and is current when listeners hear', () => {
    const w = start();
    const seen = [];
    watch(w, () => seen.push(edits.canUndo));
    const edits = history(w.rows);
    w.title = 'b';
    w.rows.pop();
    edits.undo();
    assert.equals([seen, w.title], [[false, true, false], 'b']);
  });

  it('refuses bad options', () => {
    misdefined(() => history(start(), { limit: -1 }), 'Invalid limit -1');
    misdefined(() => history(start(), { max: 1 }), 'Invalid option "max"');
  });
});
