// Every exported kind, under every option: a successful parse stays in generated code, and both
// engines give the same results and call a user's function as often.
import fc from 'fast-check';
import sinon from 'sinon';
import * as h from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import * as formats from 'holdtrue/formats';
import { fromJSONSchema } from 'holdtrue/json-schema';
import { fromLIVR } from 'holdtrue/livr';
import { WARM_UP } from '../../lib/engine/compiler/program.ts';
import { Run } from '../../lib/engine/interpreter/run.ts';
import { clone, spell, unshared } from '../model/graph.js';
import { diceOf, junk } from '../model/shapes.js';
import { canGenerateCode } from '../support/expect.js';
import { assert } from '../support/referee.js';

const { array, integer, object, opt, string, withDefault } = h;

/** The calls of users' functions since it was last emptied. */
const calls = [];
const counted =
  (name, fn) =>
  (...args) => (calls.push(name), fn(...args));
const point = () =>
  object({
    x: integer,
    y: withDefault(
      integer,
      counted('default', () => 0),
    ),
  });
const length = () =>
  h.convert(
    string,
    counted('convert', (text) => text.length),
    integer,
  );
const tree = object({ n: length(), kids: array(h.lazy(() => tree)) });
const isSet = counted('rule', (value) => value !== null);

/** For each export that makes a validator: validators of it, each with an input that parses. */
const KINDS = {
  all: [
    [h.all(h.trimmed(string), string.length.min(1)), ' a '],
    [h.all(point(), h.validator(isSet)), { x: 1 }],
  ],
  array: [
    [array(length()).length.max(3), ['a', 'bc']],
    [array({ n: length() }).unique(counted('key', ({ n }) => n)), [{ n: 'a' }, { n: 'bc' }]],
  ],
  bigint: [[h.bigint, 1n]],
  boolean: [[h.boolean, true]],
  brand: [[h.brand(string, 'B'), '']],
  coerce: [
    [
      h.coerce(object({ n: integer, at: h.date, on: h.boolean })),
      { n: '1', at: '2020-01-02', on: 'yes' },
    ],
    [h.coerce(h.one({ t: h.literal(1), a: integer }, { t: h.literal(2) })), { t: '1', a: '2' }],
    [h.coerce(h.tuple([string, h.boolean]), { loose: true, truthy: ['y'] }), [1, 'y']],
  ],
  computed: [
    [
      object({
        sum: h.computed(
          integer,
          counted('compute', ({ x }) => x + 1),
        ),
        x: integer,
      }),
      { x: 1 },
    ],
  ],
  convert: [
    [length(), 'abc'],
    [
      h.convert(
        point(),
        counted('convert', (p) => ({ ...p, x: 2 })),
      ),
      { x: 1 },
    ],
    [
      h.convert(string, counted('convert', JSON.parse), tree, { catch: true }),
      '{"n":"a","kids":[]}',
    ],
  ],
  date: [[h.date.min(new Date(0)), new Date(1)]],
  deepPartial: [[h.deepPartial(object({ p: object({ x: integer }) })), { p: {} }]],
  defined: [[h.defined, 0]],
  enumOf: [[h.enumOf({ A: 'a' }), 'a']],
  exactOpt: [[h.exactOpt(length()), 'a']],
  extend: [[h.extend(point(), { z: integer }), { x: 1, z: 1 }]],
  fallback: [
    [
      h.fallback(
        point(),
        counted('fallback', () => ({ x: 0 })),
      ),
      'bad',
    ],
    [h.fallback(length(), 7), null],
  ],
  func: [[h.func, isNaN]],
  instance: [[h.instance(RegExp), /x/]],
  integer: [[integer.min(0), 1]],
  json: [[h.json(point()), '{"x":1}']],
  lazy: [[tree, { n: 'a', kids: [{ n: 'bc', kids: [] }] }]],
  literal: [[h.literal('a', 1), 1]],
  lowercased: [[h.lowercased(string), 'A']],
  map: [
    [h.map(h.lowercased(string), length()), { A: 'a' }],
    [h.map(integer, string), { 1: '' }],
  ],
  mapOf: [[h.mapOf(h.trimmed(string), length()), new Map([[' a', 'a']])]],
  meta: [[h.meta(length(), { label: 'L' }), 'a']],
  not: [[h.not(h.validator(counted('rule', (value) => value === null))), 1]],
  nullable: [[h.nullable(length()), 'a']],
  number: [[h.number.multipleOf(0.5), 1.5]],
  object: [[object.loose({ p: point() }, length()), { p: { x: 1 }, q: 'a' }]],
  omit: [[h.omit(point(), ['x']), {}]],
  one: [
    [h.one({ a: withDefault(length(), 3), b: integer }, { a: opt(string) }), { b: 1 }],
    [h.one({ x: string }, point()), { x: 1 }],
  ],
  opt: [[opt(length()), 'a']],
  parser: [[h.parser(point()), { x: 1 }]],
  partial: [[h.partial(point()), {}]],
  pick: [[h.pick(point(), ['y']), {}]],
  refine: [
    [h.refine(point(), isSet), { x: 1 }],
    [h.refine(point(), isSet, { uses: ['x'] }), { x: 1 }],
  ],
  refineWith: [
    [
      h.refineWith(
        point(),
        counted('rule', () => {}),
      ),
      { x: 1 },
    ],
  ],
  required: [[h.required(object({ a: opt(string) })), { a: '' }]],
  schema: [[h.schema(point()), { x: 1 }]],
  secret: [[h.secret(length()), 'a']],
  setOf: [[h.setOf(h.lowercased(string)).size.max(1), new Set(['a', 'A'])]],
  string: [[string.regexp(/^a/), 'a']],
  stripped: [[h.stripped(point()), { x: 1, extra: 1 }]],
  symbol: [[h.symbol, Symbol.iterator]],
  trimmed: [[h.trimmed(string), ' a']],
  tuple: [[h.tuple([integer, withDefault(length(), 'ab')], string), [1]]],
  unknown: [[h.unknown, 1]],
  uppercased: [[h.uppercased(string), 'a']],
  validator: [[h.validator(isSet), 1]],
  withDefault: [
    [withDefault(array(length()), ['a']), undefined],
    [withDefault(length(), 3, { on: [null] }), null],
  ],
  fromForm: [
    [fromForm({ n: integer, text: length(), on: h.boolean }), new URLSearchParams('n=1&text=a')],
    [fromForm({ p: point() }), { 'p.x': '1' }],
  ],
  fromJSONSchema: [
    [{ properties: { a: { default: [1] }, next: { $ref: '#' } }, maxProperties: 2 }, { next: {} }],
    [
      { oneOf: [{ required: ['a'] }, { properties: { a: { default: 1 } }, required: ['b'] }] },
      { b: 1 },
    ],
    [
      { if: { required: ['a'] }, then: { properties: { b: { default: 1 } } }, not: { const: [] } },
      { a: 1 },
    ],
    [
      {
        allOf: [{ properties: { a: { default: 1 } } }],
        unevaluatedProperties: { type: 'integer' },
      },
      { b: 1 },
    ],
    [
      {
        patternProperties: { '^a': { items: { default: 1 }, uniqueItems: true } },
        additionalProperties: false,
      },
      { a: [1] },
    ],
  ].map(([document, input]) => [fromJSONSchema(document), input]),
  fromLIVR: [[fromLIVR({ n: ['required', 'integer'], s: { default: 'a' } }), { n: '1', x: 1 }]],
  formats: [
    [formats.email, 'a@example.com'],
    [formats.duration, '30s'],
    [formats.byteSize, '5MB'],
  ],
};

/** What only the interpreter parses, and why. docs/performance.md lists the same. */
const EXCEPTIONS = {
  // It is asynchronous.
  refineAsync: [h.refineAsync(string, async () => true), ''],
  // Only a run remembers what a recursion has converted, so that the next member leaves it alone.
  'a recursion that converts, under all': [h.all(tree, object.any), { n: 'a', kids: [] }],
};

const NO_VALIDATORS =
  `E_SCHEMA applyPatch codes configure contract default errorTree exactly fieldErrors formatIssues
  history isReader isSchemaError isWriter plain reconcile snapshot transaction unwrap walk watch`.split(
    /\s+/,
  );

const OPTIONS = [
  {},
  { strip: true },
  { coerce: true },
  { strip: true, coerce: true },
  { context: 1 },
  {
    everyBound: true,
    redact: true,
    details: true,
    locale: {},
    error_code: 'E',
    limits: { depth: 99 },
  },
];

/** Every way to parse with some options. Each gives a promise or a result. */
function waysToParse(spec, options) {
  const [own, bare] = [h.parser(spec, options), h.schema(spec)];
  return {
    parse: own.parse,
    safeParse: (input) => own.safeParse(input).data,
    parseAsync: own.parseAsync,
    'options on the call': (input) => bare.parse(input, { ...options }),
    'the ~standard of a schema': (input) => own['~standard'].validate(input).value,
    'the ~standard of a validator': (input) => spec['~standard'].validate(input).value,
  };
}

async function entersInterpreter(parse, input) {
  for (let i = 0; i <= WARM_UP + 1; i++) await parse(input);
  const visit = sinon.spy(Run.prototype, 'visit');
  try {
    assert.isObject(await parse(input));
    return visit.called;
  } finally {
    visit.restore();
  }
}

const CASES = Object.entries(KINDS).flatMap(([name, cases]) =>
  cases.map(([kind, input], index) => ({ name: `${name} ${index + 1}`, kind, input })),
);

describe('a successful parse', () => {
  it('is tested here for every export that makes a validator', () => {
    const isCovered = (name) => name in KINDS || name in EXCEPTIONS || NO_VALIDATORS.includes(name);
    assert.equals(
      Object.keys(h).filter((name) => !isCovered(name)),
      [],
    );
  });

  if (!canGenerateCode) return;

  for (const { name, kind, input } of CASES) {
    it(`of ${name} stays in generated code`, async () => {
      const entered = [];
      for (const options of OPTIONS) {
        for (const [way, parse] of Object.entries(waysToParse(object({ a: kind }), options)))
          if (await entersInterpreter(parse, { a: input })) entered.push([way, options]);
      }
      assert.equals(entered, []);
    });
  }

  for (const [name, [kind, input]] of Object.entries(EXCEPTIONS)) {
    it(`of ${name} needs the interpreter`, async () =>
      assert.isTrue(await entersInterpreter(h.parser({ a: kind }).parseAsync, { a: input })));
  }
});

function warmed(spec, options, input) {
  const hot = h.parser(spec, options);
  for (let i = 0; i <= WARM_UP + 1; i++) hot.safeParse(input);
  return hot;
}

/** The result of a parse, and the calls that it made. */
async function outcomeOf(parse, input) {
  calls.length = 0;
  const { data, error } = await parse(input);
  return [error ? error.issues : spell(unshared(data)), calls.toSorted()];
}

describe("a user's function", () => {
  for (const { name, kind, input } of CASES) {
    it(`in ${name} is called as often as in a parse that succeeds, when a later key fails or waits`, async () => {
      const later = h.convert(integer, (n) => (n ? Promise.resolve(n) : n));
      const spec = object({ a: array(kind), later });
      const again = input instanceof URLSearchParams ? input : clone(input);
      const [good, bad, slow] = [0, 'bad', 1].map((each) => ({ a: [input, again], later: each }));
      const [, expected] = await outcomeOf(h.parser(spec).safeParse, good);
      for (const s of [h.parser(spec), warmed(spec, {}, good)]) {
        for (const [parse, value] of [
          [s.safeParse, good],
          [s.safeParse, bad],
          [s.safeParseAsync, bad],
          [s.safeParseAsync, slow],
        ])
          assert.equals((await outcomeOf(parse, value))[1], expected);
      }
    });
  }
});

describe('the two engines', () => {
  /** A copy of an input with junk, text or an extra key somewhere in it. */
  function vary(input, dice) {
    const isOpen = Array.isArray(input) || Object.getPrototypeOf(input ?? 0) === Object.prototype;
    if (!isOpen || !dice.below(4)) return dice.pick([junk(dice), String(input), undefined]);
    const key = dice.pick([...Object.keys(input), Array.isArray(input) ? input.length : 'b']);
    return Object.assign(Array.isArray(input) ? [] : {}, input, { [key]: vary(input[key], dice) });
  }

  it('agree on any input, also where a failure decides the result', async () => {
    const anyCase = fc.constantFrom(...CASES);
    const property = fc.asyncProperty(
      anyCase,
      anyCase,
      fc.constantFrom(...OPTIONS),
      fc.noBias(fc.integer()),
      async (first, second, options, seed) => {
        const dice = diceOf(seed);
        const spec = dice.pick([
          () => h.one(first.kind, second.kind),
          () => h.fallback(h.one(first.kind, h.literal('none')), 'none'),
          () => h.all(first.kind, h.unknown),
          () => first.kind,
        ])();
        const hot = warmed({ a: spec }, options, { a: first.input });
        for (let i = 0; i < 12; i++) {
          const { input } = dice.pick([first, second]);
          const value = { a: i < 2 ? input : vary(input, dice) };
          const [cold] = await outcomeOf(h.parser({ a: spec }, options).safeParse, value);
          assert.equals((await outcomeOf(hot.safeParse, value))[0], cold);
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 1500, includeErrorInReport: true });
  }).timeout(120_000);
});
