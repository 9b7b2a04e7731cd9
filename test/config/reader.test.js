import { refineAsync, schema, string } from 'holdtrue';
import { explainConfig, loadConfig, watchConfig } from 'holdtrue/config';
import { refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

describe('loadConfig: undeclared keys of the reader', () => {
  const spec = { db: { host: string, poolSize: string } };
  const options = { env: { DB_HOST: 'h', DB_POOL_SIZE: '1' } };

  it('throws for another letter case, or two neighbours swapped', () => {
    const { db } = loadConfig(spec, options);
    for (const key of ['HOST', 'poolsize', 'ohst', 'hots', 'poolSzie']) {
      refuses(() => db[key], `Invalid property "db.${key}"`);
    }
  });

  it('gives undefined for any other key', () => {
    const { db } = loadConfig(spec, options);
    for (const key of ['port', 'hosts', 'hos', 'tosh', 'ssl']) assert.isUndefined(db[key]);
  });

  it('leaves the decision to the option probes, where that is given', () => {
    const { db } = loadConfig(schema(spec, { probes: ['hots'] }), options);
    assert.isUndefined(db.hots);
    refuses(() => db.port, 'Invalid property "db.port"');
  });

  it("takes probes as an option of its own, over the schema's", () => {
    const s = schema(spec, { probes: true });
    assert.isUndefined(loadConfig(spec, { ...options, probes: true }).db.hots);
    refuses(
      () => loadConfig(s, { ...options, probes: false }).db.port,
      'Invalid property "db.port"',
    );
  });
});

describe('loadConfig: the stack of an error', () => {
  for (const [what, call] of Object.entries({
    'a wrong config': () => loadConfig({ a: string }),
    'a wrong option': () => loadConfig({}, { file: 'a' }),
    'an asynchronous rule': () =>
      loadConfig({ a: refineAsync(string, async () => true) }, { env: { A: 'a' } }),
    watchConfig: () => watchConfig({ a: string }),
    explainConfig: () => explainConfig({}),
  })) {
    it(`starts at the caller's line for ${what}`, () => {
      const { stack, message } = thrownBy(call);
      assert.match(stack, message);
      assert.match(/^ {4}at .*/m.exec(stack)[0], 'reader.test.js');
    });
  }
});
