import fc from 'fast-check';
import { isReader, isSchemaError, schema } from 'holdtrue';
import { childrenOf, clone, isContainer, spell } from './graph.js';
import { operation } from './operations.js';
import { build, diceOf, junk, make, shapes, valid } from './shapes.js';
import { assert } from '../support/referee.js';

/** Everything that one read of any sort gives for a value, `toJSON` aside. */
function reach(value) {
  const found = [];
  const collect = (...args) => void found.push(...args);
  for (const key of Reflect.ownKeys(value)) {
    const { value: described, get } = Object.getOwnPropertyDescriptor(value, key);
    collect(described, get?.call(value), value[key]);
    if (typeof key === 'symbol' && typeof described === 'function') collect(described.call(value));
  }
  collect(Object.values(value), { ...value }, value.valueOf(), value['__proto__']);
  if (Symbol.iterator in value) {
    collect(
      [...value],
      [...value.entries()],
      [...value.values()],
      [...value.keys()],
      value[Symbol.iterator](),
    );
    value.forEach(collect);
  }
  if (value instanceof Map)
    Map.prototype.forEach.call(value, (member, key) => collect(member, key, value.get(key)));
  if (value instanceof Set) Set.prototype.forEach.call(value, collect);
  if (Array.isArray(value)) {
    collect(
      value.at(0),
      value.slice(),
      value.concat(),
      value.flat(),
      value.toReversed(),
      value.toSorted(collect),
    );
    for (const method of ['map', 'filter', 'find', 'findLast', 'some', 'flatMap'])
      value[method](collect);
    value.reduce(collect, 0);
  }
  return found.filter(isContainer);
}

function containersIn(root) {
  const found = new Set([root]);
  for (const each of found) childrenOf(each).forEach((child) => found.add(child));
  return found;
}

describe('a reader of generated data', () => {
  it('shows the data, hands out none of it, and lets no operation change it', () => {
    let refusals = 0;
    const property = fc.property(
      shapes(),
      fc.noBias(fc.integer()),
      fc.boolean(),
      (shape, seed, frozen) => {
        const dice = diceOf(seed);
        const data = make(shape, dice);
        fc.pre(valid(shape, data));
        const raw = containersIn(data);
        const before = spell(data);
        const reader = schema(build(shape)).read(data);
        if (frozen) raw.forEach(Object.freeze);

        const guards = new Set([reader]);
        for (const guard of guards) {
          // A read may give a new container, such as the array of `slice`, which is searched in turn.
          const results = new Set(reach(guard));
          for (const each of results) {
            assert.isFalse(raw.has(each));
            if (isReader(each)) guards.add(each);
            else childrenOf(each).forEach((child) => results.add(child));
          }
        }
        assert.equals(guards.size, raw.size);
        for (const guard of guards) {
          for (let i = 0; i < 6; i++) {
            try {
              operation(guard, dice, () => junk(dice)).run();
            } catch (error) {
              assert.isTrue(isSchemaError(error) && error.issues[0].code === 'READ_ONLY');
              refusals++;
            }
          }
        }
        assert.equals([spell(clone(reader)), spell(clone(data))], [before, before]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 400, includeErrorInReport: true });
    assert.greater(refusals, 5000);
  });
});
