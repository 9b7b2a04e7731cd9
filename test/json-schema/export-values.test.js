import * as h from 'holdtrue';
import { fromJSONSchema, toJSONSchema, toOpenAPIComponents } from 'holdtrue/json-schema';
import { fromLIVR } from 'holdtrue/livr';
import { define } from '../../lib/engine/define.ts';
import { wrap } from '../../lib/engine/node.ts';
import { nodeOf } from '../../lib/validators/spec.ts';
import { thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const body = (spec, options) => toJSONSchema(spec, { target: 'openapi-3.1', ...options });

describe('an exported default', () => {
  const list = h.convert(h.string, (text) => text.split(','), h.array(h.string));
  const yes = h.coerce(h.boolean, { truthy: ['y'] });
  for (const [name, spec, stored, input] of [
    ['coerced text', h.withDefault(h.coerce(h.integer), '5'), 5, 5],
    ['a word of its own', h.withDefault(yes, 'y'), true, true],
    ['text under coerce', h.coerce(h.withDefault(h.integer, '5')), 5, 5],
    ['a coercing schema', h.schema(h.withDefault(h.integer, '5'), { coerce: true }), 5, 5],
    ['trimmed text', h.withDefault(h.trimmed(h.string), ' a '), 'a', 'a'],
    ['inner defaults', h.withDefault({ n: h.withDefault(h.integer, 1) }, {}), { n: 1 }, { n: 1 }],
    ['the input of convert', h.withDefault(list, 'a,b'), ['a', 'b'], 'a,b'],
    ['the output of convert', h.withDefault(list, ['a']), ['a'], undefined],
    ['JSON text', h.withDefault(h.json(h.array.any), '[1]'), [1], '[1]'],
    ['a date', h.withDefault(h.coerce(h.date), '2024-01-01'), undefined, '2024-01-01'],
    ['null', h.withDefault(h.nullable(h.string), null), null, null],
    ['an invalid value', h.withDefault(h.integer, 'x'), undefined, undefined],
    [
      'an async rule',
      h.withDefault(
        h.refineAsync(h.integer, async () => true),
        1,
      ),
      1,
      1,
    ],
    [
      'a factory inside',
      h.withDefault({ at: h.withDefault(h.number, Date.now) }, {}),
      undefined,
      {},
    ],
    ['a factory', h.withDefault(h.integer, () => 1), undefined, undefined],
  ]) {
    it(`has the form of its side for ${name}`, () => {
      const defaultOf = (io) => body(spec, { io, inexpressible: 'open' }).default;
      assert.equals([defaultOf('output'), defaultOf('input')], [stored, input]);
    });
  }
});

describe('an exported secret', () => {
  const word = h.literal('hunter2');
  const named = h.literal('hunter2', 'other');
  const loaded = fromJSONSchema({
    properties: { a: { const: 'hunter2' }, b: { $ref: '#/$defs/b' }, c: { pattern: '^hunter2$' } },
    not: { enum: [{ a: 'hunter2' }] },
    examples: [{ a: 'hunter2' }],
    'x-sample': 'hunter2',
    $defs: { b: { oneOf: [{ enum: ['hunter2'] }, { const: 1 }], default: 'hunter2' } },
  });
  const cases = {
    'a literal': h.secret(word),
    'a literal far below': h.secret({ a: h.array(h.tuple([h.opt(h.lazy(() => word))])) }),
    'a named literal': h.secret({ named }),
    'the keys of a map': h.map(h.secret(word), h.string),
    'the keys of a secret map': h.secret(h.map(word, h.string)),
    'a negation inside': h.secret(h.not(word)),
    'a negation outside': h.not({ a: h.secret(word) }),
    'a neighbour in all': h.all(h.secret(h.string), word),
    'a key of a neighbour in all': h.all({ a: h.array(word) }, { a: h.array(h.secret(h.string)) }),
    'a default of a neighbour in all': h.all(h.withDefault(h.object.any, { a: 'hunter2' }), {
      a: h.secret(h.string),
    }),
    'a conversion': h.convert(h.secret(h.string), String, word),
    'a coercion': h.coerce(h.secret(word)),
    'a pattern that spells it': h.secret(h.string.regexp(/^(?:hunter2|a\.b)$/)),
    'a tag': h.one({ kind: h.secret(word) }, { kind: h.literal('b') }),
    'a tagged union': h.secret(h.one({ kind: word }, { kind: h.literal('b') })),
    'a loaded document': h.secret(loaded),
    'a rule inside': h.secret(h.refine(word, () => true)),
    'a rule outside': h.refine({ a: h.secret(word) }, () => true),
    'a literal that JSON lacks': h.secret(h.literal('hunter2', 1n)),
    'a set': h.setOf(h.secret(word)),
  };

  function outcomeOf(write) {
    try {
      return JSON.stringify(write());
    } catch (error) {
      assert.equals(error.code, 'E_JSON_SCHEMA_INEXPRESSIBLE');
      return error.message;
    }
  }

  for (const [name, spec] of Object.entries(cases)) {
    it(`shows in no document or message with ${name}`, () => {
      for (const io of ['output', 'input']) {
        for (const inexpressible of ['throw', 'open']) {
          const options = { io, inexpressible };
          const outcomes = [
            outcomeOf(() => toJSONSchema(spec, options)),
            outcomeOf(() => toJSONSchema(spec, { ...options, target: 'openapi-3.0' })),
            outcomeOf(() => toOpenAPIComponents({ It: spec }, options)),
          ];
          assert.equals(
            outcomes.filter((outcome) => outcome.includes('hunter2')),
            [],
          );
        }
      }
    });
  }

  it('keeps its type, bounds and shape', () => {
    assert.equals(body(h.secret(word)), { type: 'string' });
    assert.equals(body(h.secret(h.literal(1, null))), {
      anyOf: [{ type: 'number' }, { type: 'null' }],
    });
    assert.equals(body(h.secret(h.string.length.min(8).regexp(/^sk_\w+$/))), {
      type: 'string',
      minLength: 8,
      pattern: '^sk_\\w+$',
    });
  });

  it('refuses no valid value where a neighbour in all negates a constant', () => {
    const marked = { a: h.secret(h.string) };
    const negation = { not: { properties: { a: { const: 'hunter2' } } } };
    for (const neighbour of [h.not({ a: word }), fromJSONSchema(negation)]) {
      const document = toJSONSchema(h.all(marked, neighbour));
      assert.isTrue(fromJSONSchema(document)({ a: 'b' }));
      assert.isFalse(JSON.stringify(document).includes('hunter2'));
    }
  });

  it('leaves the same validator as it is elsewhere', () => {
    const { schemas } = toOpenAPIComponents({
      Word: word,
      Row: { open: word, shut: h.secret(word) },
    });
    const [open, shut] = Object.values(schemas.Row.properties).map(
      ({ $ref }) => schemas[$ref.split('/').at(-1)],
    );
    assert.equals([open, shut], [{ type: 'string', enum: ['hunter2'] }, { type: 'string' }]);
  });
});

describe('a wrapper of a kind that the export does not know', () => {
  const wrapped = (changes) => define(wrap('novel', nodeOf(h.integer), changes));

  it('says what its inner validator does', () =>
    assert.equals(body(wrapped({})), { type: 'integer' }));

  it('cannot be said if it has a rule of its own', () => {
    const ruled = wrapped({ spans: true });
    assert.equals(thrownBy(() => body(ruled)).code, 'E_JSON_SCHEMA_INEXPRESSIBLE');
    assert.equals(body(ruled, { inexpressible: 'open' }), { type: 'integer' });
  });

  it('is not taken for one in LIVR rules, which let blanks pass', () => {
    for (const trim of [false, true]) {
      const rules = fromLIVR({ a: { nested_object: {} }, b: { equal_to_field: 'a' } }, { trim });
      assert.equals(body(rules, { inexpressible: 'open' }), {});
    }
  });
});
