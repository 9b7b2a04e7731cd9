import {
  array,
  computed,
  convert,
  integer,
  isReader,
  lazy,
  literal,
  map,
  mapOf,
  nullable,
  object,
  one,
  opt,
  refine,
  schema,
  setOf,
  snapshot,
  string,
  unknown,
  withDefault,
} from 'holdtrue';
import { refuses } from '../support/expect.js';
import { data, load, report } from './folder.js';
import { assert } from '../support/referee.js';

describe('loadConfig: layers', () => {
  const server = schema({
    db: { host: string, port: withDefault(integer, 5432), pool: withDefault(integer, 4) },
    tags: withDefault(array(string), ['none']),
  });

  it('lets files override defaults, later files earlier ones, and variables all', () => {
    const files = {
      'a.yaml': 'db: { host: a, port: 1 }\ntags: [x, y]',
      '.env': 'DB_PORT=2\nDB_HOST=b',
      'b.json': '{ "db": { "port": 3 }, "tags": ["z"] }',
    };
    assert.equals(data(server, files), { db: { host: 'b', port: 3, pool: 4 }, tags: ['z'] });
    assert.equals(data(server, files, { env: { DB_PORT: '9' } }).db.port, 9);
  });

  it('gives an ordinary reader', () => {
    const config = load(server, { 'a.toml': 'db.host = "a"' });
    const plain = { db: { host: 'a', port: 5432, pool: 4 }, tags: ['none'] };
    assert.isTrue(isReader(config));
    assert.equals(server.verify(config), plain);
    assert.equals(snapshot(config), plain);
    refuses(() => (config.db.port = 1), 'Invalid assignment on read-only object');
    refuses(() => config.db.hots, 'Invalid property "db.hots"');
  });

  it('fills in a section that is left out, at any depth and under a rule', () => {
    const spec = { a: refine({ b: { c: withDefault(integer, 1) }, d: opt(string) }, () => true) };
    assert.equals(data(spec, {}), { a: { b: { c: 1 } } });
  });

  it('leaves an optional section out until one of its keys is set', () => {
    const spec = { tls: opt({ key: string, port: withDefault(integer, 443) }) };
    assert.equals(data(spec, {}, { env: { TLS_KEY: '' } }), {});
    assert.equals(data(spec, {}, { env: { TLS_KEY: 'k' } }), { tls: { key: 'k', port: 443 } });
  });

  for (const preset of [{ host: 'h', tls: { port: 1 } }, () => ({ host: 'h', tls: { port: 1 } })]) {
    it(`merges over the default of a section, given as ${typeof preset}`, () => {
      const spec = { db: withDefault({ host: string, tls: { port: integer } }, preset) };
      assert.equals(data(spec, {}, { env: { DB_TLS_PORT: '2' } }).db, {
        host: 'h',
        tls: { port: 2 },
      });
      assert.equals(report(spec, {}, { env: { DB_TLS_PORT: 'x' } }), [
        'DB_TLS_PORT: Expected property "db.tls.port" to be integer but got "x"',
      ]);
    });
  }

  it('merges the keys of a map', () => {
    const spec = { limits: withDefault(map(string, integer), { a: 1 }) };
    const config = data(spec, { 'a.yaml': 'limits: { b: 2 }' }, { env: { LIMITS: '{"c":3}' } });
    assert.equals(config.limits, { a: 1, b: 2, c: 3 });
  });

  const store = one(
    { kind: literal('disk'), folder: string, ttl: integer },
    { kind: literal('s3'), bucket: string, ttl: integer },
  );

  it('drops the keys of the old branch when a layer switches a union', () => {
    const files = { 'a.yaml': 'store: { kind: disk, folder: x, ttl: 5 }' };
    const env = { STORE_KIND: 's3', STORE_BUCKET: 'b' };
    assert.equals(data({ store }, files, { env }).store, { kind: 's3', bucket: 'b', ttl: 5 });
  });

  it('does not mix in the default of another branch', () => {
    const spec = { store: withDefault(store, { kind: 'disk', folder: 'x', ttl: 1 }) };
    const env = { STORE_KIND: 's3', STORE_BUCKET: 'b', STORE_TTL: '2' };
    assert.equals(data(spec, {}, { env }).store, { kind: 's3', bucket: 'b', ttl: 2 });
    assert.equals(data(spec, {}, { env: { STORE_TTL: '2' } }).store.folder, 'x');
  });

  it('takes a blank YAML key as unset, unless it may be null', () => {
    const spec = { db: { host: string }, proxy: nullable(string) };
    const files = { 'a.yaml': 'db: { host: a }\nproxy: p', 'b.yaml': 'db:\n  # host: b\nproxy:' };
    assert.equals(data(spec, files), { db: { host: 'a' }, proxy: null });
  });

  it('makes Sets and Maps of lists and objects', () => {
    const spec = { ids: setOf(integer), names: mapOf(integer, string) };
    const config = data(spec, { 'a.yaml': 'names: { 1: a }' }, { env: { IDS: '1,2' } });
    assert.equals([[...config.ids], [...config.names]], [[1, 2], [[1, 'a']]]);
  });

  it('runs each converter once', () => {
    let calls = 0;
    const spec = {
      ttl: convert(string, (text) => (calls++, parseInt(text) * 60), integer),
      twice: computed(integer, ({ ttl }) => ttl * 2),
    };
    assert.equals(data(spec, {}, { env: { TTL: '2m' } }), { ttl: 120, twice: 240 });
    assert.equals(calls, 1);
  });

  it('loads a recursive schema', () => {
    const route = object({ port: integer, next: opt(lazy(() => route)) });
    const env = { PORT: '1', NEXT: '{"next":{"port":3}}' };
    assert.equals(data(route, { 'a.yaml': 'next: { port: 2 }' }, { env }), {
      port: 1,
      next: { port: 2, next: { port: 3 } },
    });
  });

  it('loads a schema that makes validators without end', () => {
    const tree = () => object({ n: opt(integer), left: opt(lazy(tree)), right: opt(lazy(tree)) });
    assert.equals(data(tree(), {}, { env: { LEFT_N: '1' } }), { left: { n: 1 } });
  });

  it('loads a list as the whole config', () => {
    assert.equals(data(array(integer), { 'a.json': '[1]', 'b.yaml': '- 2' }), [2]);
  });

  it('keeps __proto__ and constructor as ordinary keys', () => {
    const files = {
      'a.json': '{ "__proto__": { "a": 1 }, "constructor": { "prototype": { "a": 1 } } }',
      'b.yaml': '__proto__: { b: 2 }\n<<: { constructor: { prototype: { b: 2 } } }',
      'c.toml': '__proto__.c = 3',
    };
    const config = data(map(string, unknown), files);
    assert.equals(
      JSON.stringify(config),
      '{"__proto__":{"a":1,"b":2,"c":3},"constructor":{"prototype":{"a":1,"b":2}}}',
    );
    assert.same(Object.getPrototypeOf(config), Object.prototype);
    assert.equals(Object.keys(Object.prototype), []);
  });
});
