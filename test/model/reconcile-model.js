// For any schema: `reconcile` to valid data gives exactly that data, to invalid data changes nothing,
// and an assignment of the same data reaches a replica through minimal patches.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyPatch, history, isSchemaError, reconcile, schema, snapshot, watch } from 'holdtrue';
import { rawOf } from '../../lib/guard/graph/tree.ts';
import { childrenOf, clone, isTree, patched, spell, unshared } from './graph.js';
import { operation } from './operations.js';
import { build, diceOf, make, shapes, valid } from './shapes.js';
import { attempt, choose, valueMaker } from './writer-model.js';

/** Data like the current one: a copy with a few random edits, which may share objects or be invalid. */
function variantOf(data, shape, dice) {
  if (!dice.below(6)) return make(shape, dice);
  const next = dice.below(2) ? clone(data) : structure(data);
  for (let count = dice.below(4); count--;) {
    const { run, forbidden } = operation(
      choose([next], dice),
      dice,
      valueMaker(shape, [next], dice, true),
      true,
    );
    if (!forbidden) attempt(run);
  }
  return next;
}

/** A copy that shares nothing, as one from a server does. */
const structure = (data) => clone(data, { has: () => false, set() {} });

function freezeAll(value) {
  if (!Object.isFrozen(value)) childrenOf(Object.freeze(value)).forEach(freezeAll);
}

/** Checks that each change leads from the last data to the current one, and back. */
function follow(writer, s, options) {
  const replica = s.write(clone(rawOf(writer)));
  let changes = [];
  watch(writer, (change) => changes.push(change), options);
  return (before) => {
    const after = unshared(rawOf(writer));
    const patches = changes.flatMap((change) => change.patches);
    assert.deepEqual(patched(before, patches), after);
    assert.deepEqual(
      patched(
        after,
        changes.reverse().flatMap((change) => change.inverse),
      ),
      before,
    );
    applyPatch(replica, patches);
    assert.deepEqual(unshared(rawOf(replica)), after);
    changes = [];
  };
}

function check(shape, seed, stats) {
  const dice = diceOf(seed);
  const s = schema(build(shape));
  const data = make(shape, dice);
  fc.pre(valid(shape, data));
  const writer = s.write(data);
  const first = unshared(data);
  const edits = history(writer);
  const followers = [{}, { minimal: true }].map((options) => follow(writer, s, options));

  for (let round = 0; round < 12; round++) {
    const next = variantOf(data, shape, dice);
    if (!isTree(next)) continue;
    const [before, spelt, given] = [unshared(data), spell(data), spell(next)];
    if (dice.below(3)) {
      const frozen = clone(next);
      const isFrozen = dice.below(2);
      if (isFrozen) freezeAll(frozen);
      const { error } = attempt(() => reconcile(writer, isFrozen ? frozen : next));
      if (error && !isSchemaError(error)) throw error;
      assert.equal(!error, valid(shape, next), error?.message);
      if (error) assert.equal(spell(data), spelt);
      else assert.deepEqual(unshared(data), unshared(next));
      assert.equal(spell(next), given);
      stats[error ? 'refused' : 'accepted']++;
    } else {
      for (const key of Object.keys(next)) attempt(() => (writer[key] = next[key]));
    }
    assert.ok(valid(shape, data));
    assert.deepEqual(unshared(snapshot(writer)), unshared(data));
    for (const follower of followers) follower(before);
  }
  while (edits.undo());
  assert.deepEqual(unshared(data), first);
}

/** The property. It counts the calls of `reconcile` in `stats`. */
export const reconcileProperty = (stats) =>
  fc.property(shapes(), fc.noBias(fc.integer()), (shape, seed) => check(shape, seed, stats));
