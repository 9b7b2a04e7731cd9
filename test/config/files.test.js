import { mkdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { integer, lazy, object, opt, schema, string, unknown, unwrap, withDefault } from 'holdtrue';
import { loadConfig } from 'holdtrue/config';
import { thrownBy } from '../support/expect.js';
import { data, inFolder, places, report } from './folder.js';
import { assert } from '../support/referee.js';

const spec = { name: withDefault(string, 'none'), port: withDefault(integer, 1) };
const samples = {
  'a.json': '{\n"port": 80,\n"name": "Zoë"\n}\n',
  'a.yaml': 'port: 80\nname: Zoë\n',
  'a.toml': 'port = 80\nname = "Zoë"\n',
  '.env': 'PORT=80\nNAME=Zoë\n',
};
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

describe('loadConfig: files', () => {
  for (const [name, text] of Object.entries(samples)) {
    for (const [how, content] of Object.entries({
      'a byte-order mark': `\uFEFF${text}`,
      CRLF: text.replaceAll('\n', '\r\n'),
      CR: text.replaceAll('\n', '\r'),
      'UTF-16 LE': utf16(text.replaceAll('\n', '\r\n')),
      'UTF-16 BE': utf16(text).swap16(),
    })) {
      it(`reads ${name} with ${how}`, () => {
        assert.equals(data(spec, { [name]: content }), { name: 'Zoë', port: 80 });
      });
    }

    it(`reads an empty ${name}`, () => {
      for (const content of ['', '\n', '\uFEFF', name === 'a.json' ? '// none' : '# none']) {
        assert.equals(data(spec, { [name]: content }), { name: 'none', port: 1 });
      }
    });

    it(`names the line of ${name} that is not UTF-8`, () => {
      assert.equals(report(spec, { [name]: Buffer.from(text, 'latin1') }), [
        `${name}:${name === 'a.json' ? 3 : 2}: The line has bytes that are not UTF-8. Save the file as UTF-8`,
      ]);
    });
  }

  it('refuses UTF-16 that is unmarked, cut short or broken', () => {
    const text = samples['.env'];
    for (const content of [
      utf16(text).subarray(2),
      utf16(text).subarray(0, 5),
      utf16('A=\uD800'),
    ]) {
      assert.equals(places(spec, { '.env': content }), [['INVALID_ENCODING', '.env:1']]);
    }
  });

  it('tells the format from the name, in any case', () => {
    const names = {
      'a.json': ['A.JSON', 'a.jsonc'],
      'a.yaml': ['a.YML', '.env.yaml'],
      'a.toml': ['a.Toml'],
      '.env': ['.ENV', '.env.production.local', 'prod.env'],
    };
    for (const [sample, others] of Object.entries(names)) {
      for (const name of others) assert.equals(data(spec, { [name]: samples[sample] }).port, 80);
    }
  });

  it('takes a file: URL, and skips an optional file that is absent', () => {
    const config = inFolder(samples, () =>
      loadConfig(spec, { files: [pathToFileURL('a.yaml'), { path: 'no/b.yaml', optional: true }] }),
    );
    assert.equals(unwrap(config), { name: 'Zoë', port: 80 });
  });

  it('reports each file that it cannot use, and no key as missing', () => {
    const error = inFolder({ 'a.ini': '', 'list.yaml': '- 1', 'ok.yaml': 'port: x' }, () => {
      mkdirSync('conf.d');
      const folder = { path: 'conf.d', optional: true };
      const files = ['no.json', folder, 'a.ini', 'list.yaml', 'ok.yaml'];
      return thrownBy(() => loadConfig({ name: string, port: integer }, { files }));
    });
    assert.equals(error.code, 'E_SCHEMA');
    assert.equals(
      error.issues.map(({ code, source, message }) => [code, source, message]),
      [
        ['FILE_NOT_FOUND', 'no.json', 'File not found'],
        ['FILE_UNREADABLE', 'conf.d', 'Expected a file but found a folder'],
        [
          'UNKNOWN_FORMAT',
          'a.ini',
          'Unknown extension: expected *.json, *.jsonc, *.yaml, *.yml, *.toml, *.env or .env.*',
        ],
        ['INVALID_TYPE', 'list.yaml:1', 'Expected keys with values at the top level'],
        ['INVALID_TYPE', 'ok.yaml:1', 'Expected property "port" to be integer but got "x"'],
      ],
    );
  });

  it('refuses a file over 10 MB, or over maxFileSize', () => {
    const big = { 'a.json': ' '.repeat(10 * 1024 * 1024 + 1) };
    assert.equals(places(spec, big), [['FILE_TOO_LARGE', 'a.json']]);
    assert.equals(data(spec, { '.env': 'PORT=2' }, { maxFileSize: 6 }).port, 2);
    assert.equals(report(spec, { '.env': 'PORT=2' }, { maxFileSize: 5 }), [
      '.env: The file has 6 bytes, and the option maxFileSize allows 5',
    ]);
  });

  const nested = (n) => ({
    'a.json': `${'{"a":'.repeat(n)}1${'}'.repeat(n)}`,
    'a.yaml': `${'{a: '.repeat(n)}1${'}'.repeat(n)}`,
    'inline.toml': `a = ${'{a = '.repeat(n - 1)}1${'}'.repeat(n - 1)}`,
    'dotted.toml': `${'a.'.repeat(n - 1)}a = 1`,
  });
  for (const name of Object.keys(nested(1))) {
    it(`holds ${name} to the depth limit`, () => {
      const file = (n) => ({ [name]: nested(n)[name] });
      const shallow = schema(object.any, { limits: { depth: 3 } });
      assert.equals(data(shallow, file(3)), { a: { a: { a: 1 } } });
      assert.equals(places(shallow, file(4)), [['TOO_DEEP', `${name}:1`]]);
      assert.equals(places(unknown, file(100_000)), [['TOO_DEEP', `${name}:1`]]);
    });
  }

  it('parses a recursive schema 200 levels deep', () => {
    const chain = object({ a: opt(lazy(() => chain)) });
    const text = `${'{"a":'.repeat(200)}{}${'}'.repeat(200)}`;
    assert.equals(JSON.stringify(data(chain, { 'a.json': text })), text);
  });
});
