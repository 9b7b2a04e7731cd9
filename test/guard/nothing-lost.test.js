// Edits to objects that were just assigned, at sizes on both sides of every budget.
import sinon from 'sinon';
import * as h from 'holdtrue';
import { BUDGETS, withBudgets } from '../model/budgets.js';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

const { array, integer, literal, one, schema, snapshot, string, transaction, unwrap, watch } = h;
const task = { id: integer, hours: integer.min(0), tags: array(string) };
const board = schema({ open: array(task), done: array(task) });
const tasksOf = (count) => Array.from({ length: count }, (_, id) => ({ id, hours: 1, tags: [] }));
const json = (value) => JSON.parse(JSON.stringify(value));
const tick = () => new Promise(setImmediate);

function start(count, s = board) {
  const w = s.write({ open: [], done: [] });
  const replica = s.write({ open: [], done: [] });
  watch(w, ({ patches }) => h.applyPatch(replica, json(patches)));
  const tasks = tasksOf(count);
  for (const each of tasks) w.open.push(each);
  return { w, replica, tasks };
}

for (const budgets of Object.keys(BUDGETS)) {
  describe(`an edit to an assigned object, with ${budgets} budgets,`, () => {
    let reported;
    const test = (name, run) => it(name, () => withBudgets(budgets, run));
    beforeEach(() => (reported = sinon.stub(console, 'error')));
    afterEach(() => sinon.restore());

    test('is refused though a read has met its new tag', async () => {
      const shape = one({ kind: literal('dot') }, { kind: literal('ring'), r: integer });
      const w = schema({ shapes: array(shape) }).write({ shapes: [] });
      const dot = { kind: 'dot' };
      w.shapes.push(dot);
      dot.kind = 'ring';
      assert.isUndefined(w.shapes[0].r);
      await tick();
      assert.equals(
        [dot, reported.args[0][0].issues[0].path],
        [{ kind: 'dot' }, ['shapes', 0, 'kind']],
      );
    });

    for (const count of [1, 30, budgets === 'usual' ? 2000 : 200]) {
      test(`fails the transaction that moves its row, among ${count}`, () => {
        for (const take of [(rows) => rows.shift(), (rows) => rows.splice(0, 1)[0]]) {
          const { w, tasks } = start(count);
          const move = () => ((tasks[0].hours = -1), w.done.push(take(w.open)));
          refuses(() => transaction(w, move), undefined, 'NUMBER_TOO_SMALL');
          assert.equals(unwrap(w), { open: tasksOf(count), done: [] });
        }
      });

      test(`reaches a replica on the right row, among ${count + 5}`, async () => {
        const { w, replica, tasks } = start(count + 5);
        tasks[5].tags.push('x');
        w.open = w.open.filter(({ id }) => id !== 0);
        await tick();
        assert.equals([json(replica), w.open[4].tags[0], reported.args], [json(w), 'x', []]);
      });

      test(`cannot make room under a rule for a write, among ${count}`, async () => {
        const sum = ({ open }) => open.reduce((total, { hours }) => total + hours, 0) <= count;
        const { w, tasks } = start(
          count,
          schema(h.refine({ open: array(task), done: array(task) }, sum)),
        );
        tasks[0].hours = -100;
        refuses(() => w.open.push({ id: -1, hours: 50, tags: [] }));
        await tick();
        assert.equals(unwrap(w).open, tasksOf(count));
      });
    }

    test('is seen in a large container, after any number of writes to it', async () => {
      const w = schema({ list: array(integer) }).write({});
      const list = Array.from({ length: 1000 }, (_, i) => i);
      w.list = list;
      for (let i = 0; i < 100; i++) w.list.push(i);
      list[500] = 'x';
      await tick();
      assert.equals([list[500], list.length, reported.callCount], [500, 1100, 1]);
    });

    test('is taken in, or undone, though the object was frozen afterwards', async () => {
      const { w, replica, tasks } = start(2);
      tasks[0].tags.push('x');
      tasks[1].hours = -1;
      for (const each of tasks) [each, each.tags].forEach(Object.freeze);
      await tick();
      assert.equals(json(w.open), [{ id: 0, hours: 1, tags: ['x'] }, tasksOf(2)[1]]);
      assert.equals([json(replica), reported.callCount], [json(w), 1]);
    });

    test('is taken in with that of an older object within it, though both were frozen', async () => {
      const w = schema({ tags: array(string), open: array(task) }).write({ tags: [], open: [] });
      const tags = (w.tags = []);
      const row = { id: 0, hours: 1, tags };
      w.open.push(row);
      tags.push('x');
      row.hours = 2;
      [tags, row].forEach(Object.freeze);
      await tick();
      const expected = { tags: ['x'], open: [{ id: 0, hours: 2, tags: ['x'] }] };
      assert.equals([snapshot(w), json(w), reported.callCount], [expected, expected, 0]);
    });

    test('changes nothing if the object was not stored after all', async () => {
      const { w } = start(1);
      const copy = { ...w.open[0] };
      w.open.fill(copy, 1, 1);
      copy.hours = 5;
      await tick();
      assert.equals([json(w.open), reported.callCount], [tasksOf(1), 0]);
    });

    test('is in the patch that puts its object back, which was frozen and so replaced', () => {
      const { w, replica, tasks } = start(1);
      h.history(w);
      tasks[0].hours = 2;
      w.done.push(Object.freeze(tasks[0]));
      assert.equals([json(replica), w.done[0].hours], [json(w), 2]);
    });

    test('is seen in what the writer has stored within it', async () => {
      const w = schema({ all: array(task), groups: array({ tasks: array(task) }) }).create({
        all: tasksOf(3),
        groups: [],
      });
      const group = { tasks: [] };
      w.groups.push(group);
      w.groups[0].tasks = w.all.filter(({ id }) => id > 0);
      snapshot(w);
      group.tasks[0].hours = -1;
      group.tasks.pop();
      await tick();
      assert.equals(snapshot(w), { all: tasksOf(3), groups: [{ tasks: [tasksOf(2)[1]] }] });
      assert.equals([json(w), reported.callCount], [snapshot(w), 1]);
    });

    test('names each container that it has to undo', () => {
      const { w, tasks } = start(2);
      for (const each of tasks) each.hours = -1;
      assert.equals(refuses(() => board.verify(w)).issues.length, 2);
    });
  });
}

describe('a container that holds guards', () => {
  it('is found where it was put, also later', async () => {
    const w = schema({ open: array(task), set: h.setOf(task) }).write({
      open: tasksOf(1),
      set: new Set(),
    });
    const copy = { ...w.open[0], id: 2 };
    w.open.push(copy);
    w.set.add(copy);
    assert.same([...w.set][0], w.open[1]);
    await tick();
    assert.equals(
      [w.open.indexOf(copy), w.open.includes(copy), w.set.delete(copy)],
      [1, true, true],
    );
  });

  it('and the writer see what the other does, as on plain data', () => {
    const { w } = start(3);
    const list = w.open.filter(() => true);
    w.open = list;
    w.open.shift();
    list.pop();
    assert.equals([snapshot(w).open.map(({ id }) => id), list.length], [[1], 1]);
  });
});

describe('a long loop of pushes', () => {
  it('under a rule that reads only a length reads no earlier row', () => {
    const w = schema(
      h.refine({ rows: array(h.object.any) }, ({ rows }) => rows.length < 1e6),
    ).write({ rows: [] });
    let reads = 0;
    const counted = () =>
      new Proxy({ n: 1 }, { ownKeys: (row) => (reads++, Reflect.ownKeys(row)) });
    for (let i = 0; i < 5000; i++) w.rows.push(counted());
    assert.less(reads, 30 * 5000);
  });
});
