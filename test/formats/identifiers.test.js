import { creditCard, e164, uuid } from 'holdtrue/formats';
import { examples } from './examples.js';
import { assert } from '../support/referee.js';

const id = (version, variant) => `0f1e2d3c-4b5a-${version}978-${variant}796-a5b4c3d2e1f0`;

examples(
  'uuid',
  uuid,
  [id(4, 8), id(0, 0), id('f', 'f').toUpperCase()],
  ['', id(4, 'g'), id(4, 8).replaceAll('-', ''), `{${id(4, 8)}}`],
);
examples(
  'uuid of version 4',
  uuid.with({ version: 4 }),
  [id(4, 8), id(4, 'B')],
  [id(7, 8), id(4, 'c')],
);
examples(
  'uuid of version 4 or 7',
  uuid.with({ version: [4, 7] }),
  [id(4, 9), id(7, 'a')],
  [id(1, 8)],
);

examples(
  'e164',
  e164,
  ['+1234567', '+123456789012345'],
  ['12025550123', '+123456', '+1234567890123456', '+02025550123', '+1 202 555 0123'],
);

examples(
  'creditCard',
  creditCard,
  [
    '4111111111111111',
    '4111 1111 1111 1111',
    '3782-822463-10005',
    '100000000008',
    '1000000000000000009',
  ],
  [
    '',
    '0000000000000000',
    '10000000009',
    '10000000000000000008',
    '4111  1111 1111 1111',
    '4111111111111111 ',
  ],
);

describe('the check digit of a card', () => {
  it('catches any one wrong digit', () => {
    const card = '5555555555554444';
    const variants = [...card].flatMap((_, i) =>
      [...'0123456789'].map((digit) => card.slice(0, i) + digit + card.slice(i + 1)),
    );
    assert.equals([...new Set(variants.filter(creditCard))], [card]);
  });
});
