import fc from 'fast-check';
import { ascii, base16, base32, base32hex, base64, base64url, recode } from 'holdtrue/formats';
import { misdefined, refuses } from '../support/expect.js';
import { examples } from './examples.js';
import { assert } from '../support/referee.js';

examples('ascii', ascii, ['', 'a\n\0\x7f'], ['é', '\x80', '😀']);
examples('base16', base16, ['', '00fF'], ['0', '0g', '0x00']);
examples(
  'base32',
  base32,
  ['', 'NA======', 'NBUQ====', 'AAAAA===', 'AAAAAAA=', 'AAAA2777'],
  ['NBUQ', 'nbuq====', 'AAA=====', 'AAAAAA==', 'A=======', 'AAAAAAA1'],
);
examples('base32hex', base32hex, ['', 'D1KG===='], ['D1KG', 'W1KG====']);
examples(
  'base64',
  base64,
  ['', 'aA==', 'aGk=', '+/+/'],
  ['aGk', 'a===', '====', 'aA==aA==', '-_-_', 'aGk=\n'],
);
examples(
  'base64url',
  base64url,
  ['', 'aA', 'aA==', 'aGk', '-_-_'],
  ['a', 'aA=', '=', '==', '+/+/'],
);

describe('recode', () => {
  const ENCODINGS = ['base16', 'base32', 'base32hex', 'base64', 'base64url'];

  it('writes the same bytes in each encoding', () => {
    assert.equals(
      ENCODINGS.map((to) => recode('fbff', 'base16', to)),
      ['FBFF', '7P7Q====', 'VFVG====', '+/8=', '-_8'],
    );
  });

  it('agrees with Buffer by way of any two encodings', () => {
    const encoding = fc.constantFrom(...ENCODINGS);
    const property = fc.property(
      fc.uint8Array({ maxLength: 40 }),
      encoding,
      encoding,
      (bytes, a, b) => {
        const buffer = Buffer.from(bytes);
        const text = recode(recode(buffer.toString('hex'), 'base16', a), a, b);
        assert.equals(recode(text, b, 'base64'), buffer.toString('base64'));
        assert.equals(recode(text, b, 'base64url'), buffer.toString('base64url'));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('converts a megabyte', () => {
    assert.isTrue(recode('////'.repeat(2 ** 18), 'base64', 'base16') === 'FFFFFF'.repeat(2 ** 18));
  });

  it('refuses text that is not in the first encoding', () => {
    refuses(
      () => recode('aGk', 'base64', 'base16'),
      'Expected base64 but got "aGk"',
      'INVALID_FORMAT',
    );
    refuses(() => recode(1, 'base64', 'base16'), 'Expected base64 but got 1', 'INVALID_TYPE');
  });

  it('refuses an unknown encoding', () => {
    misdefined(() => recode('', 'hex', 'base64'), 'Invalid encoding "hex"');
    misdefined(() => recode('', 'base64', 'toString'), 'Invalid encoding "toString"');
  });
});
