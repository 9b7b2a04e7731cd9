import { execFileSync } from 'node:child_process';
import { plan } from '../../examples/store/plan.js';
import { createStore } from '../../examples/store/store.js';
import { refuses } from '../support/expect.js';
import { root } from '../support/manual.js';
import { assert, refute } from '../support/referee.js';

describe('examples/store', () => {
  const write = { title: 'Write', hours: 5, done: false };
  const review = { title: 'Review', hours: 3, done: false };
  let store;
  beforeEach(() => (store = createStore(plan, { tasks: [write] })));

  const add = (task) => store.update(({ tasks }) => tasks.push({ ...task }));
  const shows = (tasks, { canUndo = false, canRedo = false } = {}) =>
    assert.equals(store.getSnapshot(), { state: { tasks }, canUndo, canRedo });

  it('has nothing to undo or redo at first', () => {
    store.undo();
    store.redo();
    shows([write]);
  });

  it('undoes and redoes steps in order', () => {
    add(review);
    store.update(({ tasks }) => tasks.reverse());
    store.undo();
    shows([write, review], { canUndo: true, canRedo: true });
    store.undo();
    shows([write], { canRedo: true });
    store.redo();
    store.redo();
    shows([review, write], { canUndo: true });
  });

  it('makes one step of an update, with the updates inside it', () => {
    store.update(({ tasks }) => {
      tasks[0].done = true;
      add(review);
    });
    store.undo();
    shows([write], { canRedo: true });
  });

  it('forgets what was undone at the next update', () => {
    add(review);
    store.undo();
    store.update(({ tasks }) => tasks.pop());
    shows([], { canUndo: true });
  });

  it('keeps its state and its history when an update is refused', () => {
    add(review);
    store.undo();
    refuses(() => add({ ...review, hours: 4 }), 'A day has only 8 hours');
    refuses(() => add({ ...write, hours: 1 }), 'That task is already planned');
    shows([write], { canRedo: true });
  });

  it('makes no step of an update that changes nothing', () => {
    const before = store.getSnapshot();
    store.update(({ tasks }) => (tasks[0].hours = 5));
    assert.same(store.getSnapshot(), before);
  });

  it('keeps the identity of the tasks that did not change', () => {
    add(review);
    const before = store.getSnapshot().state.tasks;
    store.update(({ tasks }) => (tasks[1].done = true));
    const after = store.getSnapshot().state.tasks;
    assert.same(after[0], before[0]);
    refute.same(after[1], before[1]);
  });

  it('tells a listener of each step until it is stopped', () => {
    const counts = [];
    const stop = store.subscribe(() => counts.push(store.getSnapshot().state.tasks.length));
    add(review);
    store.undo();
    stop();
    store.redo();
    assert.equals(counts, [2, 1]);
  });

  it('lets a listener undo', () => {
    store.subscribe(store.undo);
    add(review);
    shows([write], { canRedo: true });
  });

  it('runs with node', () => {
    const printed = execFileSync(process.execPath, [`${root}examples/store/start.js`]);
    assert.equals(String(printed).split('\n'), [
      'add Review 3 h   Write 5 h, Review 3 h',
      'add Deploy 1 h   refused: A day has only 8 hours',
      'move an hour     Write 4 h, Review 4 h',
      'undo             Write 5 h, Review 3 h',
      'undo             Write 5 h',
      'redo             Write 5 h, Review 3 h',
      '',
    ]);
  });
});
