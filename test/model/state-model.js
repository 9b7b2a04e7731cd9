// Where no plain model can tell the result, as under `parse` or when the caller changes what it has
// assigned, these hold still: the data is valid, and snapshots, replicas and undo agree with it.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyPatch, history, isSchemaError, schema, snapshot, transaction, watch } from 'holdtrue';
import { rawOf } from '../../lib/guard/graph/tree.ts';
import { clone, isContainer, isTree, spell, unshared } from './graph.js';
import { operation } from './operations.js';
import { build, diceOf, ENDLESS, junk, make, shapes, valid } from './shapes.js';
import { attempt, choose, valueMaker } from './writer-model.js';

/** One operation on the writer. With `strays`, another follows on a raw value that it has assigned. */
function act(writer, shape, seed, strays) {
  const dice = diceOf(seed);
  const makeValue = valueMaker(shape, [writer], dice, false);
  const assigned = [];
  const { run } = operation(choose([writer], dice), dice, (...place) => {
    assigned.push(makeValue(...place));
    return assigned.at(-1);
  });
  const { error } = attempt(run);
  const [raw] = assigned.filter((value) => isContainer(value) && rawOf(value) === value);
  if (error || !strays || !raw) return error;
  const stray = operation(raw, dice, () => (dice.below(2) ? junk(dice) : dice.below(3)), true);
  if (!stray.forbidden) attempt(stray.run);
}

function assertValid(shape, data) {
  const { result, error } = attempt(() => valid(shape, data));
  assert.ok(result || error === ENDLESS, 'Invalid data');
}

function check(shape, options, seed, steps, stats) {
  const s = schema(build(shape));
  const started = attempt(() => s.write(make(shape, diceOf(seed)), options));
  fc.pre(!started.error && valid(shape, rawOf(started.result)));
  const writer = started.result;
  const data = rawOf(writer);
  const first = unshared(data);
  const edits = history(writer);
  let replica = s.write(clone(data));
  let changes = [];
  watch(writer, (change) => changes.push(change));

  for (const { seeds, strays } of steps) {
    const before = spell(data);
    const actAll = () =>
      seeds.map((each) => act(writer, shape, each, strays && seeds.length === 1));
    const error = seeds.length > 1 ? attempt(() => transaction(writer, actAll)).error : actAll()[0];
    if (error && !isSchemaError(error) && error.message !== 'comparator') throw error;
    if (error) assert.equal(spell(data), before);
    stats[error ? 'refused' : 'accepted']++;

    const caughtUp = attempt(() => snapshot(writer));
    if (caughtUp.error && !isSchemaError(caughtUp.error)) throw caughtUp.error;
    if (caughtUp.error) stats.strays++;
    assertValid(shape, data);
    assert.equal(spell(clone(snapshot(writer))), spell(data));
    if (!isTree(data) || seeds.length > 1) replica = s.write(clone(data));
    else {
      for (const { patches } of changes) applyPatch(replica, patches);
      assert.deepEqual(unshared(rawOf(replica)), unshared(data));
    }
    changes = [];
    if (!isTree(data)) return;
  }

  const last = unshared(data);
  while (edits.undo()) assertValid(shape, data);
  assert.deepEqual(unshared(data), first);
  while (edits.redo()) assertValid(shape, data);
  assert.deepEqual(unshared(data), last);
}

/** The property. It counts the steps that it ran in `stats`. */
export function stateProperty(stats) {
  const seed = fc.noBias(fc.integer());
  const step = fc.record({
    seeds: fc.oneof(
      { weight: 8, arbitrary: fc.tuple(seed) },
      { weight: 1, arbitrary: fc.tuple(seed, seed, seed) },
    ),
    strays: fc.constantFrom(true, true, true, false),
  });
  return fc.property(
    shapes(),
    fc.constantFrom({}, { parse: true }, { parse: true }, { copy: true }, {}),
    seed,
    fc.array(step, { maxLength: 50, size: 'max' }),
    (shape, options, start, steps) => check(shape, options, start, steps, stats),
  );
}
