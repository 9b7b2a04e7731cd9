import * as h from 'holdtrue';
import { loadConfig } from 'holdtrue/config';
import { withJSONSchema } from 'holdtrue/json-schema';
import { assert } from '../support/referee.js';

const { schema, string } = h;

describe('a parser', () => {
  const p = h.parser({ n: h.coerce(h.integer) }, { error_code: 'E_INPUT' });

  it('has the methods of a schema, but for the guards', () => {
    const missing = Object.keys(schema(string)).filter((name) => !(name in p));
    assert.equals(missing, ['read', 'create', 'write', 'verify']);
    assert.equals([p.parse({ n: '1' }), p.safeParse({}).error.code], [{ n: 1 }, 'E_INPUT']);
  });

  it('goes where a schema goes', () => {
    assert.equals(loadConfig(p, { env: { N: '2' } }).n, 2);
    assert.equals(withJSONSchema(p).safeParse({}).error.code, 'E_INPUT');
    assert.equals(schema({ p }).create({ p: { n: '3' } }).p.n, 3);
  });
});
