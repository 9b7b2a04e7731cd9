import * as h from 'holdtrue';
import { email, url } from 'holdtrue/formats';
import { fromJSONSchema, toJSONSchema, withJSONSchema } from 'holdtrue/json-schema';
import { refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const [text, whole] = [{ type: 'string' }, { type: 'integer' }];
const closed = (properties, required) => ({
  type: 'object',
  properties,
  ...(required && { required }),
  additionalProperties: false,
});
const tree = h.object({ kids: h.array(h.lazy(() => tree)) });
const treeOf = ($ref) => closed({ kids: { type: 'array', items: { $ref } } }, ['kids']);

function body(spec, options) {
  const document = toJSONSchema(spec, options);
  delete document.$schema;
  return document;
}

function writes(options, cases) {
  for (const [spec, expected] of cases)
    it(`writes ${h.schema(spec)}`, () => assert.equals(body(spec, options), expected));
}

describe('toJSONSchema', () => {
  writes({}, [
    [h.integer.min(1).below(9).max(Infinity), { ...whole, minimum: 1, exclusiveMaximum: 9 }],
    [h.number.min(1).min(2), { type: 'number', minimum: 1, allOf: [{ minimum: 2 }] }],
    [h.string.length.min(1).startsWith('a.'), { ...text, minLength: 1, pattern: '^a\\.' }],
    [h.string.regexp(/a|b/y), { ...text, pattern: '^(?:a|b)' }],
    [email, { ...text, format: 'email' }],
    [h.literal('a', 'b', undefined), { ...text, enum: ['a', 'b'] }],
    [h.nullable(h.string), { anyOf: [text, { type: 'null' }] }],
    [h.array(h.string).unique(), { type: 'array', items: text, uniqueItems: true }],
    [
      h.tuple([h.string, h.opt(h.integer)]),
      { type: 'array', prefixItems: [text, whole], minItems: 1, maxItems: 2 },
    ],
    [
      h.map(h.literal(1, 2), h.unknown),
      { type: 'object', propertyNames: { ...text, enum: ['1', '2'] } },
    ],
    [
      h.map(h.string, h.integer).size.max(2),
      { type: 'object', additionalProperties: whole, maxProperties: 2 },
    ],
    [h.required({ a: h.unknown }), closed({ a: {} }, ['a'])],
    [
      h.meta(h.string, { label: 'Name', description: 'In full' }),
      { ...text, title: 'Name', description: 'In full' },
    ],
    [{ a: h.withDefault(h.integer, 1) }, closed({ a: { ...whole, default: 1 } }, ['a'])],
    [h.convert(h.string, Number, h.integer), whole],
    [tree, treeOf('#')],
    [
      h.array(h.lazy(() => tree)),
      {
        type: 'array',
        items: { $ref: '#/$defs/schema' },
        $defs: { schema: treeOf('#/$defs/schema') },
      },
    ],
  ]);

  it('names the draft', () => {
    assert.equals(toJSONSchema(h.unknown), {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
    });
    assert.equals(toJSONSchema(h.unknown, { target: 'draft-07' }), {
      $schema: 'http://json-schema.org/draft-07/schema#',
    });
  });

  it('publishes no default of a secret', () => {
    const inside = h.secret({ a: h.withDefault(h.string, 'hunter2') });
    const outside = h.withDefault({ a: h.secret(h.string) }, { a: 'hunter2' });
    assert.isFalse(JSON.stringify(toJSONSchema({ inside, outside })).includes('hunter2'));
  });

  it('gives back the keywords and annotations of a loaded document, in the target’s terms', () => {
    const document = {
      title: 'Pair',
      items: [{ $ref: '#/definitions/Id' }],
      additionalItems: false,
      dependencies: { a: ['b'] },
      definitions: { Id: whole },
    };
    const validator = fromJSONSchema(document, { draft: 'draft-07' });
    assert.equals(body(validator, { target: 'draft-07' }), document);
    assert.equals(body(validator), {
      title: 'Pair',
      prefixItems: [{ $ref: '#/$defs/Id' }],
      items: false,
      dependentRequired: { a: ['b'] },
      $defs: { Id: whole },
    });
  });

  it('shares nothing with the validator', () => {
    const validator = h.withDefault(h.array(h.string), []);
    toJSONSchema(validator).default.push('a');
    assert.equals(toJSONSchema(validator).default, []);
  });

  it('refuses bad options', () => {
    for (const options of [null, { target: 'draft-04' }, { io: 'in' }, { inexpressible: true }])
      assert.equals(thrownBy(() => toJSONSchema(h.string, options)).code, 'E_JSON_SCHEMA_OPTION');
  });
});

describe('toJSONSchema of the input', () => {
  writes({ io: 'input' }, [
    [{ a: h.withDefault(h.integer, 1) }, closed({ a: { ...whole, default: 1 } })],
    [{ b: h.computed(h.integer, () => 1) }, closed({ b: {} })],
    [h.convert(h.string, Number, h.integer), text],
    [
      h.coerce({ n: h.integer, at: h.date }),
      closed({ n: { anyOf: [whole, text] }, at: text }, ['n', 'at']),
    ],
    [
      h.schema({ n: h.opt(h.integer) }, { strip: true, coerce: true }),
      { type: 'object', properties: { n: { anyOf: [whole, text] } } },
    ],
    [h.partial({ c: h.withDefault(h.integer, 1) }), closed({ c: whole })],
    [h.trimmed(h.string.length.max(3)), text],
    [h.json(h.array.any), { ...text, contentMediaType: 'application/json' }],
  ]);
});

describe('toJSONSchema for OpenAPI 3.0', () => {
  writes({ target: 'openapi-3.0' }, [
    [h.nullable(h.literal('a')), { ...text, nullable: true, enum: ['a', null] }],
    [h.number.above(0), { type: 'number', minimum: 0, exclusiveMinimum: true }],
    [h.array.any, { type: 'array', items: {} }],
    [h.tuple([h.integer, h.integer]), { type: 'array', items: whole, minItems: 2, maxItems: 2 }],
    [
      {
        a: h.meta(
          h.lazy(() => h.brand(h.string, 'Id')),
          { description: 'A' },
        ),
      },
      {
        ...closed({ a: { description: 'A', allOf: [{ $ref: '#/definitions/Id' }] } }, ['a']),
        definitions: { Id: text },
      },
    ],
  ]);
});

describe('what JSON Schema cannot say', () => {
  const cases = [
    [h.date, {}],
    [h.literal(1n), {}],
    [h.setOf(h.string), {}],
    [h.validator(() => true, 'odd'), {}],
    [h.refine(h.string, () => true), text],
    [h.string.regexp(/a/i), text],
    [h.array.any.unique('id'), { type: 'array' }],
    [url.with({ protocols: 'https' }), { ...text, format: 'uri' }],
    [h.not(h.array(h.lazy(() => h.date))), {}],
  ];
  for (const [spec, open] of cases) {
    it(`is an error with the path for ${spec}, or is left open`, () => {
      const { code, path } = thrownBy(() => toJSONSchema({ a: h.array(spec) }));
      assert.equals([code, path.slice(0, 2)], ['E_JSON_SCHEMA_INEXPRESSIBLE', ['a', '*']]);
      assert.equals(body(spec, { inexpressible: 'open' }), open);
    });
  }

  it('depends on the target', () => {
    const spec = { pair: h.tuple([h.string, h.integer]) };
    const { message } = thrownBy(() => toJSONSchema(spec, { target: 'openapi-3.0' }));
    assert.equals(message, 'Cannot express "prefixItems" at "pair" in openapi-3.0');
  });

  it('includes a lazy validator without end', () => {
    const endless = () => h.object({ next: h.opt(h.lazy(endless)) });
    const { message } = thrownBy(() => toJSONSchema(endless(), { inexpressible: 'open' }));
    assert.equals(message, 'Cannot express a lazy validator without end in draft-2020-12');
  });
});

describe('withJSONSchema', () => {
  const base = h.schema({ port: h.withDefault(h.integer, 80) }, { error_code: 'E_PORT' });

  it('gives both sides as Standard JSON Schema', () => {
    const { input, output } = withJSONSchema(base)['~standard'].jsonSchema;
    const properties = { port: { ...whole, default: 80 } };
    assert.equals(input({ target: 'openapi-3.0' }), closed(properties));
    assert.equals(output({ target: 'openapi-3.0' }), closed(properties, ['port']));
    assert.equals(thrownBy(() => input({ target: 'draft-04' })).code, 'E_JSON_SCHEMA_OPTION');
  });

  it('is a schema with the same options, and leaves the given one as it is', () => {
    const s = withJSONSchema(base);
    assert.equals([String(s), s.type, s.parse({})], ['{port:integer}', 'Object', { port: 80 }]);
    assert.equals(s['~standard'].validate({}), { value: { port: 80 } });
    assert.equals(thrownBy(() => s({})).code, 'E_PORT');
    assert.isUndefined(base['~standard'].jsonSchema);
  });

  it('takes a bare validator, and the option to leave things open', () => {
    const s = withJSONSchema(h.date, { inexpressible: 'open' });
    refuses(() => s(1), 'Expected date but got 1');
    assert.equals(s['~standard'].jsonSchema.output({ target: 'openapi-3.0' }), {});
  });
});
