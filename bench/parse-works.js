// Parsing as requests need it: with conversions, options and formats. `requests` of each library has the schemas.
import assert from 'node:assert/strict';

const INPUTS = 64;
const fresh = (make) =>
  Array.from({ length: INPUTS }, (_, i) => JSON.parse(JSON.stringify(make(i))));

const nested = (i) => ({
  id: i,
  name: `name ${i}`,
  active: i % 2 === 0,
  address: { city: 'c', zip: i },
});
const withExtra = (i) => ({ ...nested(i), extra: i });
const twoBad = (i) => ({ ...nested(i), name: i, address: { city: 'c', zip: 'z' } });
const query = (i) => ({ q: ` text ${i} `, page: `${i + 1}`, ...(i % 2 && { exact: 'true' }) });
const signUp = (i) => ({
  email: ` Ada${i}@Example.com `,
  user: `ada_${i}`,
  password: 'secret',
  again: 'secret',
});
const identifiers = (i) => ({
  id: `3f2b8c1e-9a4d-4c6b-8e2f-0a1b2c3d4e${10 + i}`,
  email: `ada${i}@example.com`,
  site: `https://example.com/users/${i}`,
  at: `2024-05-06T07:08:${10 + (i % 50)}Z`,
});
const small = (value) => (i) => ({ id: i, name: 'n', value });

/** `check` sees the result for the input with the number 1. */
function row(name, peer, request, sample, check, flags) {
  return {
    name,
    peers: [peer],
    flags,
    prepare(library) {
      const parse = library.requests[request]();
      const inputs = Array.isArray(sample) ? sample : fresh(sample);
      check(parse(inputs[1]));
      return (i) => parse(inputs[i & (INPUTS - 1)]);
    },
  };
}

const gives = (expected) => (result) => assert.deepEqual(result, expected);
const valueIs = (expected) => (result) => assert.deepEqual(result.value, expected);
const twoMessages = (messages) => assert.equal(messages.filter(Boolean).length, 2);
const parsedQuery = gives({ q: 'text 1', page: 2, size: 20, exact: true });
const NO_EVAL = ['--disallow-code-generation-from-strings'];
const forms = Array.from(
  { length: INPUTS },
  (_, i) => new URLSearchParams(`id=${i}&name=n&value=abc`),
);

/** One converting key of each kind, with its input and its result, beside a `transform` of plain Zod. */
const CONVERTERS = {
  coerce: ['3', 3],
  convert: ['abc', 3],
  fallback: ['abc', 3],
  computed: [undefined, 3],
  'default factory': [undefined, 3],
  lazy: ['abc', 3],
  'tuple with a default': [[1], [1, 3]],
  'default of a JSON Schema': [undefined, 3],
  json: ['[3]', [3]],
  date: ['2024-05-06T07:08:09Z', new Date('2024-05-06T07:08:09Z')],
};

function converting(kind, sample, expected) {
  const ours = row(
    `parse, one converting key: ${kind}`,
    'zod-plain',
    kind,
    sample,
    valueIs(expected),
  );
  const theirs = row('', '', 'transform', small('abc'), valueIs(3));
  return {
    ...ours,
    prepare: (library) => (library.requests[kind] ? ours : theirs).prepare(library),
  };
}

export const parseWorks = [
  row('parse with strip', 'zod', 'strip', withExtra, gives(nested(1))),
  row('parse with strip, given on the call', 'zod', 'stripOnCall', withExtra, gives(nested(1))),
  row('~standard of a validator', 'zod', 'bareStandard', nested, valueIs(nested(1))),
  row('~standard of a schema', 'zod', 'standard', nested, valueIs(nested(1))),
  row('parse a query, with coerce as a converter', 'zod', 'query', query, parsedQuery),
  row('parse a query, with coerce as the option', 'zod', 'queryByOption', query, parsedQuery),
  row('parse a sign-up', 'zod', 'signUp', signUp, ({ email, plan }) =>
    assert.deepEqual([email, plan], ['ada1@example.com', 'free']),
  ),
  row(
    'parse a uuid, an email, a url and a time',
    'zod',
    'identifiers',
    identifiers,
    gives(identifiers(1)),
  ),
  row('safeParse, two bad keys', 'zod-plain', 'messages', twoBad, twoMessages),
  row('~standard, two bad keys', 'zod-plain', 'standardMessages', twoBad, twoMessages),
  row(
    'no code generation, parse with strip',
    'valibot',
    'strip',
    withExtra,
    gives(nested(1)),
    NO_EVAL,
  ),
  row(
    'no code generation, ~standard of a schema',
    'valibot',
    'standard',
    nested,
    valueIs(nested(1)),
    NO_EVAL,
  ),
  row('no code generation, parse a query', 'valibot', 'query', query, parsedQuery, NO_EVAL),
  row(
    'no code generation, safeParse, two bad keys',
    'valibot',
    'messages',
    twoBad,
    twoMessages,
    NO_EVAL,
  ),
  row(
    'no code generation, ~standard, two bad keys',
    'valibot',
    'standardMessages',
    twoBad,
    twoMessages,
    NO_EVAL,
  ),
  ...Object.entries(CONVERTERS).map(([kind, [input, expected]]) =>
    converting(kind, small(input), expected),
  ),
  converting('a form', forms, 3),
];
