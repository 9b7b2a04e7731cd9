import * as h from 'holdtrue';
import { uuid } from 'holdtrue/formats';
import { fromOpenAPI, toJSONSchema, toOpenAPIComponents } from 'holdtrue/json-schema';
import { thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const schemasOf = (specs, options) => toOpenAPIComponents(specs, options).schemas;

const circle = h.object({ kind: h.literal('circle'), radius: h.number.above(0) });
const box = h.object({ kind: h.literal('square', 'cube'), side: h.number });
const shape = h.one(circle, box);
const tree = h.object({ shape: h.nullable(shape), kids: h.array(h.lazy(() => tree)) });

describe('a tagged union', () => {
  for (const target of ['openapi-3.0', 'openapi-3.1']) {
    it(`has a discriminator in ${target}`, () => {
      assert.equals(toJSONSchema(shape, { target }), {
        type: 'object',
        oneOf: [toJSONSchema(circle, { target }), toJSONSchema(box, { target })],
        discriminator: { propertyName: 'kind' },
      });
    });
  }

  it('keeps its other branches outside of the discriminator', () => {
    const target = 'openapi-3.0';
    assert.equals(toJSONSchema(h.one(circle, h.string, box), { target }), {
      anyOf: [toJSONSchema(shape, { target }), { type: 'string' }],
    });
  });

  it('has none in JSON Schema, for tags that are no text, or where parse coerces', () => {
    const numbered = h.one({ v: h.literal(1) }, { v: h.literal(2) });
    for (const document of [
      toJSONSchema(shape),
      toJSONSchema(numbered, { target: 'openapi-3.0' }),
      toJSONSchema(h.coerce(shape), { target: 'openapi-3.0', io: 'input' }),
    ])
      assert.equals([document.anyOf.length, document.discriminator], [2, undefined]);
  });
});

describe('toOpenAPIComponents', () => {
  it('refers to a named validator wherever it occurs, also in itself', () => {
    const { Tree, ...others } = schemasOf({ Tree: h.schema(tree), Shape: shape });
    assert.equals(Tree.properties.kids.items, ref('Tree'));
    assert.equals(Tree.properties.shape.anyOf[0], ref('Shape'));
    assert.equals(Object.keys(others), ['Shape', 'Shape_circle', 'Shape_square']);
  });

  it('maps each tag to a component', () => {
    const [Circle, Box] = [ref('Circle'), ref('Shape_square')];
    assert.equals(schemasOf({ Shape: shape, Circle: circle }).Shape, {
      type: 'object',
      oneOf: [Circle, Box],
      discriminator: {
        propertyName: 'kind',
        mapping: { circle: Circle.$ref, square: Box.$ref, cube: Box.$ref },
      },
    });
  });

  it('maps a tag to the component that a lazy branch stands for', () => {
    const schemas = schemasOf({
      Shape: h.one(
        h.lazy(() => circle),
        box,
      ),
      Circle: circle,
      Box: box,
    });
    assert.equals(Object.keys(schemas), ['Shape', 'Circle', 'Box']);
    assert.equals(schemas.Shape.discriminator.mapping.circle, ref('Circle').$ref);
  });

  it('makes a component of what `lazy` leads to, under a name that is free', () => {
    const list = h.meta({ next: h.opt(h.lazy(() => list)) }, { label: 'List' });
    const schemas = schemasOf({ Page: { list }, List: h.string, Forest: h.array(tree) });
    assert.equals(schemas.Page.properties.list.properties.next, ref('List2'));
    assert.equals(schemas.List, { type: 'string' });
    assert.equals(schemas.Forest.items.properties.kids.items, ref('Forest2'));
  });

  it('does not give every string the name of one', () => {
    const level = h.literal('low', 'high');
    const { Row } = schemasOf({
      Name: h.string,
      Id: uuid,
      Level: level,
      Row: { a: h.string, b: uuid, level },
    });
    assert.equals(Row.properties, {
      a: { type: 'string' },
      b: { type: 'string', format: 'uuid' },
      level: ref('Level'),
    });
  });

  it('makes a second name a reference to the first', () => {
    assert.equals(schemasOf({ A: circle, B: circle }).B, ref('A'));
  });

  it('keeps the options of each schema to itself', () => {
    const page = h.object({ n: h.integer });
    const schemas = schemasOf(
      { Page: page, Query: h.schema({ page }, { coerce: true }) },
      { io: 'input' },
    );
    assert.equals(schemas.Page.properties.n, { type: 'integer' });
    assert.equals(schemas.Query.properties.page, ref('Page2'));
    assert.equals(schemas.Page2.properties.n, { anyOf: [{ type: 'integer' }, { type: 'string' }] });
  });

  for (const [target, openapi] of [
    ['openapi-3.0', '3.0.3'],
    ['openapi-3.1', '3.1.0'],
  ]) {
    it(`gives ${target} that reloads, and then exports as it did`, () => {
      const components = toOpenAPIComponents({ Tree: tree, Shape: shape }, { target });
      const loaded = fromOpenAPI({ openapi, components }, 'Tree');
      const shapes = [
        null,
        { kind: 'cube', side: 1 },
        { kind: 'circle', radius: 0 },
        { kind: 'a' },
      ];
      const trees = shapes.map((each) => ({ shape: null, kids: [{ shape: each, kids: [] }] }));
      assert.equals(trees.map(loaded), [true, true, false, false]);
      assert.equals(toOpenAPIComponents({ Tree: loaded }, { target }), components);
    });
  }

  it('names the component in which something cannot be said', () => {
    const { message } = thrownBy(() => schemasOf({ Row: { at: h.date } }));
    assert.equals(message, 'Cannot express date at "Row.at" in openapi-3.0');
    assert.equals(schemasOf({ At: h.date }, { inexpressible: 'open' }), { At: {} });
  });

  it('refuses bad names and options', () => {
    for (const args of [
      [tree],
      [[tree]],
      [{ 'a b': tree }],
      [{}, { target: 'draft-07' }],
      [{}, { version: 3 }],
    ])
      assert.equals(thrownBy(() => toOpenAPIComponents(...args)).code, 'E_JSON_SCHEMA_OPTION');
  });
});
