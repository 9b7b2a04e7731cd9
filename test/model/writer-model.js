// Runs the same operations on a writer and on plain data, and compares after each.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyPatch, isSchemaError, schema, snapshot, transaction, unknown, watch } from 'holdtrue';
import { lastLook } from '../../lib/guard/edits/catch-up.ts';
import { cellOf, rawOf } from '../../lib/guard/graph/tree.ts';
import {
  checkpoint,
  childrenOf,
  clone,
  isContainer,
  isTree,
  patched,
  spell,
  unshared,
} from './graph.js';
import { operation } from './operations.js';
import { build, diceOf, ENDLESS, junk, make, partsOf, shapes, valid } from './shapes.js';

const anything = schema(unknown);
const isPlain = (value) => isContainer(value) && Object.getPrototypeOf(value) === Object.prototype;

export function attempt(fn) {
  try {
    return { result: fn() };
  } catch (error) {
    return { error };
  }
}

/** A container: one that was held on to, perhaps since removed, or one found from there. */
export function choose(held, dice) {
  let target = dice.below(3) ? held[0] : dice.pick(held);
  for (let steps = dice.below(4); steps && childrenOf(target).length; steps--)
    target = dice.pick(childrenOf(target));
  return target;
}

/** Makes values to store: fitting, fitting somewhere else, junk, parts of the data, and readers. */
export function valueMaker(shape, held, dice, plain) {
  const lookalike = (target, key) => {
    const members =
      target instanceof Map || target instanceof Set ? [...target.values()] : Object.values(target);
    return key !== undefined && Object.hasOwn(target, key)
      ? target[key]
      : dice.pick([...members, 1]);
  };
  // A Map or Set takes any guard of a key that it has for that key, so there the reader is of a copy.
  const foreign = (value, target) =>
    plain ? clone(value) : anything.read('size' in target ? clone(rawOf(value)) : rawOf(value));
  const reshaped = (value) =>
    Array.isArray(value)
      ? value.filter(() => dice.below(3))
      : isPlain(value)
        ? { ...value }
        : value;
  return (target, key) =>
    dice.pick([
      () => junk(dice),
      () => dice.below(4),
      () => make(dice.pick(partsOf(shape)), dice),
      () => make(dice.pick(partsOf(shape)), dice),
      () => lookalike(target),
      () => reshaped(lookalike(target, key)),
      () => foreign(lookalike(target), target),
      () => choose(held, dice),
      () => [choose(held, dice)],
    ])();
}

class Session {
  constructor(shape, data, options, stats) {
    Object.assign(this, {
      shape,
      stats,
      model: [clone(data)],
      guards: [schema(build(shape)).write(data, options)],
    });
  }

  /** Whether the model is valid; `undefined` where a recursion meets a cycle, which may go either way. */
  isValid(how) {
    const { result, error } = attempt(() => valid(this.shape, this.model[0], how));
    if (error && error !== ENDLESS) throw error;
    return result;
  }

  /** Runs one operation on both sides. Gives the function that undoes it on the model. */
  step(seed, deferred) {
    const complete = this.isValid();
    const [model, guard] = [this.model, this.guards].map((held, side) => {
      const dice = diceOf(seed);
      const target = choose(held, dice);
      return {
        target,
        ...operation(target, dice, valueMaker(this.shape, held, dice, !side), !side),
      };
    });
    const undo = checkpoint(model.target);
    const expected = model.forbidden ? { error: true } : attempt(model.run);
    const actual = attempt(guard.run);

    if (
      actual.error &&
      !isSchemaError(actual.error) &&
      actual.error.message !== expected.error?.message
    )
      throw actual.error;
    if (expected.error) assert.ok(actual.error, 'The guard must refuse');
    else if (deferred || !complete) {
      if (!deferred && !actual.error)
        assert.notEqual(this.isValid({ lenient: true }), false, 'Invalid data');
    } else if (this.isValid() !== undefined) {
      assert.equal(!actual.error, this.isValid(), actual.error?.message ?? 'The guard must refuse');
    }
    if (actual.error) undo();
    else this.compareResults(expected.result, actual.result);
    this.stats[actual.error ? 'refused' : 'accepted']++;
    this.hold(model.target, guard.target);
    this.compare();
    this.tangled ||= deferred && !isTree(this.model[0]);
    return undo;
  }

  /** What an operation returns must be a guard too: later steps write through it. */
  compareResults(expected, actual) {
    if (!isContainer(expected)) assert.equal(actual, expected);
    else if (rawOf(actual) !== actual) this.hold(expected, actual);
    else expected.forEach((item, i) => this.compareResults(item, actual[i]));
  }

  hold(plain, guard) {
    const index = this.model.indexOf(plain);
    if (index >= 0)
      return assert.ok(this.guards[index] === guard, 'The same object must give the same guard');
    assert.ok(rawOf(guard) !== guard, 'Raw data was handed out');
    this.model.push(plain);
    this.guards.push(guard);
    if (this.model.length > 8) for (const held of [this.model, this.guards]) held.splice(1, 1);
  }

  compare() {
    assert.equal(spell(this.guards.map(rawOf)), spell(this.model));
  }

  /** Runs steps in a transaction, which is to stand exactly if it leaves the data valid. */
  transact(seeds, aborts) {
    const complete = this.isValid();
    const undos = [];
    const abort = new Error('abort');
    const { error } = attempt(() =>
      transaction(this.guards[0], () => {
        for (const seed of seeds) undos.unshift(this.step(seed, true));
        if (aborts) throw abort;
      }),
    );
    if (error && error !== abort && !isSchemaError(error)) throw error;
    if (!error) assert.notEqual(this.isValid({ lenient: !complete }), false, 'Invalid data');
    else if (!aborts && complete) assert.notEqual(this.isValid(), true, error.message);
    if (error) undos.forEach((undo) => undo());
    this.compare();
  }
}

/** Checks patches and snapshots around each action, and at the end undoes all with `applyPatch`. */
function observe(session) {
  const [writer] = session.guards;
  const view = () => (isTree(session.model[0]) ? unshared(session.model[0]) : undefined);
  let history = [];
  let changes = [];
  const stop = watch(writer, (change) => changes.push(change));
  return {
    around(action) {
      const [before, complete] = [view(), session.isValid()];
      changes = [];
      session.tangled = false;
      action();
      assert.equal(spell(clone(snapshot(writer))), spell(session.model[0]));
      assert.ok(changes.length < 2, 'One change is one notification');
      const after = view();
      if (!before || !after || !complete || session.tangled) return void (history = []);
      const [{ patches, inverse } = { patches: [], inverse: [] }] = changes;
      assert.deepEqual(patched(before, patches), after);
      assert.deepEqual(patched(after, inverse), before);
      history.unshift({ before, inverse });
    },
    finish() {
      stop();
      for (const { before, inverse } of history) {
        applyPatch(writer, inverse);
        assert.deepEqual(unshared(rawOf(writer)), before);
      }
    },
  };
}

/** Leaves out some keys of objects, at any depth. */
function thin(value, dice) {
  if (!isContainer(value)) return;
  if (isPlain(value)) for (const key of Object.keys(value)) if (!dice.below(5)) delete value[key];
  childrenOf(value).forEach((child) => thin(child, dice));
}

const seeds = fc.noBias(fc.integer());
const actions = fc.oneof(
  { weight: 8, arbitrary: seeds },
  {
    weight: 1,
    arbitrary: fc.record({
      steps: fc.array(seeds, { maxLength: 5 }),
      aborts: fc.constantFrom(false, false, true),
    }),
  },
);

/** The property. It counts the operations that it ran in `stats`. */
export function writerProperty(stats) {
  const setup = fc.record({
    seed: seeds,
    partial: fc.constantFrom(false, false, false, true),
    observed: fc.boolean(),
    copy: fc.constantFrom(false, false, true),
  });
  return fc.property(
    shapes(),
    setup,
    fc.array(actions, { maxLength: 80, size: 'max' }),
    (shape, { seed, partial, observed, copy }, list) => {
      const dice = diceOf(seed);
      const data = make(shape, dice);
      if (partial) thin(data, dice);
      fc.pre(valid(shape, data, { lenient: partial }));
      const session = new Session(shape, data, { copy }, stats);
      const observer = observed ? observe(session) : { around: (action) => action(), finish() {} };
      for (const each of list) {
        observer.around(() =>
          each.steps ? session.transact(each.steps, each.aborts) : session.step(each),
        );
        // What the microtask does, after which the writer keeps new values in another way.
        if (!dice.below(3)) lastLook(cellOf(session.guards[0]).tree);
      }
      observer.finish();
    },
  );
}
