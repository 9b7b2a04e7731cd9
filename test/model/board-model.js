// A board with more rows than any budget, edited in every way at once: through guards, through objects
// that were just assigned, after removal, in transactions that fail, from a listener and from afar.
// It uses the public API alone, so it can run against any release.
import assert from 'node:assert/strict';
import * as h from 'holdtrue';
import { diceOf } from './shapes.js';

const HOURS = 5000;
const total = (rows) => rows.reduce((sum, { hours }) => sum + hours, 0);
const shape = h.one({ kind: h.literal('dot') }, { kind: h.literal('ring'), r: h.integer });
const row = { id: h.integer, hours: h.integer.min(0), tags: h.array(h.string), shape };
const fields = (list) => ({
  open: list,
  done: list,
  picked: h.opt(row),
  byId: h.map(h.string, row),
  names: h.array(h.string),
  edits: h.integer,
});
const SCHEMAS = [
  fields(h.array(row)),
  fields(h.array(row).unique('id')),
  h.refine(fields(h.array(row)), ({ open }) => total(open) <= HOURS),
  h.refine(fields(h.array(row)), ({ open }) => !open.length || open[0].hours < 8),
].map((spec) => h.schema(spec));

const json = (value) => JSON.parse(JSON.stringify(value));
const ABORT = new Error('abort');

/** The things that a program does. Each may be refused. */
function actionsOn(w, dice, held) {
  const newRow = () => {
    const made = { id: held.nextId++, hours: dice.below(5), tags: [], shape: { kind: 'dot' } };
    held.assigned.push(made);
    return made;
  };
  const assigned = (value) => (held.assigned.push(value), value);
  const list = () => (dice.below(3) ? 'open' : 'done');
  const at = (rows) => dice.below(rows.length || 1);
  const some = () => w.open[at(w.open)] ?? newRow();
  const hours = () => dice.pick([0, 1, 7, 9, -1, -HOURS, HOURS - 100]);

  function editRow(target) {
    dice.pick([
      () => (target.hours = hours()),
      () => target.tags.push(dice.pick(['a', 'b', 'c', 1])),
      () => target.tags.shift(),
      () => (target.tags = assigned(['z'])),
      () => (target.shape.kind = dice.pick(['dot', 'ring'])),
      () => (target.shape.r = 2),
      () => (target.shape = assigned({ kind: 'ring', r: 1 })),
    ])();
  }

  function editAssigned() {
    const { assigned: all } = held;
    const target = dice.below(2) ? all.at(-1 - dice.below(3)) : all[at(all)];
    if (target?.id !== undefined) editRow(target);
    else if (target?.kind) target.kind = dice.pick(['dot', 'ring']);
    else if (Array.isArray(target))
      dice.pick([() => target.pop(), () => target.reverse(), () => target.push(newRow())])();
  }

  const remove = (name) =>
    dice.pick([
      () => w[name].pop(),
      () => w[name].shift(),
      () => w[name].splice(at(w[name]), 1)[0],
    ])();
  const replace = (name, make) => (w[name] = assigned(make(w[name])));
  return [
    editAssigned,
    editAssigned,
    editAssigned,
    editAssigned,
    () => editRow(some()),
    () => editRow(some()),
    () => held.removed.length && editRow(dice.pick(held.removed)),
    () => w[list()].push(newRow()),
    () => w.open.unshift(newRow()),
    () => Array.from({ length: dice.pick([3, 30, 90]) }, () => w.open.push(newRow())),
    () => w.open.push(assigned({ ...some(), id: held.nextId++ })),
    () => (w.open[at(w.open)] = newRow()),
    () => [remove(list())].forEach((gone) => gone && held.removed.push(gone)),
    () => w.open.length && w.done.push(remove('open')),
    () => held.removed.length && w[list()].push(held.removed.pop()),
    () => replace(list(), (rows) => rows.filter(() => dice.below(8))),
    () =>
      replace('open', (rows) =>
        rows.map((r) => (dice.below(5) ? r : assigned({ ...r, hours: 1 }))),
      ),
    () => replace('open', (rows) => [newRow(), ...rows]),
    () => replace('open', (rows) => rows.toSorted((a, b) => a.hours - b.hours)),
    () => replace(list(), json),
    () => replace('names', (names) => [...names.filter(() => dice.below(4)), `n${held.nextId++}`]),
    () => w.open.sort((a, b) => b.id - a.id),
    () => (w.picked = some()),
    () => delete w.picked,
    () => (w.byId[dice.below(50)] = dice.below(2) ? some() : newRow()),
    () => replace('byId', (byId) => ({ ...byId, [dice.below(50)]: newRow() })),
    () => w.open.forEach((each) => [each.shape.r, each.tags[0]]),
    () => h.snapshot(w),
  ];
}

/** Runs a function, and lets pass what a program has to expect. */
function tolerate(act) {
  try {
    act();
    return true;
  } catch (error) {
    // An action may also meet a row that an earlier one has made invalid, before the writer has undone that.
    if (
      error === ABORT ||
      h.isSchemaError(error) ||
      /Cannot read|not a function/.test(error.message)
    )
      return false;
    throw error;
  }
}

/** Has a replica follow a writer through JSON. */
function replicate(s, w, options, failures) {
  const replica = s.write(json(w));
  const send = ({ patches }) => {
    try {
      h.applyPatch(replica, json(patches));
    } catch (error) {
      failures.push(error);
    }
  };
  h.watch(w, send, ...options);
  return replica;
}

/** A history must lead back to the start, and forward again. */
function checkHistory(edits, w, first) {
  const last = json(w);
  let steps = 0;
  while (edits.undo()) steps++;
  assert.deepEqual(json(w), first, 'A full undo');
  while (steps--) assert.ok(edits.redo(), 'A step to redo');
  assert.deepEqual(json(w), last, 'A full redo');
}

/**
 * One random program. With `company`, a listener writes and a remote user appends names, so that a
 * full undo has to keep these and nothing else. Counts what it did in `stats`.
 */
export async function runBoard(seed, stats, { minimal = true } = {}) {
  const dice = diceOf(seed);
  const s = dice.pick(SCHEMAS);
  const company = !dice.below(3);
  const first = { open: [], done: [], byId: {}, names: ['a', 'b'], edits: 0 };
  const w = s.write(json(first));
  const failures = [];
  const replicas = [[], ...(minimal ? [[{ minimal }]] : [])].map((options) =>
    replicate(s, w, options, failures),
  );
  const edits = h.history(w, { ignore: true });
  const theirs = [];
  if (company) h.watch(w, 'done', () => void w.edits++);
  const held = { nextId: 0, assigned: [], removed: [] };
  const actions = actionsOn(w, dice, held);
  const act = () => stats[tolerate(dice.pick(actions)) ? 'accepted' : 'refused']++;

  function inTransaction() {
    h.transaction(w, () => {
      for (let count = dice.below(5); count--;) act();
      if (dice.below(2)) throw ABORT;
    });
  }

  function fromAfar() {
    const name = `theirs${held.nextId++}`;
    h.applyPatch(w, [{ op: 'add', path: '/names/-', value: name }], { origin: 'remote' });
    theirs.push(name);
  }

  /** An optimistic change has a history of its own, which takes it back later. */
  function optimistically() {
    const origin = Symbol();
    const name = `maybe${held.nextId++}`;
    const own = h.history(w.names, { ignore: (other) => other !== origin });
    h.transaction(w, () => w.names.push(name), { origin });
    return () => {
      own.undo();
      own.stop();
      assert.ok(!w.names.includes(name), 'An optimistic change is gone');
    };
  }

  for (let tick = 1 + dice.below(5); tick--;) {
    for (let count = dice.below(25); count--;) {
      if (!dice.below(6)) tolerate(inTransaction);
      else if (company && !dice.below(8)) tolerate(fromAfar);
      else act();
    }
    // The caller's own objects are watched until the microtask, and no longer.
    held.assigned = [];
    await new Promise(setImmediate);
    if (company) {
      const undos = [optimistically(), optimistically()];
      for (const undo of dice.below(2) ? undos : undos.reverse()) undo();
    }

    assert.deepEqual(s.check(h.unwrap(w)), [], 'The data is valid');
    assert.deepEqual(json(h.snapshot(w)), json(w), 'The snapshot');
    if (!company) checkHistory(edits, w, first);
    assert.deepEqual(failures, [], 'The replicas take every patch');
    for (const replica of replicas) assert.deepEqual(json(replica), json(w), 'The replica');
  }
  if (!company) return;

  const kept = theirs.filter((name) => w.names.includes(name));
  let steps = 0;
  while (edits.undo()) steps++;
  assert.deepEqual({ ...json(w), names: [], edits: 0 }, { ...first, names: [] }, 'A full undo');
  assert.deepEqual(
    kept.filter((name) => !w.names.includes(name)),
    [],
    'Their names stay',
  );
  assert.equal(edits.canRedo, steps > 0, 'Redo after a listener has answered');
}
