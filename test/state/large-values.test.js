// The value of a large patch is made when it is read, so each way of editing has to keep it for then.
import {
  applyPatch,
  array,
  integer,
  mapOf,
  plain,
  reconcile,
  schema,
  transaction,
  unwrap,
  watch,
} from 'holdtrue';
import { assert } from '../support/referee.js';

const column = { id: integer, cards: array(integer) };
const board = schema({ columns: array(column).unique('id'), byId: mapOf(integer, column) });
const large = (id) => ({ id, cards: Array.from({ length: 300 }, (_, i) => id + i) });
const start = () => ({ columns: [1, 2, 3].map(large), byId: new Map([[4, large(4)]]) });

const EDITS = {
  sort: (w) => w.columns.sort((a, b) => b.id - a.id),
  reverse: (w) => w.columns.reverse(),
  push: (w) => w.columns.push(large(5)),
  shift: (w) => w.columns.shift(),
  move: (w) => transaction(w, () => w.columns.push(w.columns.shift())),
  filter: (w) => (w.columns = w.columns.filter(({ id }) => id !== 2)),
  reconcile: (w) => reconcile(w.columns, [3, 5, 1].map(large)),
  'a set in a Map': (w) => w.byId.set(5, large(5)),
  'a write within a Map': (w) => w.byId.get(4).cards.pop(),
  'a Map that is edited and replaced': (w) =>
    transaction(w, () => (w.byId.delete(4), (w.byId = new Map([[6, large(6)]])))),
  'data that was put in behind the writer': (w) => {
    unwrap(w).columns[0].cards = large(1).cards;
    w.columns[0].cards = [];
  },
};

describe('a large patch', () => {
  for (const minimal of [false, true]) {
    for (const [name, edit] of Object.entries(EDITS)) {
      it(`has the values of ${name} after later writes${minimal ? ', when minimal' : ''}`, () => {
        const [w, replica] = [board.create(start()), board.create(start())];
        const changes = [];
        const stop = watch(w, (change) => changes.push(change), { minimal });
        edit(w);
        const edited = plain(w);
        stop();
        for (const { cards } of [...w.columns, ...w.byId.values()]) cards.push(0);

        for (const { patches } of changes) applyPatch(replica, patches);
        assert.equals(plain(replica), edited);
        for (const { inverse } of changes.reverse()) applyPatch(replica, inverse);
        assert.equals(plain(replica), start());
      });
    }
  }

  it('has the values of a watched row that was removed', () => {
    const w = board.create(start());
    const changes = [];
    watch(w.columns[0], (change) => changes.push(change));
    const row = w.columns.shift();
    row.cards = large(7).cards;
    row.cards.push(0);
    assert.equals(changes[0], {
      patches: [{ op: 'replace', path: '/cards', value: large(7).cards }],
      inverse: [{ op: 'replace', path: '/cards', value: large(1).cards }],
    });
  });
});
