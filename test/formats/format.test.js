import { buildSync } from 'esbuild';
import { lowercased, map, number, schema, trimmed, walk } from 'holdtrue';
import * as formats from 'holdtrue/formats';
import { behaves, misdefined, refuses } from '../support/expect.js';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';

const { dataUrl, email, ip, ipv4, isoDate, isoDateTime, isoDuration, isoTime, url, uuid } = formats;
const validators = Object.entries(formats).filter(([, format]) => format.with);

function boundsOf(validator) {
  let found;
  walk(validator, (_, { bounds }) => (found = bounds));
  return found;
}

describe('a format', () => {
  for (const [name, validator] of validators) {
    it(`${name} is a string validator that is called by its name`, () => {
      assert.equals([validator.type, String(validator)], ['string', name]);
      refuses(() => schema(validator)(1), `Expected ${name} but got 1`, 'INVALID_TYPE');
    });
  }

  const name = 'email with length <= 9 and ending with ".uz"';
  behaves(name, email.length.max(9).endsWith('.uz'), {
    accepts: ['a@b.uz'],
    rejects: [
      ['b.uz', `Expected ${name} but got "b.uz"`, 'INVALID_FORMAT'],
      ['abcdef@b.uz', `Expected ${name} but got "abcdef@b.uz"`, 'STRING_TOO_LONG'],
      ['a@b.kz', `Expected ${name} but got "a@b.kz"`, 'PATTERN_MISMATCH'],
    ],
  });

  it('holds under a writer', () => {
    const writer = schema({ to: email }).write({ to: 'a@b.c' });
    refuses(() => (writer.to = 'a'), 'Expected property "to" to be email but got "a"');
    assert.equals(writer.to, 'a@b.c');
  });

  it('serves as a key and after a converter', () => {
    refuses(() => schema(map(isoDate, number))({ soon: 1 }), 'Expected key "soon" to be isoDate');
    assert.equals(schema(trimmed(lowercased(email))).parse(' A@B.C '), 'a@b.c');
  });

  it('tells walk its name in JSON Schema', () => {
    assert.equals(
      [url, isoDate, isoTime, isoDateTime, isoDuration, ip].map((v) => boundsOf(v).format),
      ['uri', 'date', 'time', 'date-time', 'duration', 'ip'],
    );
  });

  it('tells walk its options, unless they change nothing', () => {
    assert.equals(boundsOf(uuid.with({ version: 4 })), {
      format: 'uuid',
      formatOptions: { version: 4 },
    });
    assert.equals(boundsOf(ipv4.with({ cidr: true })), {
      format: 'ipv4-cidr',
      formatOptions: { cidr: true },
    });
    assert.equals(boundsOf(email.with({ quoted: true, dotless: undefined })), { format: 'email' });
  });

  it('keeps its options when the caller changes them', () => {
    const protocols = ['https'];
    const secure = url.with({ protocols });
    protocols.push('http');
    assert.isFalse(secure('http://example.com'));
    assert.equals(boundsOf(secure).formatOptions, { protocols: ['https'] });
  });

  it('leaves the other formats out of a bundle', () => {
    const bundle = (name) =>
      buildSync({
        stdin: { contents: `export { ${name} } from './lib/formats/index.ts'`, resolveDir: root },
        bundle: true,
        format: 'esm',
        write: false,
      }).outputFiles[0].text;
    for (const name of ['email', 'ipv4', 'isoDate', 'base32', 'dataUrl']) {
      const text = bundle(name);
      assert.equals(
        Object.keys(formats).filter((other) => text.includes(`name: "${other}"`)),
        [name],
      );
    }
  });
});

describe('bad options', () => {
  for (const [validator, options, message] of [
    [email, undefined, 'Invalid options of email undefined'],
    [email, { quotes: false }, 'Invalid option of email "quotes"'],
    [email, { constructor: false }, 'Invalid option of email "constructor"'],
    [email, { dotless: 'no' }, 'Invalid dotless "no"'],
    [url, { protocols: [] }, 'Invalid list of protocols []'],
    [url, { protocols: ['https://'] }, 'Invalid protocol "https://"'],
    [url, { protocols: null }, 'Invalid protocol null'],
    [uuid, { version: 9 }, 'Invalid UUID version 9'],
    [uuid, { version: '4' }, 'Invalid UUID version "4"'],
    [dataUrl, { types: 'png' }, 'Invalid media type "png"'],
    [ip, { cidr: 24 }, 'Invalid cidr 24'],
    [ip, { scope: 'local' }, 'Invalid scope "local"'],
    [ip, { within: '10.0.0.0/33' }, 'Invalid IP range "10.0.0.0/33"'],
    [ip, { within: [10] }, 'Invalid IP range 10'],
    [ip, { outside: '10.0.0.9-10.0.0.1' }, 'Invalid IP range "10.0.0.9-10.0.0.1"'],
    [ip, { outside: '::1-10.0.0.1' }, 'Invalid IP range "::1-10.0.0.1"'],
  ]) {
    it(`throw ${message}`, () => misdefined(() => validator.with(options), message));
  }
});

describe('a megabyte of almost valid text', () => {
  const long = (part) => part.repeat(2 ** 20 / part.length);
  const texts = [
    ...['a', 'A', '1', 'a.', '1.', '1:', '1 ', 'a@', '='].map(long),
    `"${long('\\"')}`,
    `xn--${long('a')}`,
    `http://${long('a.')}`,
    `data:${long(';a=b')},`,
    `data:;base64,${long('%41A')}`,
    `2024-01-01T00:00:00.${long('1')}`,
    `P1Y${long('1')}`,
    `+${long('1')}`,
  ].map((text) => `${text}\u00a0`);

  for (const [name, validator] of validators) {
    it(`is refused by ${name}`, () => assert.equals(texts.findIndex(validator), -1));
  }
});
