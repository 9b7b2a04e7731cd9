import { schema } from 'holdtrue';
import { fromJSONSchema, toJSONSchema } from 'holdtrue/json-schema';
import { thrownBy, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

const $schema = 'http://json-schema.org/draft-04/schema#';
const letters = { $schema, oneOf: [{ const: 'a' }, { const: 'b' }] };

describe('the option laterKeywords', () => {
  for (const [keywords, valid, invalid] of [
    [{ const: 1 }, 1, 2],
    [{ contains: { const: 1 } }, [2, 1], [2]],
    [{ contains: { const: 1 }, minContains: 2, maxContains: 2 }, [1, 1], [1]],
    [{ propertyNames: { maxLength: 1 } }, { a: 1 }, { ab: 1 }],
    [{ if: { type: 'string' }, then: { minLength: 2 }, else: { minimum: 2 } }, 'ab', 1],
    [{ dependentRequired: { a: ['b'] } }, { b: 1 }, { a: 1 }],
    [{ dependentSchemas: { a: { required: ['b'] } } }, { b: 1 }, { a: 1 }],
    [{ prefixItems: [{ const: 'a' }], items: { const: 1 } }, ['a', 1], [1, 1]],
    [{ allOf: [{ properties: { a: {} } }], unevaluatedProperties: false }, { a: 1 }, { b: 1 }],
    [{ prefixItems: [{}], unevaluatedItems: false }, [1], [1, 2]],
    [{ exclusiveMinimum: 1 }, 2, 1],
  ]) {
    it(`enforces ${Object.keys(keywords).join(', ')} in every draft`, () => {
      for (const draft of ['draft-04', 'draft-06', 'draft-07', 'draft-2019-09', 'openapi-3.0']) {
        const validator = fromJSONSchema(keywords, { draft, laterKeywords: true });
        const reloaded = fromJSONSchema(toJSONSchema(validator));
        for (const is of [validator, warm(validator, valid).is, reloaded])
          assert.equals([is(valid), is(invalid)], [true, false], draft);
      }
    });
  }

  it("keeps the draft's own keywords and identifiers", () => {
    const document = {
      $schema,
      items: [{ minimum: 1, exclusiveMinimum: true }, { $ref: '#letter' }],
      if: {},
      then: { definitions: { letter: { id: '#letter', const: 'a' } } },
    };
    const pair = fromJSONSchema(document, { laterKeywords: true });
    assert.equals(
      [
        [2, 'a'],
        [1, 'a'],
        [2, 'b'],
      ].map((each) => pair(each)),
      [true, false, false],
    );
  });

  it('applies to the other documents too', () => {
    const options = { schemas: { 'letters.json': letters }, laterKeywords: true };
    assert.isTrue(fromJSONSchema({ $ref: 'letters.json' }, options)('a'));
  });

  it('is off by default', () => assert.isFalse(schema(fromJSONSchema(letters)).is('a')));

  it('is named in the hint of a refusal that it would change', () => {
    const properties = { a: { oneOf: letters.oneOf }, n: { type: 'integer' } };
    const document = { $schema, type: 'object', properties };
    const strict = warm(fromJSONSchema(document), {});
    for (const refused of [
      thrownBy(() => strict({ a: 'a' })),
      thrownBy(() => strict.parse({ a: 'a' })),
      thrownBy(() => (strict.write({}).a = 'a')),
      thrownBy(() => schema({ b: strict })({ b: { a: 'a' } })),
      strict.safeParse({ a: 'a' }).error,
    ]) {
      assert.match(refused.hint, 'laterKeywords: true');
      assert.equals(Object.keys(refused.issues[0]), ['code', 'path', 'message', 'expected']);
    }
    for (const value of [{ a: 'c' }, { n: 'x' }])
      assert.isUndefined(thrownBy(() => strict(value)).hint);
  });

  it('is named in the hint of a document that loads only with it', () => {
    const hintOf = (keywords) => thrownBy(() => fromJSONSchema({ $schema, ...keywords })).hint;
    assert.match(hintOf({ exclusiveMinimum: 1 }), 'laterKeywords: true');
    assert.isUndefined(hintOf({ exclusiveMinimum: '1' }));
  });
});
