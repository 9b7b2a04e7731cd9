// Schemas as plain data. Each kind says how to build its validator, how to make a value for it, and,
// with no help from the library, whether a value is valid.
import fc from 'fast-check';
import * as h from 'holdtrue';
import { ipv4 } from 'holdtrue/formats';

const KEYS = ['a', 'b', 'c', 'x/y', '~"\\\u2028', 'constructor'];
export const ALL_KEYS = [...KEYS, 'tag', 'lo', 'hi', 'next', 'zz', '7'];

const isObject = (v) => Object.prototype.toString.call(v) === '[object Object]';
const own = (v, key) => (Object.hasOwn(v, key) ? v[key] : undefined);
const some = (dice, make) => Array.from({ length: dice.below(4) }, make);
const ordered = (v) => v.lo <= v.hi;
const ADDRESSES = ['10.0.0.1', '127.0.0.1'];
const isEven = (v) => Number.isInteger(v) && v % 2 === 0;
const isSmall = (v) => (Array.isArray(v) ? v.length : Object.keys(v).length) < 4;

/** Thrown by `valid` for data that recurs without end. */
export const ENDLESS = Symbol('endless');

const leaf = (build, valid, ...samples) => ({
  build: () => build,
  valid: (_, v) => valid(v),
  make: (_, dice) => dice.pick(samples),
});
const wrapper = (wrap) => ({
  build: ({ of }) => wrap(build(of), of),
  valid: ({ of }, v, how) => valid(of, v, how),
  make: ({ of }, dice) => make(of, dice),
  optional: ({ of }) => optional(of),
});
const alias = (expand) => ({
  build: (shape) => build(expand(shape)),
  valid: (shape, v, how) => valid(expand(shape), v, how),
  make: (shape, dice) => make(expand(shape), dice),
});
const INT = { kind: 'integer' };
const PAIR = { kind: 'object', props: { lo: INT, hi: INT } };
const range = (build) => ({
  build,
  valid: (_, v, how) => valid(PAIR, v, how) && (!valid(PAIR, v) || ordered(v)),
  make: (_, dice) => ({ lo: dice.below(3), hi: 2 + dice.below(3) }),
});
const sample = (shape) => make(shape, { below: () => 0, pick: (list) => list[0] });

const KINDS = {
  integer: leaf(h.integer.range(0, 9), (v) => Number.isInteger(v) && v >= 0 && v <= 9, 0, 1, 2, 9),
  number: leaf(h.number.multipleOf(0.5), (v) => Number.isFinite(v) && v % 0.5 === 0, 1.5, -2),
  string: leaf(h.string.length.max(2), (v) => typeof v === 'string' && v.length < 3, '', 'p', 'q'),
  boolean: leaf(h.boolean, (v) => typeof v === 'boolean', true, false),
  bigint: leaf(h.bigint.min(0n), (v) => typeof v === 'bigint' && v >= 0n, 1n),
  symbol: leaf(h.symbol, (v) => typeof v === 'symbol', Symbol.iterator),
  func: leaf(h.func, (v) => typeof v === 'function', isEven),
  instance: leaf(h.instance(RegExp), (v) => v instanceof RegExp, /x/),
  // No other text that these tests make is an address.
  format: leaf(ipv4.startsWith('1'), (v) => ADDRESSES.includes(v), ...ADDRESSES),
  even: leaf(h.validator(isEven), isEven, 0, 2),
  literal: {
    build: ({ values = ['p', null] }) => h.literal(...values),
    valid: ({ values = ['p', null] }, v) => values.includes(v),
    make: ({ values = ['p', null] }, dice) => dice.pick(values),
  },
  date: {
    build: () => h.date.min(new Date(0)),
    valid: (_, v) => v instanceof Date && +v >= 0,
    make: (_, dice) => new Date(dice.below(5) * 1e10),
  },
  unknown: {
    build: () => h.unknown,
    valid: () => true,
    make: (_, dice) => junk(dice),
    optional: () => true,
  },
  bag: {
    build: () => h.object.any,
    valid: (_, v) => isObject(v),
    make: (_, dice) => ({ a: junk(dice) }),
  },
  notLong: {
    build: () => h.all(h.array.any, h.not(h.array.any.length.min(3))),
    valid: (_, v) => Array.isArray(v) && v.length < 3,
    make: (_, dice) => [junk(dice)],
  },
  allRange: range(() => h.all(build(PAIR), h.validator(ordered))),
  refinedRange: range(() => h.refine(build(PAIR), ordered)),
  usedRange: range(() => h.refine(build(PAIR), ordered, { uses: ['lo', 'hi'] })),
  reportedRange: range(() =>
    h.refineWith(build(PAIR), (v, { report }) => ordered(v) || report('No')),
  ),
  unique: {
    build: () => h.array({ a: build(INT) }).unique('a'),
    valid(_, v, how) {
      if (
        !valid({ kind: 'array', of: { kind: 'object', props: { a: INT } }, max: Infinity }, v, how)
      )
        return false;
      const keys = v.map((row) => row.a);
      return keys.includes(undefined) || new Set(keys).size === keys.length;
    },
    make: (_, dice) => some(dice, (_, a) => ({ a })),
  },

  opt: {
    ...wrapper(h.opt),
    valid: ({ of }, v, how) => v === undefined || valid(of, v, how),
    make: ({ of }, dice) => (dice.below(4) ? make(of, dice) : undefined),
    optional: () => true,
  },
  nullable: { ...wrapper(h.nullable), valid: ({ of }, v, how) => v === null || valid(of, v, how) },
  meta: wrapper((v) => h.meta(h.brand(v, 'B'), { label: 'L' })),
  secret: wrapper(h.secret),
  lazy: wrapper((v) => h.lazy(() => v)),
  withDefault: wrapper((v, of) => h.withDefault(v, of.kind === 'func' ? () => isEven : sample(of))),
  fallback: wrapper((v, of) => h.fallback(v, () => sample(of))),
  text: wrapper((v) => h.trimmed(h.uppercased(h.lowercased(v)))),
  coerce: wrapper(h.coerce),
  json: wrapper(h.json),
  convert: wrapper((v) => h.convert(h.defined, (x) => x, v)),
  computed: wrapper((v, of) => h.computed(v, () => sample(of))),

  array: {
    build: ({ of }) => h.array(build(of)).length.max(5),
    valid: ({ of, max = 5 }, v, how) =>
      Array.isArray(v) && v.length <= max && Array.from(v).every((item) => valid(of, item, how)),
    make: ({ of }, dice) => some(dice, () => make(of, dice)),
  },
  tuple: {
    build: ({ of }) => h.tuple([build(INT), h.opt(build(of))], h.boolean),
    valid: ({ of }, v, how) =>
      Array.isArray(v) &&
      (v.length ? valid(INT, v[0]) : !!how?.lenient) &&
      (v[1] === undefined || valid(of, v[1], how)) &&
      Array.from(v.slice(2)).every((item) => typeof item === 'boolean'),
    make: ({ of }, dice) => [1, make(of, dice), ...some(dice, () => true)],
  },
  map: {
    build: ({ of }) => h.map(h.string.length.max(3), build(of)).size.max(4),
    valid: ({ of }, v, how) =>
      isObject(v) &&
      Object.keys(v).length <= 4 &&
      Object.entries(v).every(([key, member]) => key.length < 4 && valid(of, member, how)),
    make: ({ of }, dice) => Object.fromEntries(some(dice, (_, i) => [KEYS[i], make(of, dice)])),
  },
  setOf: {
    build: ({ of }) => h.setOf(build(of)).size.max(4),
    valid: ({ of }, v, how) =>
      v instanceof Set && v.size <= 4 && [...v].every((item) => valid(of, item, how)),
    make: ({ of }, dice) => new Set(some(dice, () => make(of, dice))),
  },
  mapOf: {
    build: ({ of }) => h.mapOf(h.one(h.string, build(PAIR)), build(of)),
    valid: ({ of }, v, how) =>
      v instanceof Map &&
      [...v].every(
        ([key, member]) =>
          (typeof key === 'string' || valid(PAIR, key, how)) && valid(of, member, how),
      ),
    make: ({ of }, dice) =>
      new Map(some(dice, (_, i) => [dice.below(4) ? KEYS[i] : make(PAIR, dice), make(of, dice)])),
  },
  small: {
    build: ({ of }) => h.refine(h.array(build(of)), isSmall),
    valid: ({ of }, v, how) => {
      const list = { kind: 'array', of, max: Infinity };
      return valid(list, v, how) && (!valid(list, v) || isSmall(v));
    },
    make: ({ of }, dice) => some(dice, () => make(of, dice)),
  },
  object: {
    build({ props, loose }) {
      const built = Object.fromEntries(Object.entries(props).map(([key, of]) => [key, build(of)]));
      return loose ? h.object.loose(built) : h.object(built);
    },
    valid: ({ props, loose }, v, how) =>
      isObject(v) &&
      Object.entries(props).every(([key, of]) =>
        own(v, key) === undefined && !optional(of) ? !!how?.lenient : valid(of, own(v, key), how),
      ) &&
      (loose || Object.keys(v).every((key) => Object.hasOwn(props, key))),
    make: ({ props }, dice) =>
      Object.fromEntries(
        Object.entries(props)
          .map(([key, of]) => [key, make(of, dice)])
          .filter(([, value]) => value !== undefined),
      ),
  },
  one: {
    build: ({ branches }) => h.one(...branches.map(build)),
    valid: ({ branches }, v, how) => branches.some((of) => valid(of, v, how)),
    make: ({ branches }, dice) => make(dice.pick(branches), dice),
  },
  tagged: alias(({ of }) => ({
    kind: 'one',
    branches: [
      { kind: 'object', props: { tag: { kind: 'literal', values: ['p'] }, a: of } },
      {
        kind: 'object',
        props: { tag: { kind: 'literal', values: ['q'] }, a: of, b: { kind: 'opt', of: INT } },
      },
      { kind: 'object', props: { tag: { kind: 'literal', values: [1, 2] }, a: INT } },
      { kind: 'boolean' },
    ],
  })),
  chain: {
    build({ of }) {
      const chain = h.object({ a: build(of), next: h.opt(h.lazy(() => chain)) });
      return chain;
    },
    valid(shape, v, how = {}) {
      if (how.depth > 100) throw ENDLESS;
      const props = { a: shape.of, next: { kind: 'opt', of: shape } };
      return valid({ kind: 'object', props }, v, { ...how, depth: (how.depth ?? 0) + 1 });
    },
    make: (shape, dice) => ({
      a: make(shape.of, dice),
      ...(dice.below(2) && { next: make(shape, dice) }),
    }),
  },
};

export const build = (shape) => KINDS[shape.kind].build(shape);
export const valid = (shape, value, how) => KINDS[shape.kind].valid(shape, value, how);
export const make = (shape, dice) => KINDS[shape.kind].make(shape, dice);
const optional = (shape) => !!KINDS[shape.kind].optional?.(shape);

/** A shape and all the shapes in it. */
export const partsOf = (shape) => [
  shape,
  ...[shape.of ?? [], shape.branches ?? [], Object.values(shape.props ?? {})]
    .flat()
    .flatMap(partsOf),
];

/** Any value, with no regard to a schema. */
export function junk(dice, depth = 2) {
  const inner = () => junk(dice, depth - 1);
  const scalars = [
    0,
    1,
    2,
    3,
    9,
    10,
    -1,
    1.5,
    NaN,
    'p',
    'q',
    '',
    ' P ',
    '1',
    'long',
    true,
    null,
    undefined,
  ];
  if (!depth || dice.below(3)) return dice.pick(scalars);
  return dice.pick([
    () => some(dice, inner),
    () => Object.fromEntries(some(dice, () => [dice.pick(ALL_KEYS), inner()])),
    () => new Map(some(dice, () => [inner(), inner()])),
    () => new Set(some(dice, inner)),
    () => new Date(dice.below(3) * 1e9 - 1e9),
  ])();
}

/** Choices that follow from a seed, so that the same value can be made twice. */
export function diceOf(seed) {
  let state = seed;
  const below = (n) => {
    state = (state + 0x9e3779b9) | 0;
    let x = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
    return ((x ^ (x >>> 15)) >>> 0) % n;
  };
  return { below, pick: (list) => list[below(list.length)] };
}

const kinds = (names) => fc.constantFrom(...names.split(' '));

/** Shapes whose root is an object. Without `converters`, parsing valid data changes nothing. */
export function shapes({ converters = true } = {}) {
  const wrappers = `opt opt nullable meta secret lazy${converters ? ' withDefault fallback text coerce json convert computed' : ''}`;
  const scalar = fc.record({
    kind: kinds('integer integer number string boolean literal bigint symbol format'),
  });
  const leaves = fc.oneof(
    scalar,
    fc.record({
      kind: kinds(
        'func instance even date unknown bag notLong allRange refinedRange usedRange reportedRange unique',
      ),
    }),
  );
  const objects = (of) =>
    fc.record({
      kind: fc.constant('object'),
      props: fc
        .uniqueArray(fc.tuple(fc.constantFrom(...KEYS), of), {
          minLength: 1,
          maxLength: 4,
          selector: ([key]) => key,
        })
        .map(Object.fromEntries),
      loose: fc.constantFrom(false, false, true),
    });
  const containers = (of) =>
    fc.oneof(
      objects(of),
      fc.record({ kind: kinds('array array tuple map setOf mapOf small tagged chain'), of }),
    );
  const deeper = (of) =>
    fc.oneof(
      leaves,
      containers(of),
      containers(of),
      fc.record({ kind: kinds(wrappers), of }),
      fc.record({
        kind: fc.constant('one'),
        branches: fc.tuple(containers(of), containers(of), scalar),
      }),
    );
  return objects(deeper(deeper(leaves)));
}
