import { fromJSONSchema, toJSONSchema } from 'holdtrue/json-schema';
import { thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const URIS = {
  'draft-04': 'http://json-schema.org/draft-04/schema#',
  'draft-06': 'http://json-schema.org/draft-06/schema#',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
  'draft-2019-09': 'https://json-schema.org/draft/2019-09/schema',
};

/** The values that a document accepts. By `$schema`, by option and after an export they are the same. */
function accepted(draft, document, values, options) {
  const named = fromJSONSchema({ $schema: URIS[draft], ...document }, options);
  const chosen = fromJSONSchema(document, { ...options, draft });
  const reloaded = fromJSONSchema(toJSONSchema(named));
  assert.equals(values.filter(chosen), values.filter(named));
  assert.equals(values.filter(reloaded), values.filter(named));
  return values.filter(named);
}

const refusal = (document, options) => thrownBy(() => fromJSONSchema(document, options)).message;

describe('draft-04', () => {
  it('has exclusive bounds as flags', () => {
    const document = { minimum: 1, exclusiveMinimum: true, maximum: 3, exclusiveMaximum: false };
    assert.equals(accepted('draft-04', document, [1, 2, 3, 4]), [2, 3]);
  });

  it('refuses a number for such a flag, and a flag without its bound', () => {
    assert.equals(
      refusal({ exclusiveMinimum: 1 }, { draft: 'draft-04' }),
      'Invalid "exclusiveMinimum" at #: expected a boolean but got 1',
    );
    assert.equals(
      refusal({ exclusiveMaximum: true }, { draft: 'draft-04' }),
      'Invalid "exclusiveMaximum" at #: expected a "maximum" beside it',
    );
  });

  it('has `id` for documents and anchors', () => {
    const definitions = { a: { id: '#a', type: 'null' }, b: { id: 'b.json', type: 'integer' } };
    const document = { definitions, anyOf: [{ $ref: '#a' }, { $ref: 'b.json' }] };
    assert.equals(accepted('draft-04', document, [null, 1, 'a']), [null, 1]);
  });
});

describe('each draft', () => {
  it('takes the keywords of later ones as annotations', () => {
    const document = { const: 1, if: { const: 1 }, then: false };
    assert.equals(accepted('draft-04', document, [1, 2]), [1, 2]);
    assert.equals(accepted('draft-06', document, [1, 2]), [1]);
    assert.equals(accepted('draft-07', document, [1, 2]), []);
    assert.equals(accepted('draft-2019-09', { prefixItems: [false] }, [[1]]), [[1]]);
  });
});

describe('draft 2019-09', () => {
  const tree = { $recursiveAnchor: true, properties: { kid: { $recursiveRef: '#' } } };
  const values = [{ kid: {} }, { kid: { other: 1 } }];
  const strict = { $ref: 'tree', unevaluatedProperties: false };

  it('follows $recursiveRef to the outermost anchor', () => {
    const options = { schemas: { tree } };
    const anchored = { ...strict, $recursiveAnchor: true };
    assert.equals(accepted('draft-2019-09', anchored, values, options), [{ kid: {} }]);
    assert.equals(accepted('draft-2019-09', strict, values, options), values);
  });

  it('does not count what `contains` matches as evaluated', () => {
    const document = { items: [true], contains: { type: 'string' }, unevaluatedItems: false };
    assert.equals(accepted('draft-2019-09', document, [['a'], [1], [1, 'a']]), [['a']]);
  });
});

describe('definitions under a keyword that the draft does not have', () => {
  const entries = { description: 'x', broken: { type: 'text' }, id: { type: 'integer' } };
  for (const [draft, keyword] of [
    ['draft-04', '$defs'],
    ['draft-07', '$defs'],
    ['draft-2019-09', 'definitions'],
  ]) {
    const using = (name) => ({ [keyword]: entries, items: { $ref: `#/${keyword}/${name}` } });

    it(`may be malformed where nothing uses them: ${keyword} in ${draft}`, () => {
      assert.equals(accepted(draft, using('id'), [[1], ['a']]), [[1]]);
      assert.equals(accepted(draft, { [keyword]: 'x' }, [1]), [1]);
    });

    it(`are checked where they are used: ${keyword} in ${draft}`, () => {
      assert.match(refusal(using('broken'), { draft }), `Invalid "type" at #/${keyword}/broken:`);
      assert.match(refusal(using('description'), { draft }), '/description" is not a schema');
    });
  }
});

describe('a message about a bad entry', () => {
  const many = Object.fromEntries(Array.from({ length: 99 }, (_, i) => [`key${i}`, {}]));
  for (const [document, entry] of [
    [{ $defs: { ...many, description: 'x' } }, '"description": "x"'],
    [{ properties: { ...many, name: 'string' } }, '"name": "string"'],
    [{ patternProperties: { a: true, '[': true } }, '"[": true'],
    [{ dependentRequired: { a: [], b: 'c' } }, '"b": "c"'],
    [{ anyOf: [true, null] }, '1: null'],
    [{ required: ['a', 2] }, '1: 2'],
    [{ type: ['string', 'text'] }, '1: "text"'],
  ]) {
    it(`names it in ${Object.keys(document)}`, () =>
      assert.equals(refusal(document).split('; the bad entry is ')[1], entry));
  }
});

describe('keywords beside $ref', () => {
  const document = {
    definitions: { text: { type: 'string' } },
    items: { $ref: '#/definitions/text', maxLength: 1 },
  };
  const values = [['a'], ['ab'], [1]];
  for (const draft of ['draft-04', 'draft-06', 'draft-07']) {
    it(`count in ${draft} only with refSiblings`, () => {
      assert.equals(accepted(draft, document, values), [['a'], ['ab']]);
      assert.equals(accepted(draft, document, values, { refSiblings: true }), [['a']]);
    });
  }

  it('always count in later drafts', () => {
    assert.equals(accepted('draft-2019-09', document, values, { refSiblings: false }), [['a']]);
  });

  it('need a boolean for the option', () => {
    assert.equals(refusal({}, { refSiblings: 1 }), 'Invalid refSiblings 1: expected true or false');
  });
});
