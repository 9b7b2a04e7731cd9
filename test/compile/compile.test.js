import fc from 'fast-check';
import { array, configure, lazy, literal, map, object, one, opt, schema, string } from 'holdtrue';
import { generate } from '../../lib/engine/compiler/generate.ts';
import { nodeOf } from '../../lib/validators/spec.ts';
import { patternSource } from '../../lib/validators/string/pattern.ts';
import { childrenOf, clone, isContainer, spell, unshared } from '../model/graph.js';
import { ALL_KEYS, build, diceOf, junk, make, shapes, valid } from '../model/shapes.js';
import { canGenerateCode, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

/** Counts the attempts to generate code while a function runs. */
function attemptsDuring(fn) {
  const original = Function;
  let attempts = 0;
  globalThis.Function = new Proxy(original, {
    construct: (target, args) => (attempts++, new target(...args)),
  });
  try {
    fn();
  } finally {
    globalThis.Function = original;
  }
  return attempts;
}

describe('generated code', () => {
  it('has an end where a lazy member makes new validators without end', () => {
    const list = () => one({ next: lazy(list), text: string }, literal(null));
    const good = { list: { text: 'a', next: { text: 'b', next: null } } };
    const s = warm({ list: list() }, good);
    assert.equals(s.parse(good), good);
    assert.isFalse(s.is({ list: { text: 'a', next: { text: 1, next: null } } }));
  });

  it('is what runs for a schema in use, wherever it is allowed', () => {
    let stack;
    const s = warm({ a: () => (stack = new Error().stack) }, { a: 1 });
    for (const call of [s, s.is, s.check, s.parse]) {
      call({ a: 1 });
      assert.equals(stack.includes('holdtrue-generated'), canGenerateCode);
    }
  });

  it('is not made for a schema that is used once', () => {
    assert.equals(
      attemptsDuring(() => schema(array({ a: string })).parse(Array(1000).fill({ a: '' }))),
      0,
    );
  });

  it('is not attempted with compile: false, nor again after a refusal', () => {
    warm(string, '');
    assert.equals(
      attemptsDuring(() => warm(string, '')),
      canGenerateCode ? 2 : 0,
    );
    configure({ compile: false });
    try {
      assert.equals(
        attemptsDuring(() => warm(string, '')),
        0,
      );
    } finally {
      configure({ compile: undefined });
    }
  });

  it('matches as the regular expression does, where it writes one out', () => {
    const atoms = fc.constantFrom(
      ...'a Z 7 - : . \\. \\d \\w \\s \\D [a-c] [^a] [A-Z0-9_] [\\d.-] [a-é] [$^] [\\w-] | ^ $ é'.split(
        ' ',
      ),
    );
    const parts = fc.array(
      fc.tuple(atoms, fc.constantFrom('', '', '', '', '{2}', '{0}', '?', '{1,2}')),
      { maxLength: 3 },
    );
    const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aZ7-.:_ é\nš$'), maxLength: 3 }), {
      minLength: 200,
      maxLength: 200,
    });
    let writtenOut = 0;
    const property = fc.property(
      parts,
      fc.constantFrom('', '', '', 'i', 'm'),
      texts,
      (list, flags, samples) => {
        fc.pre(list.every(([atom, count]) => !count || !'|^$'.includes(atom)));
        const pattern = new RegExp(`^${list.flat().join('')}$`, flags);
        if (patternSource(pattern, 'v')) writtenOut++;
        assert.equals(
          samples.filter(warm(string.regexp(pattern), '').is),
          samples.filter((text) => pattern.test(text)),
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 600, includeErrorInReport: true });
    assert.greater(writtenOut, 100);
  });

  it("keeps a user's text as text", () => {
    for (const text of [
      '"\'`\\\n\u2028\u2029${x}',
      '"];globalThis.broken=1;//',
      '*/</script>\ud800',
      '__proto__',
      '',
    ]) {
      const spec = one(
        {
          [text]: literal(text),
          tag: literal(text),
          m: map(literal(text), string.includes(text)),
          [`${text}?`]: opt(string),
        },
        object({ tag: literal(1) }),
      );
      const value = { [text]: text, tag: text, m: { [text]: text } };
      const s = warm(spec, value);
      assert.equals([s.is(value), s.is({ ...value, [text]: 'other' })], [true, false]);
      assert.equals(JSON.stringify(s.parse(value)), JSON.stringify(value));
      if (canGenerateCode) assert.isTrue(generate(nodeOf(spec), false).get(nodeOf(spec))(value, 9));
    }
    assert.isUndefined(globalThis.broken);
  });
});

/** Puts junk somewhere in a value. */
function damage(value, dice) {
  let target = value;
  while (dice.below(3) && childrenOf(target).length) target = dice.pick(childrenOf(target));
  if (target instanceof Set) target.add(junk(dice));
  else if (target instanceof Map) target.set(junk(dice), junk(dice));
  else if (Array.isArray(target)) target[dice.below(target.length + 2)] = junk(dice);
  else if (target instanceof Date) target.setTime(-1);
  else if (dice.below(3))
    target[dice.pick([...Object.keys(target), dice.pick(ALL_KEYS)])] = junk(dice);
  else delete target[dice.pick(Object.keys(target))];
}

describe('on generated schemas and data', () => {
  for (const converters of [false, true]) {
    it(`every method and both engines agree with a model, ${converters ? 'with' : 'without'} converters`, async () => {
      const verdicts = { true: 0, false: 0 };
      const property = fc.asyncProperty(
        shapes({ converters }),
        fc.noBias(fc.integer()),
        async (shape, seed) => {
          const dice = diceOf(seed);
          const validator = build(shape);
          const hot = warm(validator, make(shape, dice));
          // A schema swallows what the compiler throws, which would make this test compare nothing.
          if (canGenerateCode)
            assert.isTrue(
              generate(nodeOf(validator), false).size > 0 &&
                (converters || !!generate(nodeOf(validator), true)),
            );
          for (let i = 0; i < 8; i++) {
            const value = make(shape, dice);
            if (i % 4 && isContainer(value)) damage(value, dice);
            const [expected, before, cold] = [valid(shape, value), spell(value), schema(validator)];
            verdicts[expected]++;
            assert.equals(
              [validator(value), hot.is(value), !hot.check(value).length],
              Array(3).fill(expected),
            );
            assert.equals(hot.check(value), cold.check(value));
            if (expected) assert.same(hot(value), value);
            else assert.exception(() => hot(value), { code: 'E_SCHEMA' });

            const results = [
              cold.safeParse(value),
              hot.safeParse(value),
              await cold.safeParseAsync(value),
            ];
            const spelt = results.map(({ data, error }) =>
              error ? error.issues : spell(unshared(data)),
            );
            assert.equals(spelt.slice(1), [spelt[0], spelt[0]]);
            if (results[0].success)
              assert.isTrue(hot.is(results[0].data) && valid(shape, clone(results[1].data)));
            if (!converters) assert.equals(results[0].success, expected);
            assert.equals(spell(value), before);
          }
        },
      );
      await fc.assert(property, { seed: 1, numRuns: 500, includeErrorInReport: true });
      assert.greater(Math.min(verdicts.true, verdicts.false), 1000);
    });
  }
});
