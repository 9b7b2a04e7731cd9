// test/repository/mongodb/json-schema.test.js tries the exports on a server.
import * as h from 'holdtrue';
import { url } from 'holdtrue/formats';
import { fromJSONSchema, toJSONSchema } from 'holdtrue/json-schema';
import { ObjectId } from 'mongodb';
import { thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const exported = (spec, options) => toJSONSchema(spec, { target: 'mongodb', ...options });

describe('toJSONSchema for MongoDB', () => {
  it('writes BSON types, no reference and no default', () => {
    const count = h.withDefault(
      h.lazy(() => h.integer),
      0,
    );
    assert.equals(exported({ by: h.instance(ObjectId), at: h.opt(h.date), count }), {
      bsonType: 'object',
      properties: {
        _id: {},
        by: { bsonType: 'objectId' },
        at: { bsonType: 'date' },
        count: { bsonType: ['int', 'long', 'double'], multipleOf: 1 },
      },
      required: ['by', 'count'],
      additionalProperties: false,
    });
  });

  const list = h.object({ next: h.opt(h.lazy(() => list)) });
  for (const [validator, message, open] of [
    [h.date.past, 'date in the past at "a"', { bsonType: 'date' }],
    [h.instance(URL), 'instance of URL at "a"', {}],
    [h.setOf(h.string), 'setOf(string) at "a"', {}],
    [h.not(url), 'url at "a"', {}],
    [h.string.regexp(/(a)\1/), '"pattern" at "a"', { bsonType: 'string' }],
    [h.string.regexp(/(?<=(a|b)+)c/), '"pattern" at "a"', { bsonType: 'string' }],
    [fromJSONSchema({ format: 'regex' }, { formats: true }), '"format" at "a"', {}],
    [
      h.lazy(() => list),
      'recursion at "a.next"',
      { bsonType: 'object', properties: { next: {} }, additionalProperties: false },
    ],
  ]) {
    it(`cannot express ${message}, unless the export is open`, () => {
      const error = thrownBy(() => exported({ a: validator }));
      assert.equals(error.message, `Cannot express ${message} in mongodb`);
      assert.equals(exported({ a: validator }, { inexpressible: 'open' }).properties.a, open);
    });
  }

  it('stops at references that multiply', () => {
    let shared = h.string;
    for (let level = 0; level < 30; level++) {
      const below = shared;
      shared = h.object({ a: h.lazy(() => below), b: h.lazy(() => below) });
    }
    assert.equals(thrownBy(() => exported(shared)).code, 'E_JSON_SCHEMA_INEXPRESSIBLE');
  });
});
