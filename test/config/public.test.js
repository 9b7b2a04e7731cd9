import * as h from 'holdtrue';
import { loadConfig, publicConfig } from 'holdtrue/config';
import { thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { load } from './folder.js';

const { array, integer, opt, secret, string, withDefault } = h;

function misuseOf(fn) {
  const { code, message } = thrownBy(fn);
  assert.same(code, 'E_OPTIONS');
  return message;
}

const holdsSecret = (subject) =>
  `${subject} holds a secret, so it cannot be public. Choose keys that hold none`;

describe('publicConfig', () => {
  const spec = {
    name: string,
    note: opt(string),
    site: { tags: array(string), since: h.date },
    db: { host: string, password: opt(secret(string)) },
    vault: secret({ inner: { id: integer } }),
    users: array({ token: secret(string) }),
    extra: h.object.any,
  };
  const site = { tags: ['a'], since: new Date(0) };
  const data = {
    name: 'n',
    site,
    db: { host: 'h' },
    vault: { inner: { id: 1 } },
    users: [{ token: 't' }],
    extra: { a: { b: 1 } },
  };
  const config = loadConfig(spec, { files: [{ data }] });

  it('returns a detached copy of a section, which can be cloned', () => {
    const part = publicConfig(config.site);
    assert.equals(structuredClone(part), site);
    part.tags.push('b');
    assert.equals(config.site.tags.length, 1);
    assert.equals(publicConfig(config.extra.a), { b: 1 });
  });

  it('returns the keys that are named', () => {
    assert.equals(publicConfig(config, ['name', 'note', 'site']), { name: 'n', site });
    assert.equals(publicConfig(config.db, ['host']), { host: 'h' });
  });

  for (const [subject, part] of [
    ['The config', () => [config]],
    ['"db"', () => [config.db]],
    ['"db"', () => [config, ['name', 'db']]],
    ['"db.password"', () => [config.db, ['password']]],
    ['"vault.inner"', () => [config.vault.inner]],
    ['"vault.inner.id"', () => [config.vault.inner, ['id']]],
    ['"users"', () => [config.users]],
    ['"users[0]"', () => [config.users[0]]],
  ]) {
    it(`refuses ${String(part).slice(7, -1)}`, () =>
      assert.equals(
        misuseOf(() => publicConfig(...part())),
        holdsSecret(subject),
      ));
  }

  it('refuses a value that was expanded from a secret', () => {
    const files = { 'a.yaml': 'site: { url: "https://${KEY}@h", name: n }' };
    const service = { key: secret(string), site: { url: string, name: string } };
    const { site } = load(service, files, { env: { KEY: 'k' }, expand: true });
    assert.equals(
      misuseOf(() => publicConfig(site)),
      holdsSecret('"site"'),
    );
    assert.equals(publicConfig(site, ['name']), { name: 'n' });
  });

  it('refuses a secret of any branch, and one that a converter takes in', () => {
    const store = h.one(
      { kind: h.literal('disk') },
      { kind: h.literal('s3'), key: secret(string) },
    );
    const link = h.convert({ key: secret(string) }, ({ key }) => ({ url: key }), { url: string });
    const both = loadConfig({ store, link }, { env: { STORE_KIND: 'disk', LINK_KEY: 'k' } });
    assert.equals(
      misuseOf(() => publicConfig(both.store)),
      holdsSecret('"store"'),
    );
    assert.equals(
      misuseOf(() => publicConfig(both.link)),
      holdsSecret('"link"'),
    );
    assert.equals(
      misuseOf(() => publicConfig(both.link, ['url'])),
      holdsSecret('"link.url"'),
    );
  });

  it('refuses an unknown key, and what no schema describes', () => {
    assert.equals(
      misuseOf(() => publicConfig(config, ['nmae'])),
      'The config has no key "nmae"',
    );
    assert.equals(
      misuseOf(() => publicConfig(config, 'name')),
      'Expected a section and a list of its keys',
    );
    assert.equals(
      misuseOf(() => publicConfig({ ...config.db })),
      'Argument is not a reader from loadConfig',
    );
  });
});

describe('loadConfig: inlined', () => {
  const spec = { name: withDefault(string, 'n'), list: { size: withDefault(integer, 5) } };
  const inlined = (schema, env) =>
    loadConfig(schema, { env, prefix: 'P_', inlined: true }).toJSON();

  it('takes variables that are spelt out, set or not', () => {
    for (const more of [{ P_LIST_SIZE: '6' }, { P_LIST: '{"size":6}' }, { P__LIST__SIZE: '6' }])
      assert.equals(inlined(spec, { P_NAME: undefined, ...more }), {
        name: 'n',
        list: { size: 6 },
      });
  });

  it('says which variables to add', () =>
    assert.equals(
      misuseOf(() => inlined(spec, { P_NAME: 'a' })),
      'A bundler inlines only the variables that are spelt out. Add to env: { P_LIST_SIZE: process.env.P_LIST_SIZE }',
    ));

  it('refuses a schema with a secret', () =>
    assert.equals(
      misuseOf(() => inlined({ db: { key: opt(secret(string)) } }, { P_DB_KEY: undefined })),
      'An inlined config is public, but "db.key" holds a secret. Load that on the server',
    ));
});
