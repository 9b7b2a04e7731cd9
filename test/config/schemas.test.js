import {
  boolean,
  integer,
  literal,
  object,
  one,
  opt,
  string,
  validator,
  withDefault,
} from 'holdtrue';
import { fromJSONSchema } from 'holdtrue/json-schema';
import { fromLIVR } from 'holdtrue/livr';
import { data, places, report } from './folder.js';
import { assert } from '../support/referee.js';

describe('loadConfig: a union that is left out', () => {
  const tls = one({ on: withDefault(literal(false), false) }, { on: literal(true), cert: string });

  it('takes the branch that needs no key', () => {
    assert.equals(data({ tls }, {}), { tls: { on: false } });
    assert.equals(data({ a: { b: one({ path: string }, { tls }) } }, {}), {
      a: { b: { tls: { on: false } } },
    });
  });

  it('switches to the other branch, and back', () => {
    assert.equals(data({ tls }, {}, { env: { TLS_ON: 'yes', TLS_CERT: 'c' } }).tls, {
      on: true,
      cert: 'c',
    });
    assert.equals(
      data({ tls }, { 'a.yaml': 'tls: { on: true, cert: c }' }, { env: { TLS_ON: 'no' } }).tls,
      { on: false },
    );
  });

  it('is missing if each branch needs a key, or one is no object', () => {
    for (const a of [one({ b: string }, { c: string }), one(boolean, { b: opt(string) })]) {
      assert.match(report({ a }, {})[0], /^Missing property "a"\./);
    }
  });
});

describe('loadConfig: a loaded JSON Schema', () => {
  const holding = (a, more) => fromJSONSchema({ type: 'object', properties: { a }, ...more });
  const section = { type: 'object', properties: { b: { type: 'integer', default: 1 } } };

  for (const a of [
    { type: ['object', 'string', 'null'] },
    { oneOf: [{ type: 'null' }, section] },
    { properties: { b: {} } },
    { enum: [null, [1]] },
    { not: { type: 'string' } },
    true,
  ]) {
    it(`reads a blank key as null for ${JSON.stringify(a)}`, () => {
      for (const more of [{}, { required: ['a'] }])
        assert.equals(data(holding(a, more), { 'a.yaml': 'a:' }), { a: null });
    });
  }

  it('asks every level above a blank key whether it may be null', () => {
    const section = { type: 'object', properties: { b: { type: 'string' } } };
    const outer = { type: 'object', properties: { a: section } };
    const files = { 'a.yaml': 'a:\n  b:' };
    assert.equals(data(fromJSONSchema({ anyOf: [outer, {}] }), files), { a: { b: null } });
    assert.equals(data(fromJSONSchema({ allOf: [outer, { required: ['a'] }] }), files), { a: {} });
  });

  it('takes a blank key as unset where any part forbids null', () => {
    for (const spec of [
      holding({ allOf: [{ minLength: 1 }, { type: 'string' }] }),
      fromJSONSchema({ type: 'object', patternProperties: { '^a': { type: 'string' } } }),
    ]) {
      assert.equals(data(spec, { 'a.yaml': 'a:' }), {});
    }
  });

  for (const a of [
    { anyOf: [{ type: 'string' }, section] },
    { oneOf: [section, { type: 'array' }] },
    { ...section, type: ['string', 'object'] },
  ]) {
    it(`invents no object for ${JSON.stringify(a)}`, () => {
      assert.equals(places(holding(a, { required: ['a'] }), {}), [['MISSING_REQUIRED', undefined]]);
    });
  }

  it('passes over a default that is invalid, or that would spoil the value', () => {
    const files = { 'a.json': '{ "a": { "c": 2 } }' };
    assert.equals(data(holding({ ...section, default: { b: 'x' } }), files), { a: { b: 1, c: 2 } });
    assert.equals(data(holding({ type: 'object', maxProperties: 1, default: { b: 1 } }), files), {
      a: { c: 2 },
    });
  });

  it('merges over a default that is valid', () => {
    const spec = holding({ ...section, required: ['c'], default: { c: 3 } });
    assert.equals(data(spec, {}, { env: { A_B: '2' } }), { a: { b: 2, c: 3 } });
  });

  for (const [a, text, expected] of [
    [{ anyOf: [{ type: 'boolean' }, { type: 'integer' }] }, '1', 1],
    [{ type: ['boolean', 'integer'] }, '1', 1],
    [{ type: ['integer', 'string'] }, '007', '007'],
    [{ type: ['integer', 'null'] }, 'null', null],
    [{ type: ['integer', 'array'], items: { type: 'integer' } }, '1,2', [1, 2]],
    [{ type: 'array', items: { type: 'integer' }, uniqueItems: true }, '1,2', [1, 2]],
    [{ properties: { b: {} } }, 'text', 'text'],
    [{ enum: [1, 'a'] }, '1', 1],
  ]) {
    it(`reads the variable ${text} for ${JSON.stringify(a)}`, () => {
      assert.equals(data(holding(a), {}, { env: { A: text } }), { a: expected });
    });
  }

  it('reads the tag of a union from a variable, and drops the keys of the old branch', () => {
    const branch = (v, key) => ({
      properties: { v: { const: v }, [key]: { type: 'integer' } },
      required: ['v'],
      additionalProperties: false,
    });
    const spec = holding({ type: 'object', oneOf: [branch(1, 'b'), branch(2, 'c')] });
    assert.equals(data(spec, { 'a.yaml': 'a: { v: 1, b: 1 }' }, { env: { A_V: '2', A_C: '3' } }), {
      a: { v: 2, c: 3 },
    });
  });

  it('ignores $schema beside patternProperties', () => {
    const spec = fromJSONSchema({
      type: 'object',
      patternProperties: { '^x': {} },
      additionalProperties: false,
    });
    assert.equals(data(spec, { 'a.json': '{ "$schema": "s", "x": 1 }' }), { x: 1 });
  });
});

describe('loadConfig: LIVR rules', () => {
  const spec = fromLIVR({
    port: ['required', 'positive_integer'],
    ids: ['not_empty_list', { list_of: 'integer' }],
    db: { nested_object: { host: 'string', pool: { default: 4 } } },
    note: 'string',
  });

  it('reads lists, sections and blank keys', () => {
    const env = { PORT: '80', IDS: '1,2', IDS_1: '3', DB: '{"host":"h"}' };
    assert.equals(data(spec, { 'a.yaml': 'note:' }, { env }), {
      port: 80,
      ids: [1, 3],
      db: { host: 'h', pool: 4 },
      note: null,
    });
    assert.equals(data(spec, {}, { env: { PORT: '1', IDS: '1,2' } }).ids, [1, 2]);
  });
});

describe('loadConfig: a custom test', () => {
  it('gets null for a blank key only if it accepts that', () => {
    const spec = {
      a: validator((value) => value === null),
      b: withDefault((text) => text.length > 0, 'b'),
    };
    assert.equals(data(spec, { 'a.yaml': 'a:\nb:' }), { a: null, b: 'b' });
  });
});

describe('loadConfig: rare syntax', () => {
  it('reads an anchor on a YAML key, and an alias as a key', () => {
    const files = { 'a.yaml': '&k name: 1\nother: *k\nin: { *k : 2 }' };
    assert.equals(data(object.any, files), { name: 1, other: 'name', in: { name: 2 } });
  });

  it('says that the anchor is on a key, where a map was meant', () => {
    assert.equals(report(object.any, { 'a.yaml': 'a:\n  &base b: 1\nc:\n  <<: *base' }), [
      'a.yaml:4: Invalid YAML: "<<" takes a map, but the anchor is on a key. Put the anchor on the line before that key',
    ]);
  });

  it('refuses another version of YAML', () => {
    assert.equals(data({ a: integer }, { 'a.yaml': '%YAML 1.2\n---\na: 1' }), { a: 1 });
    assert.equals(report(object.any, { 'a.yaml': '# old\n%YAML 1.1\n---\na: 1:30' }), [
      'a.yaml:2: Invalid YAML: the file asks for YAML 1.1, and only YAML 1.2 is read. Check its booleans and numbers, and remove the %YAML line',
    ]);
  });

  for (const statement of ['a.c = 2', '"a".c = [', '[a]', '[a.c]', '[[a.c]]', 'a.b = 2']) {
    it(`says that ${statement} extends an inline table of TOML`, () => {
      assert.equals(report(object.any, { 'a.toml': `a = { b = 1 }\n${statement}` }), [
        'a.toml:2: Invalid TOML: the inline table on line 1 cannot be extended. Add the key within its braces, or write it as a [table]',
      ]);
    });
  }

  it('still calls a second inline table a duplicate', () => {
    assert.equals(report(object.any, { 'a.toml': 'a = { b = 1 }\na = { c = 1 }' }), [
      'a.toml:2: Duplicate key "a"',
    ]);
  });
});
