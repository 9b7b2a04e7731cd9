import { domainToASCII } from 'node:url';
import fc from 'fast-check';
import { dataUrl, email, hostname, url } from 'holdtrue/formats';
import { decodePunycode } from '../../lib/formats/punycode.ts';
import { examples } from './examples.js';
import { assert } from '../support/referee.js';

const QUOTED = '"ada \\"@\\" l"@example.org';
const LITERALS = ['ada@[192.0.2.1]', 'ada@[IPv6:2001:db8::1]'];
const label = (length) => 'a'.repeat(length);
const domain = (length) => `${`${label(49)}.`.repeat(4)}${label(length - 200)}`;

examples(
  'email',
  email,
  [
    'ada@example.org',
    "o'hara+news@mail.example.org",
    'ada@localhost',
    QUOTED,
    ...LITERALS,
    `${label(64)}@b.c`,
    `a@${domain(252)}`,
  ],
  [
    '',
    'ada',
    'a@b@c.d',
    'a..b@c.d',
    'a@b..c',
    'a@-b.c',
    'a@b.c\n',
    'äda@b.c',
    '"a"b"@c.d',
    '"a\\"@c.d',
    'a@[::1]',
    'a@[IPv6:1.2.3.4]',
    `${label(65)}@b.c`,
    `a@${domain(253)}`,
  ],
);
examples('email without quotes', email.with({ quoted: false }), ['a@b', ...LITERALS], [QUOTED]);
examples(
  'email without an address literal',
  email.with({ addressLiteral: false }),
  [QUOTED],
  LITERALS,
);
examples(
  'email without a dotless host',
  email.with({ dotless: false }),
  ['a@b.c', ...LITERALS],
  ['a.b@c', '"a@b.c"@d', 'ada'],
);

examples(
  'hostname',
  hostname,
  [
    'localhost',
    'DB-1.example.org',
    '192.0.2.1',
    label(63),
    domain(253),
    'xn--mnchen-3ya.de',
    'XN--P1AI',
    ...['col·legi', 'straße', 'ア・イ', 'ש׳', '͵α'].map(domainToASCII),
  ],
  [
    '',
    'a.',
    'a b',
    '_dmarc.example.org',
    'a-.b',
    'münchen.de',
    label(64),
    domain(254),
    'xn--0',
    'xn--9hb',
    'xn--99999999999a',
    'xn---p1ai',
    ...['☃', 'a·b', 'a・b', 'بـب', 'ü-', 'ab--ü', 'a͵'].map(domainToASCII),
  ],
);

describe('punycode', () => {
  it('decodes what the platform encodes', () => {
    const letters = fc.array(fc.constantFrom(...'az09üñжяα中文한𠀀'), { maxLength: 12 });
    const property = fc.property(letters, (list) => {
      const name = `${list.join('')}é`;
      assert.equals(decodePunycode(domainToASCII(name).slice(4)), name);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

examples(
  'url',
  url,
  [
    'https://example.org',
    'HTTP://u:p@[2001:db8::1]:8080/a?b|c#d',
    'https://münchen.example/straße',
    'mailto:ada@example.org',
    'file:///etc/app.conf',
    'postgres://db/app',
    `https://example.org/${label(2000)}`,
  ],
  [
    '',
    'example.org',
    '/a',
    'https://',
    'https://example.org:99999',
    ' https://example.org',
    'https://exam\tple.org',
    'https://example.org/a b',
    'https://example.org\\@example.com',
    'https:example.org',
    'https:///example.org',
    `https://${label(1025)}`,
  ],
);
examples(
  'url with protocol https or git+ssh',
  url.with({ protocols: ['HTTPS:', 'git+ssh'] }),
  ['Https://example.org', 'git+ssh://example.org/a'],
  ['http://example.org', 'javascript:void(0)', 'https:'],
);

examples(
  'dataUrl',
  dataUrl,
  [
    'data:,',
    'data:,a%20b,c',
    'data:;charset=utf-8,a',
    'DATA:image/svg+xml;a=b;BASE64,aGk=',
    'data:;base64,aGk%3D',
  ],
  [
    '',
    'data:',
    'blob:,a',
    'data:text,a',
    'data:,a b',
    'data:,%2',
    'data:;charset,a',
    'data:;base64;a=b,',
    'data:;base64,aGk',
    'data:base64,aGk=',
  ],
);
examples(
  'dataUrl of type image/* or text/plain',
  dataUrl.with({ types: ['Image/*', 'text/plain'] }),
  ['data:IMAGE/png;base64,aGk=', 'data:,a'],
  ['data:text/html,a', 'data:imagery/png,a'],
);
