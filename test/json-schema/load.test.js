import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { schema } from 'holdtrue';
import { fromJSONSchema } from 'holdtrue/json-schema';
import { thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const DRAFT_07 = 'http://json-schema.org/draft-07/schema#';
const ref = (name) => ({ $ref: `#/$defs/${name}` });

function verdicts(document, values, options) {
  return values.map(fromJSONSchema(document, options));
}

function refusal(document, options) {
  const { code, keyword, location } = thrownBy(() => fromJSONSchema(document, options));
  return [code.replace('E_JSON_SCHEMA_', ''), keyword, location];
}

describe('fromJSONSchema refuses at load', () => {
  const malformed = [
    ['minLength', -1],
    ['maxItems', 1.5],
    ['multipleOf', 0],
    ['exclusiveMinimum', true],
    ['pattern', '('],
    ['patternProperties', { '[': true }],
    ['type', 'text'],
    ['type', []],
    ['required', true],
    ['enum', 'a'],
    ['anyOf', []],
    ['properties', { a: 'string' }],
    ['items', [true]],
    ['dependentRequired', { a: 'b' }],
    ['$ref', 1],
    ['$ref', '#/%'],
    ['$id', '#name'],
    ['$anchor', '1st'],
  ];
  for (const [keyword, value] of malformed) {
    it(`${keyword}: ${JSON.stringify(value)}, even in a definition that nothing uses`, () => {
      const document = { $defs: { 'a/b': { [keyword]: value } } };
      assert.equals(refusal(document), ['INVALID', keyword, '#/$defs/a~1b']);
    });
  }

  it('with a TypeError that says what was expected', () => {
    const error = thrownBy(() => fromJSONSchema({ properties: { a: { minLength: -1 } } }));
    assert.equals(
      `${error}`,
      'TypeError: Invalid "minLength" at #/properties/a: expected an integer >= 0 but got -1',
    );
  });

  it('what is no schema', () => {
    for (const document of [undefined, null, '{}', [], schema({})])
      assert.equals(refusal(document), ['INVALID', undefined, '#']);
  });

  it('a reference that leads nowhere', () => {
    for (const $ref of ['#/$defs/a', '#a', 'other.json', '#/constructor'])
      assert.equals(refusal({ items: { $ref } }), ['UNRESOLVED', '$ref', '#/items']);
  });

  it('a reference to what is no schema, or to two schemas', () => {
    assert.equals(refusal({ title: 'a', $ref: '#/title' }), ['INVALID', '$ref', '#']);
    const $defs = { a: { $anchor: 'x' }, b: { $anchor: 'x', type: 'null' } };
    assert.equals(refusal({ $defs, $ref: '#x' }), ['INVALID', '$ref', '#']);
  });

  it('a loop that consumes no data', () => {
    assert.equals(refusal({ $ref: '#' }), ['INVALID', '$ref', '#']);
    const $defs = { a: { anyOf: [true, ref('b')] }, b: { not: ref('a') } };
    assert.equals(refusal({ $defs }), ['INVALID', '$ref', '#/$defs/a/anyOf/1']);
    const cyclic = { allOf: [] };
    cyclic.allOf.push(cyclic);
    assert.equals(refusal(cyclic), ['INVALID', '$ref', '#']);
  });

  it('a mistake in another document, by its URI', () => {
    const schemas = { 'a.json': { items: { minimum: '1' } }, 'unused.json': { minimum: '1' } };
    assert.equals(refusal({ $ref: 'a.json' }, { schemas }), [
      'INVALID',
      'minimum',
      'a.json#/items',
    ]);
  });

  it('another draft, unless the caller names one to read it as', () => {
    const document = { $schema: 'http://json-schema.org/draft-03/schema#', type: 'null' };
    assert.equals(refusal(document), ['UNSUPPORTED', '$schema', '#']);
    assert.equals(verdicts(document, [null, 1], { draft: 'draft-07' }), [true, false]);
    assert.equals(refusal({ $recursiveRef: '#' }), ['UNSUPPORTED', '$recursiveRef', '#']);
  });

  it('a vocabulary that is required and unknown', () => {
    const $schema = 'https://json-schema.org/draft/2020-12/schema';
    const schemas = { 'urn:meta': { $schema, $vocabulary: { 'urn:custom': true } } };
    assert.equals(refusal({ $schema: 'urn:meta' }, { schemas }), ['UNSUPPORTED', '$schema', '#']);
  });

  it('a format of the drafts that it cannot assert', () => {
    const document = { format: 'idn-email' };
    assert.equals(refusal(document, { formats: true }), ['UNSUPPORTED', 'format', '#']);
    assert.isTrue(fromJSONSchema(document)('anything'));
  });

  it('bad options', () => {
    const bad = [null, { draft: 7 }, { formats: 1 }, { schemas: new Map() }, { schemas: { a: 1 } }];
    for (const options of bad) assert.equals(refusal({}, options)[0], 'OPTION');
  });
});

describe('fromJSONSchema reads', () => {
  it('the draft from $schema, and lets the option overrule it', () => {
    const document = { $schema: DRAFT_07, $defs: { a: true }, ...ref('a'), type: 'null' };
    assert.isTrue(fromJSONSchema(document)(1));
    assert.isFalse(fromJSONSchema(document, { draft: 'draft-2020-12' })(1));
  });

  it('each document in its own draft', () => {
    const schemas = { 'pair.json': { $schema: DRAFT_07, items: [true], additionalItems: false } };
    assert.equals(verdicts({ $ref: 'pair.json' }, [[1], [1, 2]], { schemas }), [true, false]);
  });

  it('references by a relative URI and by an $id within another document', () => {
    const schemas = {
      'https://example.com/a/b.json': { $ref: '../id' },
      'bundle.json': { $defs: { id: { $id: 'https://example.com/id', type: 'integer' } } },
    };
    const document = { $id: 'https://example.com/a/', $ref: 'b.json' };
    assert.equals(verdicts(document, [1, 'a'], { schemas }), [true, false]);
  });

  it('$dynamicRef by the outermost anchor on the way', () => {
    const list = { $defs: { item: { $dynamicAnchor: 'item' } }, items: { $dynamicRef: '#item' } };
    const document = { $defs: { item: { $dynamicAnchor: 'item', type: 'null' } }, $ref: 'list' };
    assert.equals(verdicts(document, [[null], [1]], { schemas: { list } }), [true, false]);
  });

  it('the meta-schema of 2020-12, if it is handed in', () => {
    const { resolve } = createRequire(import.meta.url);
    const parts = 'core applicator unevaluated validation meta-data format-annotation content';
    const documents = ['schema', ...parts.split(' ').map((name) => `meta/${name}`)].map((name) =>
      JSON.parse(readFileSync(resolve(`ajv/dist/refs/json-schema-2020-12/${name}.json`), 'utf8')),
    );
    const schemas = Object.fromEntries(documents.map((each) => [each.$id, each]));
    const values = [...documents, { items: { minLength: -1 } }];
    assert.equals(verdicts({ $ref: documents[0].$id }, values, { schemas }), [
      ...documents.map(() => true),
      false,
    ]);
  });

  it('a document that contains itself, as a dereferenced one does', () => {
    const list = { type: 'array' };
    list.items = list;
    assert.equals(verdicts(list, [[[[]]], [[1]]]), [true, false]);
  });

  it('a document once, so that changing it later changes nothing', () => {
    const document = { enum: [{ a: 1 }] };
    const validator = fromJSONSchema(document);
    document.enum[0].a = 2;
    assert.isTrue(validator({ a: 1 }));
  });

  it('a pattern that only the syntax without Unicode mode allows', () => {
    assert.equals(verdicts({ pattern: '^\\_$' }, ['_', 'a']), [true, false]);
  });

  it('a chain of thousands of definitions', () => {
    const link = (_, i) => [`d${i}`, { type: 'object', properties: { next: ref(`d${i + 1}`) } }];
    const $defs = { ...Object.fromEntries(Array.from({ length: 3000 }, link)), d3000: false };
    const values = [{ next: { next: {} } }, { next: { next: 1 } }];
    assert.equals(verdicts({ $defs, ...ref('d0') }, values), [true, false]);
  });
});

describe('fromJSONSchema with formats', () => {
  const examples = {
    'date-time': ['2024-02-29T12:00:00Z', '2023-02-29T12:00:00Z'],
    email: ['ada@example.com', 'ada'],
    uri: ['http://[::1]:80/a?b#c', '/a'],
    'uri-reference': ['../a', 'a b'],
    iri: ['https://example.com/ü', 'ü'],
    'iri-reference': ['ü#ü', '#a#b'],
    'uri-template': ['/a/{b,c*}', '/a/{b'],
    'json-pointer': ['/a~1b', '/a~b'],
    'relative-json-pointer': ['1/a', '01/a'],
    regex: ['^a+', '('],
  };
  for (const [format, values] of Object.entries(examples)) {
    it(`asserts ${format} for strings, and only if asked to`, () => {
      assert.equals(verdicts({ format }, [...values, 1], { formats: true }), [true, false, true]);
      assert.equals(verdicts({ format }, values), [true, true]);
    });
  }

  it('takes a format that no draft defines as an annotation', () => {
    assert.isTrue(fromJSONSchema({ format: 'color' }, { formats: true })('x'));
  });
});
