import * as h from 'holdtrue';
import { toJSONSchema } from 'holdtrue/json-schema';
import { thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const body = (spec, io) => toJSONSchema(spec, { target: 'openapi-3.1', io });
const text = { type: 'string' };
const closed = (properties, required) => ({
  type: 'object',
  properties,
  ...(required && { required }),
  additionalProperties: false,
});

describe('the export of', () => {
  for (const [name, spec, output, input = output] of [
    ['enumOf', h.enumOf({ 0: 'A', 1: 'B', A: 0, B: 1 }), { type: 'number', enum: [0, 1] }],
    ['exactOpt', { a: h.exactOpt(h.string) }, closed({ a: text })],
    ['a required map', h.required(h.map(h.literal('a'), h.string)), closed({ a: text }, ['a'])],
    ['a bound with a message', h.string.length.min(1, 'Blank'), { ...text, minLength: 1 }],
    [
      'stripped',
      h.stripped({ a: h.opt({ b: h.string }) }),
      closed({ a: closed({ b: text }, ['b']) }),
      { type: 'object', properties: { a: closed({ b: text }, ['b']) } },
    ],
    [
      'withDefault with on',
      h.withDefault(h.integer, 1, { on: [null, ''] }),
      { type: 'integer', default: 1 },
      { anyOf: [{ type: 'integer' }, { enum: [null, ''] }], default: 1 },
    ],
    [
      'a loose string',
      h.coerce(h.string, { loose: true }),
      text,
      { anyOf: [text, { type: 'number' }] },
    ],
    [
      'a loose boolean',
      h.coerce(h.boolean, { loose: true }),
      { type: 'boolean' },
      { anyOf: [{ type: 'boolean' }, text, { type: 'number' }] },
    ],
  ]) {
    it(`${name} describes both sides`, () =>
      assert.equals([body(spec, 'output'), body(spec, 'input')], [output, input]));
  }

  it('refineWith is refused, as that of any rule', () =>
    assert.equals(
      thrownBy(() => body(h.refineWith(h.string, () => {}))).code,
      'E_JSON_SCHEMA_INEXPRESSIBLE',
    ));
});
