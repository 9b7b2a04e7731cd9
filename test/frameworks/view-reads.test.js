import { inspect } from 'node:util';
import { history, number, object, plain, schema, snapshot, transaction } from 'holdtrue';
import { misdefined, refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { board, createBoard, namesOf } from './board.js';
import { runtimes } from './runtimes.js';

const rename = (w) => (w.rows[0].name = 'A');
const retitle = (w) => (w.title = 'Other');
const addNote = (w) => (w.notes.b = 'y');
const editNote = (w) => (w.notes.a = 'y');
const addEntry = (w) => w.byName.set('a', w.rows[0]);
const replaceEntry = (w) => w.byName.set('z', w.rows[1]);
const markFirst = (w) => w.marked.add(w.rows[0]);
const postpone = (w) => w.due.setTime(2001);

/** What is read, a change that does not concern it, one that does, and what is read then. */
const READS = [
  [(v) => v.title, rename, retitle, 'Other'],
  [(v) => v.rows[0].name, (w) => (w.rows[1].name = 'B'), rename, 'A'],
  [(v) => v.rows[1].name, (w) => w.rows.pop(), (w) => w.rows.reverse(), 'a'],
  [(v) => v.rows[1].name, (w) => w.rows.reverse(), (w) => w.rows.shift(), 'a'],
  [(v) => v.rows[3]?.id, (w) => w.rows.reverse(), (w) => w.rows.push({ id: 3, name: 'd' }), 3],
  [(v) => v.rows[2]?.id, retitle, (w) => (w.rows.length = 1), undefined],
  [(v) => v.rows.length, (w) => w.rows.reverse(), (w) => w.rows.pop(), 2],
  [(v) => namesOf(v.rows), (w) => (w.rows[0].id = 7), (w) => w.rows.splice(0, 2), 'c'],
  [(v) => v.rows.map(({ id }) => id), rename, (w) => w.rows.reverse(), [2, 1, 0]],
  [(v) => v.rows.includes(v.selected), rename, (w) => (w.selected = w.rows[1]), true],
  [(v) => v.rows.indexOf(v.rows.find(({ id }) => !id)), retitle, (w) => w.rows.reverse(), 2],
  [(v) => v.selected?.name, rename, (w) => (w.selected = w.rows[1]), 'b'],
  [(v) => 'b' in v.notes, editNote, addNote, true],
  [(v) => Object.hasOwn(v.notes, 'a'), editNote, (w) => delete w.notes.a, false],
  [(v) => Object.keys(v.notes), editNote, addNote, ['a', 'b']],
  [(v) => ({ ...v.notes }), retitle, editNote, { a: 'y' }],
  [(v) => v.byName.get('z').name, addEntry, replaceEntry, 'b'],
  [(v) => v.byName.get('z').name, addEntry, (w) => (w.byName.get('z').name = 'Z'), 'Z'],
  [(v) => v.byName.has('a'), replaceEntry, addEntry, true],
  [(v) => v.byName.size, replaceEntry, (w) => w.byName.clear(), 0],
  [(v) => [...v.byName.keys()], replaceEntry, addEntry, ['z', 'a']],
  [(v) => namesOf(v.byName.values()), retitle, replaceEntry, 'b'],
  [(v) => [...v.byName][0][1].id, retitle, (w) => (w.byName.get('z').id = 5), 5],
  [(v) => v.marked.has(v.rows[0]), (w) => w.marked.add(w.rows[1]), markFirst, true],
  [(v) => namesOf(v.marked), retitle, markFirst, 'a'],
  [(v) => v.due.getTime(), retitle, postpone, 2001],
  [(v) => new Date(v.due), retitle, postpone, new Date(2001)],
  [(v) => JSON.stringify(v.rows[0]), retitle, rename, '{"id":0,"name":"A"}'],
  [(v) => JSON.stringify(v.notes), retitle, addNote, '{"a":"x","b":"y"}'],
  [(v) => namesOf(snapshot(v.rows)), retitle, rename, 'Abc'],
  [(v) => namesOf(plain(v.rows)), retitle, rename, 'Abc'],
  [(v) => board.verify(v).title, () => {}, retitle, 'Other'],
  [
    (v) => schema({ lo: number.max(1), hi: number }).is(v.range),
    retitle,
    (w) => w.range.lo++,
    false,
  ],
];

for (const [name, { useWriter, observe, derive, box, stopObserving }] of Object.entries(runtimes)) {
  describe(`reading a view of ${name}`, () => {
    let writer, view;
    beforeEach(() => {
      writer = createBoard();
      view = useWriter(writer);
    });
    afterEach(stopObserving);

    for (const [read, unrelated, change, expected] of READS) {
      for (const through of ['writer', 'view']) {
        it(`runs ${read} once after ${change} on the ${through}, and not after ${unrelated}`, () => {
          const target = { writer, view }[through];
          const results = observe(() => read(view));
          unrelated(target);
          assert.equals(results(), []);
          change(target);
          assert.equals(results(), [expected]);
        });
      }
    }

    it('gives one view for an object, at each place and to each caller', () => {
      writer.selected = writer.rows[1];
      writer.marked.add(writer.rows[1]);
      const found = [view.selected, useWriter(writer.rows[1]), useWriter(view.rows)[1]];
      view.marked.forEach((row) => found.push(row));
      found.push(Object.getOwnPropertyDescriptor(view, 'selected').value);
      assert.equals(
        found.map((each) => each === view.rows[1]),
        [true, true, true, true, true],
      );
    });

    it('finds an item by its view or by its guard', () => {
      const { rows } = view;
      const found = [rows.indexOf(writer.rows[1]), writer.rows.lastIndexOf(rows[2])];
      assert.equals(found, [1, 2]);
    });

    it('stays itself in the state of the framework', () => {
      const selected = box(undefined);
      for (const part of [view.rows[0], view.rows, view.byName, view.due]) {
        selected.set(part);
        assert.isTrue(selected.get() === part);
      }
      selected.set({ row: view.rows[0] });
      refuses(() => (selected.get().row.name = ''), /length >= 1/);
    });

    it('keeps a derived value until what it has read changes', () => {
      let runs = 0;
      const names = derive(() => (runs++, namesOf(view.rows)));
      const results = observe(names);
      retitle(writer);
      assert.equals([names(), runs], ['abc', 1]);
      rename(writer);
      assert.equals([names(), results(), runs], ['Abc', ['Abc'], 2]);
    });

    it('updates a derived value that no effect reads', () => {
      const names = derive(() => namesOf(view.rows));
      assert.equals(names(), 'abc');
      rename(writer);
      assert.equals(names(), 'Abc');
    });

    it('follows an object that is held twice, and one that has left the data', () => {
      writer.selected = writer.rows[0];
      const row = view.selected;
      const results = observe(() => row.name);
      rename(writer);
      assert.equals(results(), ['A']);
      delete writer.selected;
      writer.rows.shift().name = 'gone';
      assert.equals(results(), ['gone']);
    });

    it('shows an edit that was made while a transaction had the object out of the data', () => {
      const row = view.rows[0];
      const results = observe(() => row.name);
      transaction(writer, ({ rows }) => rows.push(Object.assign(rows.shift(), { name: 'moved' })));
      assert.equals(results(), ['moved']);
    });

    it('shows an undo', () => {
      const edits = history(view);
      view.rows.reverse();
      const results = observe(() => namesOf(view.rows));
      edits.undo();
      assert.equals(results(), ['abc']);
    });

    it('follows the getters and methods of a class', () => {
      class Square {
        side = 2;
        get area() {
          return this.side ** 2;
        }
        grow() {
          this.side++;
        }
      }
      const square = useWriter(schema(object({ side: number.max(3) })).write(new Square()));
      const results = observe(() => square.area);
      square.grow();
      assert.equals(results(), [9]);
      refuses(() => square.grow(), 'Expected property "side" to be number <= 3 but got 4');
    });

    it('is a real Map, Set or Date, and prints as the data', () => {
      const { byName, marked, due } = view;
      const results = observe(() => view.title);
      [addEntry, markFirst, postpone].forEach((change) => change(writer));
      writer.byName.delete('z');
      assert.equals([...Map.prototype.keys.call(byName)], ['a']);
      assert.equals(namesOf(Set.prototype.values.call(marked)), 'a');
      assert.equals(structuredClone(due), new Date(2001));
      assert.equals(inspect(view), inspect(writer));
      assert.equals(inspect(byName), inspect(writer.byName));
      assert.equals(results(), []);
    });

    it('refuses an undeclared key, and anything but a writer', () => {
      refuses(() => view.titel, 'Invalid property "titel"');
      misdefined(() => useWriter({}), 'Argument is not a schema writer');
      refuses(() => useWriter(board.read(writer)), undefined, 'READ_ONLY');
    });
  });
}
