// A tree of arrays, dictionaries, Maps, Sets and Dates, which is edited beside a plain twin: through the
// writer, and directly through whatever the program has assigned since the last microtask.
import assert from 'node:assert/strict';
import * as h from 'holdtrue';
import { deserialize, serialize } from 'holdtrue/persist';
import { diceOf } from './shapes.js';

const count = h.integer.min(0);
const node = h.object({
  value: count,
  get list() {
    return h.opt(h.array(node));
  },
  get byKey() {
    return h.opt(h.map(h.string, node));
  },
  get entries() {
    return h.opt(h.mapOf(h.one(h.string, h.integer), node));
  },
  set: h.opt(h.setOf(count)),
  date: h.opt(h.date.min(new Date(0))),
  counts: h.opt(h.array(count)),
});
const readsKeys = (root) => Object.keys(root.byKey ?? {}).length < 1e6 && !('other' in root);
const SCHEMAS = [node, h.refine(node, readsKeys)].map((spec) => h.schema(spec));
const OPTIONS = [{}, {}, {}, {}, {}, { copy: true }, { parse: true }];
const ABORT = new Error('abort');

const keyOf = (index) => (index % 2 ? index : `k${index}`);

/**
 * Each edits a node. `fresh` is a new node and `other` one of the tree. `hold` tells that the program
 * keeps the containers of a node that it assigns.
 */
const EDITS = [
  (at, { value }) => (at.value = value),
  (at, { fresh }) => (at.list ??= []).push(fresh()),
  (at, { index }) => at.list?.splice(index, 1),
  (at) => at.list?.reverse(),
  (at) => at.list?.sort((a, b) => a.value - b.value),
  (at) => at.list?.length > 1 && ([at.list[0], at.list[1]] = [at.list[1], at.list[0]]),
  (at, { index, fresh }) => ((at.byKey ??= {})[`k${index}`] = fresh()),
  (at, { index }) => delete at.byKey?.[`k${index}`],
  (at, { index, fresh }) => (at.entries ??= new Map()).set(keyOf(index), fresh()),
  (at, { index }) => at.entries?.delete(keyOf(index)),
  (at) => at.entries?.clear(),
  (at, { value }) => (at.set ??= new Set()).add(value),
  (at, { index }) => at.set?.delete(index),
  (at, { value }) => (at.set &&= new Set([...at.set, value])),
  (at, { value }) => (at.date ??= new Date(1)).setTime(value),
  (at, { value }) => (at.counts ??= []).unshift(value),
  (at, { index }) => delete at[['list', 'byKey', 'entries', 'set', 'date'][index]],
  (at, { index, hold }) => (at.list &&= hold({ list: at.list.toSpliced(index, 1) }).list),
  (at, { fresh, hold }) => (at.list &&= hold({ list: [fresh(), ...at.list] }).list),
  (at, { fresh, hold }) => (at.byKey &&= hold({ byKey: { ...at.byKey, n: fresh() } }).byKey),
  (at, { fresh, hold }) =>
    (at.entries &&= hold({ entries: new Map(at.entries).set('n', fresh()) }).entries),
  (at, { value, hold }) =>
    (at.list &&= at.list.map((each, i) => (i ? each : hold({ ...each, value })))),
  (at) => at.list?.length && ((at.byKey ??= {}).moved = at.list.pop()),
  (at, { other }) => other && (at.list ??= []).push(other),
  (at, { other }) => other && ((at.byKey ??= {}).shared = other),
];

/** The functions that each lead from a node to one of its children. */
const stepsFrom = ({ list = [], byKey = {}, entries = new Map() }) => [
  ...list.map((_, index) => (at) => at.list[index]),
  ...Object.keys(byKey).map((key) => (at) => at.byKey[key]),
  ...[...entries.keys()].map((key) => (at) => at.entries.get(key)),
];

class Program {
  /** Whether the twin still has what the writer has. An invalid edit or a rollback may part them. */
  hasTwin = true;
  /** What was assigned since the last microtask, each with its twin. */
  held = [];
  /** Some of that was copied as it was stored, so a read of the writer need not show an edit of it yet. */
  holdsCopies = false;
  /** Frozen data takes no refetch and no undo. */
  hasFrozen = false;
  next = 1;

  constructor(seed) {
    const { below, pick } = (this.dice = diceOf(seed));
    this.isLarge = !below(4);
    this.isCareless = !below(3);
    this.keepsCopies = !below(2);
    this.schema = pick(SCHEMAS);
    this.options = pick(OPTIONS);
    this.initial = this.newNode(2);
    this.writer = this.schema.create(this.initial, this.options);
  }

  newNode(depth) {
    const { below } = this.dice;
    const some = (length, make) => Array.from({ length }, (_, i) => make(i));
    const child = () => this.newNode(depth - 1);
    const made = { value: this.next++ };
    if (depth && below(2)) {
      const isLong = this.isLarge && !below(8);
      made.list = isLong ? some(70, () => this.newNode(0)) : some(below(3), child);
    }
    if (depth && !below(3)) made.byKey = Object.fromEntries(some(2, (i) => [`k${i}`, child()]));
    if (depth && !below(3)) made.entries = new Map(some(below(3), (i) => [keyOf(i), child()]));
    if (!below(4)) made.set = new Set([1, 2]);
    if (!below(4)) made.date = new Date(this.next);
    if (!below(3)) made.counts = some(this.isLarge && !below(8) ? 300 : 2, (i) => i);
    return made;
  }

  /** Starts the twin anew. A writer that copies what is assigned does not behave as plain data does. */
  beginTick() {
    this.twin = h.plain(this.writer);
    this.hasTwin = !this.options.copy && !this.options.parse && !this.hasFrozen;
    this.held = [];
    this.holdsCopies = false;
  }

  /** A node and its twin. */
  pickNode() {
    const { below, pick } = this.dice;
    let [at, twin] = this.held.length && below(2) ? pick(this.held) : [this.writer, this.twin];
    while (below(3) && stepsFrom(at).length) {
      const step = pick(stepsFrom(at));
      [at, twin] = [step(at), this.hasTwin && step(twin)];
    }
    return [at, twin];
  }

  edit() {
    const { below, pick } = this.dice;
    const nodes = this.pickNode();
    const others = this.pickNode();
    // Only a leaf is shared, so the tree gets no cycle. What `hold` was given has no value, and is no node.
    const values = [nodes[0].value, others[0].value];
    const isShareable =
      !stepsFrom(others[0]).length && values[0] !== values[1] && !values.includes(undefined);
    const value = this.isCareless && !below(8) ? -1 : this.next++;
    const made = this.newNode(below(3));
    const fresh = [made, structuredClone(made)];
    const [index, edit, kept, assigned] = [below(5), pick(EDITS), [], []];
    if (value < 0) this.hasTwin = false;
    for (const side of this.hasTwin ? [0, 1] : [0]) {
      edit(nodes[side], {
        index,
        value,
        other: isShareable && others[side],
        fresh: () => (assigned[side] = fresh[side]),
        hold: (containers) => (kept[side] = containers),
      });
    }
    if (assigned.length) this.held.push(assigned);
    if (kept.length && this.keepsCopies) {
      this.held.push(kept);
      this.holdsCopies = true;
    }
    if (h.isWriter(nodes[0])) return;
    if (this.isCareless && !below(16)) {
      this.hasTwin = false;
      this.hasFrozen = true;
      Object.freeze(nodes[0]);
    }
    if (this.holdsCopies && below(4)) this.schema.verify(this.writer);
    else if (this.holdsCopies) this.hasTwin = false;
  }

  failTransaction() {
    const before = structuredClone(this.twin);
    const wasAlone = !this.held.length;
    try {
      h.transaction(this.writer, () => {
        this.edit();
        this.edit();
        throw ABORT;
      });
    } catch (error) {
      if (error !== ABORT) throw error;
    }
    this.twin = before;
    if (wasAlone) this.held = [];
    else this.hasTwin = false;
  }

  act() {
    const kind = this.dice.below(12);
    if (kind === 0) h.snapshot(this.writer);
    else if (kind === 1) h.transaction(this.writer, () => (this.edit(), this.edit()));
    else if (kind === 2) this.failTransaction();
    else this.edit();
  }

  refetch() {
    const next = h.plain(this.writer);
    next.list = [this.newNode(1), ...(next.list ?? []).reverse()];
    h.reconcile(this.writer, next);
    assert.deepEqual(h.plain(this.writer), next, 'Reconcile gives the data');
  }
}

/** Runs one program. `reported` has what the writer has reported. */
export async function runTree(seed, stats, { reported }) {
  const program = new Program(seed);
  const { writer, schema, initial, dice } = program;
  const edits = h.history(writer, { limit: Infinity });
  const replicas = [false, true].map((minimal) => {
    const replica = schema.create(initial);
    const send = ({ patches }) => h.applyPatch(replica, deserialize(serialize(patches)));
    h.watch(writer, send, { minimal });
    return replica;
  });
  function assertAllAre(expected, what) {
    assert.deepEqual(schema.verify(writer), expected, what);
    assert.deepEqual(h.plain(h.snapshot(writer)), expected, `${what}: the snapshot`);
    for (const each of replicas) assert.deepEqual(h.plain(each), expected, `${what}: a replica`);
  }

  for (let tick = 0; tick < 6; tick++) {
    const reportedBefore = reported.length;
    program.beginTick();
    for (let left = dice.below(12); left >= 0; left--) {
      try {
        program.act();
        stats.accepted++;
      } catch (error) {
        // The program's own edit of a frozen object is a TypeError too.
        if (program.hasTwin || !(error instanceof TypeError)) throw error;
        stats.refused++;
      }
    }
    await new Promise(setImmediate);
    if (program.hasTwin) assert.deepEqual(reported.slice(reportedBefore), [], 'Nothing is refused');
    assertAllAre(program.hasTwin ? program.twin : h.plain(writer), 'After the microtask');
    if (!dice.below(5) && !program.hasFrozen) program.refetch();
  }
  if (program.hasFrozen) return;
  const end = h.plain(writer);
  while (edits.undo());
  assertAllAre(initial, 'After undoing all');
  while (edits.redo());
  assertAllAre(end, 'After redoing all');
}
