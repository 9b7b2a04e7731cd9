import { pick, schema, walk } from 'holdtrue';
import { fromJSONSchema } from 'holdtrue/json-schema';
import { behaves, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

const load = (document) => schema(fromJSONSchema(document));
const issuesOf = (document, value) =>
  load(document)
    .check(value)
    .map(({ code, path }) => [code, ...path]);
const closed = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});
const [text, whole] = [{ type: 'string' }, { type: 'integer' }];

describe('a validator from JSON Schema', () => {
  behaves(
    'string with length >= 2 and <= 2',
    fromJSONSchema({ ...text, minLength: 2, maxLength: 2 }),
    {
      accepts: ['ab', '💡💡'],
      rejects: [
        ['💡', undefined, 'STRING_TOO_SHORT'],
        ['abc', undefined, 'STRING_TOO_LONG'],
      ],
    },
  );

  behaves(
    'one(string, integer >= 1)',
    fromJSONSchema({ type: ['integer', 'string'], minimum: 1 }),
    {
      accepts: ['', 1],
      rejects: [
        [null, 'Expected one(string, integer >= 1) but got null'],
        [0, 'Expected integer >= 1 but got 0', 'NUMBER_TOO_SMALL'],
      ],
    },
  );

  behaves('one(number >= 1, any other type)', fromJSONSchema({ minimum: 1 }), {
    accepts: [1, 'a', null, []],
    rejects: [[NaN, 'Expected number >= 1 but got NaN']],
  });

  behaves(
    'exactly one(integer, number >= 2)',
    fromJSONSchema({ oneOf: [whole, { type: 'number', minimum: 2 }] }),
    {
      accepts: [1, 2.5],
      rejects: [
        [2, 'Expected only one of integer and number >= 2 but got 2', 'NOT_ALLOWED'],
        ['a', 'Expected exactly one(integer, number >= 2) but got "a"', 'NO_MATCH'],
      ],
    },
  );

  behaves('{"a":[1]} or 0', fromJSONSchema({ enum: [{ a: [1] }, 0] }), {
    accepts: [{ a: [1] }, -0],
    rejects: [[{ a: [true] }, undefined, 'ENUM_MISMATCH']],
  });

  behaves(
    'array containing at least 1 of string',
    fromJSONSchema({ type: 'array', contains: text }),
    {
      accepts: [[1, 'a']],
      rejects: [[[1], undefined, 'NO_MATCH']],
    },
  );

  behaves('nothing', fromJSONSchema(false), { rejects: [[1, undefined, 'NOT_ALLOWED']] });

  it('reports what each keyword finds, once', () => {
    const document = {
      ...closed({ a: text, b: whole }),
      patternProperties: { '^x': whole },
      allOf: [{ required: ['a'] }],
      dependentRequired: { b: ['c'] },
    };
    assert.equals(issuesOf(document, { b: 1.5, x1: 'a', y: 1 }), [
      ['MISSING_REQUIRED', 'a'],
      ['NOT_INTEGER', 'b'],
      ['INVALID_TYPE', 'x1'],
      ['ADDITIONAL_PROPERTY', 'y'],
      ['MISSING_REQUIRED', 'c'],
    ]);
  });

  it('takes names of properties as text, also the declared ones', () => {
    assert.equals(issuesOf({ propertyNames: whole }, { 1: 1 }), [['INVALID_KEY', '1']]);
    const document = { properties: { long: true }, propertyNames: { maxLength: 1 } };
    assert.equals(issuesOf(document, { long: 1 }), [['INVALID_KEY', 'long']]);
  });

  it('requires a key whose schema accepts anything', () => {
    for (const a of [true, { description: 'A' }, { $ref: '#/$defs/a' }, { anyOf: [true, text] }]) {
      const document = { $defs: { a: true }, ...closed({ a }) };
      assert.equals(issuesOf(document, {}), [['MISSING_REQUIRED', 'a']]);
    }
  });

  it('reports a key that no applied subschema evaluates', () => {
    const anyOf = [{ properties: { a: text } }, { properties: { b: text } }];
    assert.equals(issuesOf({ anyOf, unevaluatedProperties: false }, { a: 'a', b: 1 }), [
      ['ADDITIONAL_PROPERTY', 'b'],
    ]);
  });

  it('keeps text of the document out of generated code', () => {
    const key = '"]);throw 1//\u2028${a}`';
    const document = {
      properties: { [key]: { const: key } },
      patternProperties: { '/"\n': false },
      dependentRequired: { [key]: ['__proto__'] },
    };
    const valid = { [key]: key, ['__proto__']: 1 };
    const s = warm(fromJSONSchema(document), valid);
    assert.equals([valid, { [key]: key }, { '/"\n': 1 }].map(s.is), [true, false, false]);
  });

  it('refuses cyclic data under a recursive schema', () => {
    const list = [];
    list.push(list);
    assert.equals(load({ items: { $ref: '#' } }).check(list)[0].code, 'TOO_DEEP');
  });

  it('can be walked and derived from', () => {
    const person = fromJSONSchema(closed({ name: { ...text, description: 'Name' }, age: whole }));
    const notes = [];
    walk(person, (_, visit) => void notes.push([...visit.path, visit.notes.description]));
    assert.equals(notes, [[undefined], ['name', 'Name'], ['age', undefined]]);
    assert.equals(String(pick(person, ['age'])), '{age:integer}');
  });
});

describe('a union from JSON Schema', () => {
  it('finds the tag of branches that leave the type to their parent', () => {
    const branch = (kind, size) => ({
      properties: { kind: { const: kind }, size },
      required: ['kind'],
    });
    const document = { type: 'object', oneOf: [branch('a', text), branch('b', whole)] };
    assert.equals(issuesOf(document, { kind: 'b', size: '' }), [['INVALID_TYPE', 'size']]);
    assert.equals(issuesOf(document, { kind: 'c' }), [['ENUM_MISMATCH', 'kind']]);
  });

  it('reports inside the only branch of the right type or shape', () => {
    const anyOf = [text, closed({ a: whole }), closed({ b: whole })];
    assert.equals(issuesOf({ anyOf }, { b: 1.5 }), [['NOT_INTEGER', 'b']]);
  });

  it('lists only the nearest branches', () => {
    const anyOf = Array.from({ length: 300 }, (_, i) =>
      closed({ [`a${i}`]: text, [`b${i}`]: text }),
    );
    const [issue, ...others] = load({ anyOf }).check({ a299: '' });
    assert.equals([issue.code, others, issue.branches.length], ['NO_MATCH', [], 5]);
    assert.equals(issue.branches[0][0].message, 'Missing property "b299"');
    assert.equals(issue.expected.length, 201);
  });

  it('explains a failure deep in a recursion whose branches all recur', () => {
    const branch = (key) => ({ properties: { next: { $ref: '#' }, [key]: text }, type: 'object' });
    const value = Array.from({ length: 60 }).reduce((next) => ({ next }), 1);
    const issues = load({ anyOf: ['a', 'b', 'c'].map(branch) }).check(value);
    assert.equals(issues.length, 1);
    assert.less(JSON.stringify(issues).length, 10_000);
  });

  it('names definitions, and does not spell them out', () => {
    const $defs = { Point: closed({ x: whole }), Id: whole };
    const anyOf = [{ $ref: '#/$defs/Point' }, { $ref: '#/$defs/Id' }];
    assert.equals(String(fromJSONSchema({ $defs, anyOf })), 'one(Point, integer)');
  });
});

describe('parsing by JSON Schema', () => {
  const port = { ...whole, default: 80 };

  it('fills in defaults, also of required keys and through references', () => {
    const server = { ...closed({ port: { $ref: '#/$defs/port' } }), default: {} };
    const s = load({ $defs: { port }, properties: { server } });
    assert.equals(s.parse({}), { server: { port: 80 } });
    assert.isFalse(s.is({ server: {} }));
  });

  it('gives a fresh default each time, and leaves the input alone', () => {
    const s = load({ properties: { tags: { default: [] } } });
    const input = {};
    s.parse(input).tags.push(1);
    assert.equals([s.parse(input), input], [{ tags: [] }, {}]);
  });

  it('fills in the default of the whole', () => assert.equals(load(port).parse(undefined), 80));

  it('passes over a default that its own schema refuses', () => {
    assert.equals(load({ properties: { a: { ...text, default: null } } }).parse({}), {});
  });

  it('stops at a default that contains itself', () => {
    const s = load({ properties: { next: { $ref: '#', default: {} } } });
    assert.equals(s.parse({}), { next: {} });
  });

  it('takes defaults from the branch that applies', () => {
    const s = load({ if: { required: ['tls'] }, else: { properties: { port } } });
    assert.equals([s.parse({}), s.parse({ tls: 1 })], [{ port: 80 }, { tls: 1 }]);
  });

  it('goes without defaults that would make valid input invalid', () => {
    assert.equals(load({ properties: { port }, maxProperties: 1 }).parse({ a: 1 }), { a: 1 });
  });

  it('strips and coerces when asked to', () => {
    const properties = { a: { type: ['integer', 'boolean'] } };
    for (const keyword of ['additionalProperties', 'unevaluatedProperties']) {
      const s = load({ properties, patternProperties: { '^x': whole }, [keyword]: false });
      const options = { strip: true, coerce: true };
      assert.equals(s.parse({ a: 'true', x: '1', y: 1 }, options), { a: true, x: 1 });
    }
  });
});
