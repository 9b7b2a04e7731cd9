import { inspect } from 'node:util';
import { integer, opt, secret, string, withDefault } from 'holdtrue';
import { data, failure, places, report } from './folder.js';
import { assert } from '../support/referee.js';

const { raw } = String;

describe('loadConfig: quotes and escapes in .env', () => {
  const spec = { a: withDefault(string, 'default') };

  for (const [text, expected] of [
    [raw`A="a\nb\r\nc"`, 'a\nb\r\nc'],
    [raw`A='C:\reports\new'`, raw`C:\reports\new`],
    [raw`A=C:\reports`, raw`C:\reports`],
    [raw`A="C:\temp" # "\r"`, raw`C:\temp`],
    ["A='pa$word'", 'pa$word'],
    ['A="pa$word"', 'pa$word'],
    ['A=’tis so', '’tis so'],
    ['A=" "', ' '],
    ["A='\t'", '\t'],
    [raw`A="\n"`, '\n'],
    ['A=""', 'default'],
    ['A=  ', 'default'],
    ['A=-v level=2', '-v level=2'],
  ]) {
    it(`reads ${text}`, () => assert.same(data(spec, { '.env': text }).a, expected));
  }

  for (const text of [
    raw`A="C:\reports"`,
    raw`A="logs\recent"`,
    raw`A="C:\new"`,
    raw`A="%APPDATA%\npm"`,
    raw`A="\\server\share"`,
    raw`A="pa\$word"`,
    raw`A=pa\$word`,
    'A="a\\`b"',
    'A="a\\\nb"',
    raw`A='it\'s'`,
    'A=”x”',
    'A=’x’',
    'A=‚x‘',
  ]) {
    it(`refuses ${JSON.stringify(text)}, which has two readings`, () => {
      assert.equals(places(spec, { '.env': text }), [['AMBIGUOUS_VALUE', '.env:1']]);
    });
  }

  it('gives the spelling that works', () => {
    assert.equals(report({ dir: string }, { '.env': raw`DIR="C:\reports"` }), [
      raw`.env:1 (DIR): Ambiguous value for "dir": in double quotes, \r is a carriage return. Put the value in single quotes: DIR='…'`,
    ]);
  });
});

describe('loadConfig: two assignments on a line', () => {
  const spec = { port: opt(integer), host: opt(string), password: opt(secret(string)) };

  it('names the second, also where the first would be valid', () => {
    assert.equals(report(spec, { '.env': 'HOST=h PASSWORD=hunter2' }), [
      '.env:1 (HOST): Ambiguous value for "host": the line also assigns PASSWORD. Put each assignment on a line of its own, or the value in quotes',
    ]);
    assert.same(data(spec, { '.env': 'HOST="h PORT=1"' }).host, 'h PORT=1');
  });

  it('masks a value that fails and has an assignment in it', () => {
    assert.equals(report(spec, { '.env': 'PORT=80 TOKEN=hunter2' }), [
      '.env:1 (PORT): Expected property "port" to be integer but got [redacted]. The value runs on into another assignment: put each on a line of its own',
    ]);
  });

  for (const text of [
    '80 PASSWORD=hunter2',
    '80;export PASSWORD=hunter2',
    '80PASSWORD=hunter2',
    '80\tTOKEN=hunter2',
    '80 PASSWORD = hunter2',
    '80,TOKEN=hunter2',
  ]) {
    it(`shows nothing of the secret in PORT=${text}`, () => {
      for (const error of [
        failure(spec, { '.env': `PORT=${text}` }),
        failure(spec, {}, { env: { PORT: text } }),
      ]) {
        assert.isFalse(inspect(error, { depth: null }).includes('hunter2'));
        assert.match(error.message, 'line of its own');
      }
    });
  }
});
