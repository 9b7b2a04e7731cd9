// The formats answer everyday text with one pattern. These tests hold that to a slow and plain reading.
import { isIPv6 } from 'node:net';
import { email, ipv6, isoDate, url } from 'holdtrue/formats';
import { dice } from '../json-schema/documents.js';
import { assert } from '../support/referee.js';

function agrees(validator, reference, start, parts) {
  const d = dice(1);
  const texts = d.some(20_000, 20_000, () => start + d.some(1, 9, () => d.pick(parts)).join(''));
  assert.equals(
    texts.filter((text) => validator(text) !== reference(text)),
    [],
  );
  assert.greater(texts.filter(reference).length, 100);
}

describe('a format', () => {
  it('url accepts what URL reads', () => {
    const reads = (text) => !text.startsWith('http:///') && URL.canParse(text);
    agrees(url, reads, 'http://', [
      'a',
      'b1',
      '1',
      '0x',
      '.',
      '.',
      '-',
      'xn--',
      ':',
      '99999',
      '80',
      '/',
      '?',
      '@',
      '%',
      '^',
    ]);
  });

  it('email accepts a short address if it accepts a long one with the same host', () => {
    const withLongName = (text) => email('a'.repeat(63) + text);
    agrees(email, withLongName, 'a@', ['a', 'B', '1', '.', '-', '_', '@', 'a'.repeat(30)]);
  });

  it('ipv6 accepts what Node does', () =>
    agrees(ipv6, isIPv6, '', [
      '1:',
      '1:',
      'a:B:',
      'f:f:f:',
      ':',
      '::',
      '1',
      'ffff',
      '1.2.3.4',
      'g',
    ]));

  it('isoDate accepts the days that Date has', () => {
    const pad = (number) => String(number).padStart(2, '0');
    for (const year of [1900, 2000, 2023, 2024])
      for (let month = 1; month <= 12; month++)
        for (let day = 27; day <= 32; day++) {
          const text = `${year}-${pad(month)}-${pad(day)}`;
          const exists = new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
          assert.equals([text, isoDate(text)], [text, exists]);
        }
  });
});
