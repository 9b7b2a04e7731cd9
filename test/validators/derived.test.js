import {
  all,
  array,
  deepPartial,
  extend,
  integer,
  lazy,
  literal,
  map,
  meta,
  number,
  object,
  omit,
  one,
  opt,
  partial,
  pick,
  refine,
  required,
  schema,
  secret,
  string,
  walk,
  withDefault,
} from 'holdtrue';
import { misdefined, refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

describe('derived objects', () => {
  const user = object({ id: integer, name: opt(string), role: withDefault(string, 'user') });

  for (const [derived, name] of [
    [pick(user, ['id']), '{id:integer}'],
    [omit(schema(user), ['id', 'role']), '{name:undefined or string}'],
    [partial(user, ['id']), '{id:undefined or integer, name:undefined or string, role:string}'],
    [required(user), '{id:integer, name:string, role:string}'],
    [extend(pick(user, ['id']), { id: string, a: number }), '{id:string, a:number}'],
    [extend(object.loose({ a: string }), object({ b: string })), '{a:string, b:string, ...}'],
    [
      deepPartial({ a: array({ b: string }), c: map(string, { d: string }) }),
      '{a:undefined or [{b:undefined or string}], c:undefined or {string:{d:undefined or string}}}',
    ],
  ]) {
    it(`give ${name}`, () => assert.equals(String(derived), name));
  }

  it('add no defaults when partial', () => {
    assert.equals(schema(partial(user)).parse({}), {});
    assert.equals(schema(deepPartial({ user })).parse({ user: {} }), { user: {} });
  });

  it('require a key that is optional beneath notes', () => {
    refuses(() => schema(required({ a: meta(opt(string), {}) }))({}), 'Missing property "a"');
  });

  it('follow a recursion', () => {
    const tree = object({ id: integer, children: array(lazy(() => tree)) });
    assert.equals(
      [{ children: [{ children: [{}] }] }, { children: [{ id: '' }] }].map((v) =>
        deepPartial(tree)(v),
      ),
      [true, false],
    );
  });

  it('never lose a rule', () => {
    const refined = refine({ a: number }, function positive({ a }) {
      return a > 0;
    });
    const reason = 'its rule would be lost. Derive from the plain object, then refine the result';
    const message = `Cannot derive from {a:number} satisfying positive: ${reason}`;
    for (const derive of [
      partial,
      required,
      (v) => pick(v, []),
      (v) => omit(v, []),
      (v) => extend(v, {}),
      (v) => extend({}, v),
      (v) => deepPartial({ v }),
    ]) {
      misdefined(() => derive(refined), message);
    }
    misdefined(
      () => partial(all(object.any, object.any)),
      `Cannot derive from all(object, object): ${reason}`,
    );
  });

  it('refuse a key that the object lacks', () =>
    misdefined(() => pick(user, ['nmae']), 'Invalid key "nmae"'));
});

describe('walk', () => {
  const visits = (spec) => {
    const list = [];
    walk(spec, (validator, visit) => void list.push({ type: validator.type, ...visit }));
    return list;
  };

  it('gives each place with its bounds and notes', () => {
    const pin = opt(meta(secret(string.length.min(4)), { label: 'PIN' }));
    assert.equals(visits({ pins: array(pin).length.max(3) }), [
      { type: 'Object', path: [], bounds: {}, notes: {}, optional: false },
      { type: 'Array', path: ['pins'], bounds: { maxLength: 3 }, notes: {}, optional: false },
      {
        type: 'string',
        path: ['pins', '*'],
        bounds: { minLength: 4 },
        notes: { label: 'PIN', secret: true },
        optional: true,
      },
    ]);
  });

  it('enters each branch, and a recursion once', () => {
    const tree = object({ value: one(literal(1), string), next: opt(lazy(() => tree)) });
    assert.equals(
      visits(tree).map(({ path }) => path.join()),
      ['', 'value', 'value', 'value', 'next'],
    );
  });
});
