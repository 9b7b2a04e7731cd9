import * as h from 'holdtrue';
import { explainConfig, loadConfig } from 'holdtrue/config';
import { data, places, report } from './folder.js';
import { assert } from '../support/referee.js';

const { array, boolean, integer, nullable, opt, secret, string, withDefault } = h;

class Database {
  #rows = 3;
  count() {
    return this.#rows;
  }
}

const BINDINGS = [{ get() {} }, new Database(), () => {}, new Map()];

describe("loadConfig: a worker's env", () => {
  it('takes a value that has its type already', () => {
    const spec = { port: integer, on: boolean, hosts: array(string), proxy: nullable(string) };
    const env = { PORT: 0, ON: false, HOSTS: ['a,b'], PROXY: null };
    assert.equals(data(spec, {}, { env }), { port: 0, on: false, hosts: ['a,b'], proxy: null });
  });

  it('converts no such value, and names its variable', () =>
    assert.equals(report({ zip: string, key: secret(string) }, {}, { env: { ZIP: 7, KEY: 8 } }), [
      'ZIP: Expected property "zip" to be string but got 7',
      'KEY: Expected property "key" to be string but got [redacted]',
    ]));

  it('merges an object with other layers, and leaves the original alone', () => {
    const spec = { db: { host: string, port: integer, pool: withDefault(integer, 4) } };
    const env = { DB: Object.freeze({ host: 'a', port: 1 }), DB_PORT: 2 };
    const config = loadConfig(spec, { env });
    assert.equals(
      explainConfig(config).map(({ value, source }) => [value, source]),
      [
        ['a', 'DB'],
        [2, 'DB_PORT'],
        [4, 'default'],
      ],
    );
  });

  it('sets an item of a list', () => {
    const env = { PORTS: [1, 2], PORTS_1: 3 };
    assert.equals(data({ ports: array(integer) }, {}, { env }), { ports: [1, 3] });
  });

  it('ignores a binding, also one named as a section is or nearly as a key is', () => {
    const spec = { port: integer, db: { pool: withDefault(integer, 4) } };
    for (const binding of BINDINGS) {
      const env = { APP_PORT: '1', CACHE: binding, APP_DB: binding, APP_PORTS: binding };
      assert.equals(data(spec, {}, { env, prefix: 'APP_' }), { port: 1, db: { pool: 4 } });
    }
  });

  it('keeps the entries of a map that has the name of a binding', () => {
    const files = { 'a.json': '{ "db": { "main": 1 } }' };
    const env = { DB: new Database() };
    assert.equals(data({ db: h.map(string, integer) }, files, { env }), { db: { main: 1 } });
  });

  it('gives a binding to a key that asks for it', () => {
    const env = { DB: new Database() };
    assert.equals(loadConfig({ db: h.instance(Database) }, { env }).db.count(), 3);
    assert.same(loadConfig({ db: h.object.any }, { env }).db, env.DB);
    assert.equals(places({ db: opt(string) }, {}, { env }), [['INVALID_TYPE', 'DB']]);
  });

  it('finds the slip in a variable that is not text', () =>
    assert.equals(places({ port: opt(integer) }, {}, { env: { A_PROT: 1 }, prefix: 'A_' }), [
      ['UNKNOWN_VARIABLE', 'A_PROT'],
    ]));

  it('refuses cyclic data only where a key asks for it', () => {
    const loop = {};
    loop.self = loop;
    assert.equals(data({}, {}, { env: { LOOP: loop } }), {});
    assert.equals(places({ loop: h.object.any }, {}, { env: { LOOP: loop } }), [
      ['TOO_DEEP', 'LOOP'],
    ]);
  });

  it('expands a number, and refuses to expand an object', () => {
    const files = { 'a.yaml': 'url: h:${PORT}' };
    assert.equals(data({ url: string }, files, { env: { PORT: 80 }, expand: true }), {
      url: 'h:80',
    });
    assert.equals(places({ url: string }, files, { env: { PORT: {} }, expand: true }), [
      ['INVALID_TYPE', 'a.yaml:1'],
    ]);
  });
});
