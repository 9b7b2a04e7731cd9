import { schema, transaction } from 'holdtrue';
import { fromJSONSchema, fromOpenAPI, toJSONSchema } from 'holdtrue/json-schema';
import { refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const [text, whole] = [{ type: 'string' }, { type: 'integer' }];
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const api = (schemas, openapi = '3.0.3') => ({ openapi, paths: {}, components: { schemas } });

/** The values that the schema `It` accepts, in both engines and after an export to each target. */
function accepted(document, values, options) {
  const validator = fromOpenAPI(document, 'It', options);
  const valid = values.filter(validator);
  const s = schema(validator);
  for (let round = 0; round < 10; round++) {
    assert.equals(values.filter(s.is), valid);
    assert.equals(
      values.filter((value) => s.safeParse(value).success),
      valid,
    );
  }
  for (const target of ['openapi-3.0', 'openapi-3.1', 'draft-07']) {
    const reloaded = fromJSONSchema(toJSONSchema(validator, { target }), { draft: target });
    assert.equals(values.filter(reloaded), valid, target);
  }
  return valid;
}

describe('fromOpenAPI', () => {
  it('follows references to anywhere in the document, and to other documents', () => {
    const It = {
      type: 'array',
      items: { anyOf: [ref('It'), { $ref: '#/paths/~1a/x-id' }, { $ref: 'common.yaml#/Text' }] },
    };
    const document = { ...api({ It }), paths: { '/a': { 'x-id': whole } } };
    const schemas = { 'common.yaml': { Text: { ...text, nullable: true } } };
    assert.equals(accepted(document, [[[1, 'a', null]], [true]], { schemas }), [[[1, 'a', null]]]);
  });

  it('is not stopped by a mistake in a schema that it does not use', () => {
    for (const version of ['3.0.0', '3.1.0'])
      assert.equals(accepted(api({ It: text, A: { type: 'file' }, B: 1 }, version), ['a']), ['a']);
  });

  it('reads exclusive bounds as each version has them', () => {
    const flagged = api({ It: { minimum: 1, exclusiveMinimum: true } });
    assert.equals(accepted(flagged, [1, 2]), [2]);
    assert.equals(accepted(api({ It: { exclusiveMinimum: 1 } }, '3.1.0'), [1, 2]), [2]);
  });

  it('ignores keywords beside $ref in 3.0 only, unless asked not to', () => {
    const schemas = { It: { ...ref('Id'), maximum: 1, nullable: true }, Id: whole };
    const values = [1, 2, null];
    assert.equals(accepted(api(schemas), values), [1, 2]);
    assert.equals(accepted(api(schemas), values, { refSiblings: true }), [1, null]);
    assert.equals(accepted(api(schemas, '3.1.0'), values), [1]);
  });

  it('enforces a `const` that 3.0 should not have', () => {
    assert.equals(accepted(api({ It: { const: 1 } }), [1, 2]), [1]);
  });

  it('finds the $id and the anchors of other components in 3.1', () => {
    const schemas = {
      It: { anyOf: [{ $ref: 'urn:text' }, { $ref: '#id' }] },
      Text: { $id: 'urn:text', $ref: '#/$defs/own', $defs: { own: text } },
      Id: { $anchor: 'id', ...whole },
    };
    assert.equals(accepted(api(schemas, '3.1.1'), ['a', 1, null]), ['a', 1]);
  });

  it('reads a schema of 3.1 in the dialect that it or the document names', () => {
    const $schema = 'http://json-schema.org/draft-04/schema#';
    const It = { minimum: 1, exclusiveMinimum: true };
    assert.equals(accepted(api({ It: { $schema, ...It } }, '3.1.0'), [1, 2]), [2]);
    assert.equals(accepted({ ...api({ It }, '3.1.0'), jsonSchemaDialect: $schema }, [1, 2]), [2]);
  });

  it('gives OpenAPI’s annotations back to OpenAPI alone', () => {
    const It = { ...text, example: 'a', 'x-kind': 1, xml: { name: 'it' } };
    const validator = fromOpenAPI(api({ It }), 'It');
    assert.equals(toJSONSchema(validator, { target: 'openapi-3.0' }), It);
    assert.equals(Object.entries(toJSONSchema(validator)).slice(1), [
      ['examples', ['a']],
      ['type', 'string'],
    ]);
  });

  const pets = api({ Pets: text, Odd: 1, Bad: { items: ref('None') } });
  for (const [args, code, message] of [
    [['{}', 'A'], 'INVALID', 'Invalid OpenAPI document "{}": expected an object'],
    [[{}, 'A'], 'INVALID', 'Invalid "openapi" at #: expected "3.0.x" or "3.1.x" but got undefined'],
    [
      [{ swagger: '2.0' }, 'A'],
      'UNSUPPORTED',
      'Unsupported "swagger" at #: expected "3.0.x" or "3.1.x" but got "2.0"',
    ],
    [
      [api({}, '4.0.0'), 'A'],
      'UNSUPPORTED',
      'Unsupported "openapi" at #: expected "3.0.x" or "3.1.x" but got "4.0.0"',
    ],
    [
      [pets, 'Pet'],
      'UNRESOLVED',
      'Unresolved "schemas" at #/components: it has no "Pet"; did you mean "Pets"?',
    ],
    [
      [pets, 'constructor'],
      'UNRESOLVED',
      'Unresolved "schemas" at #/components: it has no "constructor"',
    ],
    [
      [pets, 'Odd'],
      'INVALID',
      'Invalid "schemas" at #/components: expected "Odd" to be a schema but got 1',
    ],
    [
      [pets, 'Bad'],
      'UNRESOLVED',
      'Unresolved "$ref" at #/components/schemas/Bad/items: "#/components/schemas/None" leads nowhere',
    ],
    [[pets], 'OPTION', 'Invalid name undefined: expected the name of a schema'],
    [
      [pets, 'Pets', { direction: 'in' }],
      'OPTION',
      'Invalid direction "in": expected "request" or "response"',
    ],
    [
      [pets, 'Pets', { mode: 'request' }],
      'OPTION',
      'Invalid option "mode": expected "direction" or "formats" or "refSiblings" or "schemas"',
    ],
  ]) {
    it(`refuses with ${message}`, () => {
      const error = thrownBy(() => fromOpenAPI(...args));
      assert.equals([error.code, error.message], [`E_JSON_SCHEMA_${code}`, message]);
    });
  }
});

describe('nullable', () => {
  const values = ['a', 'b', null, 1];
  for (const [It, expected] of [
    [text, ['a', 'b']],
    [{ ...text, nullable: false }, ['a', 'b']],
    [{ ...text, nullable: true }, ['a', 'b', null]],
    [{ ...text, nullable: true, enum: ['a'] }, ['a']],
    [{ ...text, nullable: true, enum: ['a', null] }, ['a', null]],
    [{ nullable: true, allOf: [ref('Text')] }, ['a', 'b', null]],
    [{ nullable: true, oneOf: [{ ...text, nullable: true }, whole] }, values],
  ]) {
    it(`in ${JSON.stringify(It)}`, () =>
      assert.equals(accepted(api({ It, Text: text }), values), expected));
  }

  it('is no keyword of 3.1', () => {
    assert.equals(accepted(api({ It: { ...text, nullable: true } }, '3.1.0'), [null]), []);
  });
});

describe('discriminator', () => {
  const Pet = { type: 'object', properties: { kind: text }, required: ['kind'] };
  const animals = {
    Pet,
    Cat: { allOf: [ref('Pet'), { properties: { lives: whole } }] },
    Dog: { allOf: [ref('Pet'), { properties: { bark: text }, required: ['bark'] }] },
  };
  const union = (more, oneOf = [ref('Cat'), ref('Dog')]) => ({
    oneOf,
    discriminator: { propertyName: 'kind', ...more },
  });
  const kinds = (document, tags) =>
    accepted(
      document,
      tags.map((kind) => ({ kind, bark: 'loud' })),
    ).map(({ kind }) => kind);

  for (const version of ['3.0.3', '3.1.0']) {
    it(`chooses by name a branch that others overlap, in ${version}`, () => {
      const document = api({ ...animals, It: union() }, version);
      assert.equals(kinds(document, ['Cat', 'Dog', 'Pet', 'cat']), ['Cat', 'Dog']);
      assert.equals(accepted(document, [{ kind: 'Dog' }, {}, 'Cat', null]), []);
    });
  }

  it('takes a mapping to references and to names, in place of the name', () => {
    const It = union({ mapping: { dog: ref('Dog').$ref, hound: 'Dog' } });
    const tags = ['Cat', 'Dog', 'dog', 'hound'];
    assert.equals(kinds(api({ ...animals, It }), tags), ['Cat', 'dog', 'hound']);
  });

  it('takes the values that a branch alone declares', () => {
    const declaring = (...values) => ({ properties: { kind: { enum: values } } });
    const own = { Cat: declaring('cat', 'kitten'), It: union({}, [ref('Cat'), declaring('dog')]) };
    assert.equals(kinds(api(own), ['Cat', 'cat', 'kitten', 'dog']), ['cat', 'kitten', 'dog']);
    const shared = { ...animals, Pet: declaring('Cat', 'Dog', 'Eel'), It: union() };
    assert.equals(kinds(api(shared), ['Cat', 'Dog', 'Eel']), ['Cat', 'Dog']);
  });

  it('works with anyOf, and beside null', () => {
    const { oneOf, discriminator } = union();
    const values = [null, { kind: 'Cat' }, { kind: 'Dog' }];
    const nullable = api({ ...animals, It: { anyOf: oneOf, discriminator, nullable: true } });
    assert.equals(accepted(nullable, values), values.slice(0, 2));
    const withNull = api({ ...animals, It: union({}, [...oneOf, { type: 'null' }]) }, '3.1.0');
    assert.equals(accepted(withNull, values), values.slice(0, 2));
  });

  it('leaves a union as it is if it cannot tell the branches apart', () => {
    const It = union({}, [{ required: ['a'] }, { required: ['b'] }]);
    assert.equals(accepted(api({ It }), [{ a: 1 }, { a: 1, b: 1 }]), [{ a: 1 }]);
  });

  it('asks nothing of a parent that has no union', () => {
    const It = { ...Pet, discriminator: { propertyName: 'kind' } };
    assert.equals(kinds(api({ It }), ['Eel']), ['Eel']);
  });

  const pet = () => schema(fromOpenAPI(api({ ...animals, It: union() }), 'It'));

  it('reports inside the chosen branch, or at the tag', () => {
    refuses(() => pet()({ kind: 'Dog' }), 'Missing property "bark"');
    refuses(() => pet()({}), 'Missing property "kind"');
    refuses(
      () => pet()({ kind: 'Eel' }),
      'Expected property "kind" to be "Cat" or "Dog" but got "Eel"',
    );
  });

  it('holds a writer to the branch of its tag', () => {
    const data = { kind: 'Cat', lives: 9 };
    const writer = pet().write(data);
    refuses(
      () => (writer.lives = 'many'),
      'Expected property "lives" to be integer but got "many"',
    );
    assert.equals(thrownBy(() => (writer.kind = 'Dog')).code, 'E_SCHEMA');
    transaction(writer, () => Object.assign(writer, { kind: 'Dog', bark: 'loud' }));
    writer.lives = 'many';
    refuses(() => (writer.bark = 1), 'Expected property "bark" to be string but got 1');
    assert.equals(data, { kind: 'Dog', lives: 'many', bark: 'loud' });
  });

  it('is refused if it is malformed, or maps to nothing', () => {
    const codeOf = (It) => thrownBy(() => fromOpenAPI(api({ ...animals, It }), 'It')).code;
    assert.equals(codeOf({ discriminator: 'kind' }), 'E_JSON_SCHEMA_INVALID');
    assert.equals(codeOf(union({ mapping: { a: ref('Eel').$ref } })), 'E_JSON_SCHEMA_UNRESOLVED');
  });
});

describe('readOnly and writeOnly', () => {
  const properties = { id: ref('Id'), pin: { ...text, writeOnly: true } };
  const Id = { ...whole, readOnly: true, default: 1 };
  const required = ['id', 'pin'];
  const [both, request, response] = [{ id: 1, pin: 'a' }, { pin: 'a' }, { id: 1 }];

  for (const [where, schemas] of [
    ['beside them', { It: { properties, required } }],
    ['in a later member of allOf', { It: { allOf: [ref('A'), { required }] }, A: { properties } }],
    ['in what they extend', { It: { allOf: [ref('A')], properties }, A: { required } }],
    ['in a branch', { It: { properties, anyOf: [{ required }, text] } }],
  ]) {
    it(`bar a property in one direction, which is required ${where}`, () => {
      const document = api({ ...schemas, Id });
      const only = (direction) =>
        [both, request, response, {}].filter(fromOpenAPI(document, 'It', { direction }));
      assert.equals([only(), only('request'), only('response')], [[both], [request], [response]]);
      assert.equals(accepted(document, [both, request], { direction: 'request' }), [request]);
    });
  }

  it('are found through a nullable reference, as a default is', () => {
    const It = { properties: { id: { nullable: true, allOf: [ref('Id')] } } };
    const document = api({ It, Id });
    assert.equals(accepted(document, [{}, response], { direction: 'request' }), [{}]);
    assert.equals(schema(fromOpenAPI(document, 'It')).parse({}), { id: 1 });
  });

  it('leave a shared schema as it is where nothing bars its keys', () => {
    const It = { properties: { a: { allOf: [ref('A')], properties }, b: ref('A') } };
    const document = api({ It, Id, A: { required } });
    const values = [{ a: request }, { b: request }, { b: both }];
    assert.equals(accepted(document, values, { direction: 'request' }), [values[0], values[2]]);
  });

  it('name the direction, and fill in no barred default', () => {
    const It = { type: 'array', items: { properties } };
    const s = schema(fromOpenAPI(api({ It, Id }), 'It', { direction: 'request' }));
    refuses(() => s([both]), 'Expected property "[0].id" to be absent from a request but got 1');
    assert.equals(s.parse([{}]), [{}]);
  });
});
