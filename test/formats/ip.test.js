import { BlockList, isIPv4, isIPv6 } from 'node:net';
import fc from 'fast-check';
import { ip, ipv4, ipv6 } from 'holdtrue/formats';
import { examples } from './examples.js';
import { assert } from '../support/referee.js';

examples('ip', ip, ['192.0.2.1', '2001:DB8::1'], ['', 'localhost', '192.0.2.0/24']);
examples(
  'ipv4',
  ipv4,
  ['0.0.0.0', '199.249.255.9'],
  ['1.2.3', '1.2.3.4.', '01.2.3.4', '1.2.3.256', '::1'],
);
examples(
  'ipv6',
  ipv6,
  ['::', '1:2:3:4:5:6:7::', '::ffff:1.2.3.4'],
  ['1.2.3.4', ':::', '1::2::3', '1:2:3:4::5:6:7:8', 'fe80::1%eth0', '1.2.3.4::'],
);

examples(
  'ip subnet',
  ip.with({ cidr: true }),
  ['0.0.0.0/0', '10.1.2.3/32', '2001:db8::/128'],
  ['10.0.0.1', '10.0.0.0/', '10.0.0.0/33', '10.0.0.0/08', '::/129', '::/1/1'],
);
examples(
  'ipv4 address or subnet',
  ipv4.with({ cidr: 'optional' }),
  ['10.0.0.1', '10.0.0.0/8'],
  ['::/0'],
);

const PRIVATE = [
  '10.0.0.1',
  '172.16.0.0',
  '172.31.255.255',
  '192.168.1.1',
  'fd00::1',
  '::ffff:a00:1',
];
const LOOPBACK = ['127.0.0.1', '127.255.0.1', '::1', '::ffff:127.0.0.1'];
const PUBLIC = ['172.15.255.255', '172.32.0.0', '223.255.255.255', '2a00::1', '::ffff:11.0.0.1'];
const SPECIAL = [
  '0.0.0.0',
  '100.64.0.1',
  '169.254.0.1',
  '192.0.2.1',
  '224.0.0.1',
  '255.255.255.255',
  '::',
  '::10.0.0.1',
  '64:ff9b::a00:1',
  '2001:db8::1',
  '2002:a00:1::',
  'fe80::1',
  'ff02::1',
];

examples('ip of private scope', ip.with({ scope: 'private' }), PRIVATE, [
  ...LOOPBACK,
  ...PUBLIC,
  ...SPECIAL,
]);
examples('ip of public scope', ip.with({ scope: 'public' }), PUBLIC, [
  ...LOOPBACK,
  ...PRIVATE,
  ...SPECIAL,
]);
examples('ip of loopback scope', ip.with({ scope: 'loopback' }), LOOPBACK, [
  ...PRIVATE,
  '::2',
  'x',
]);
examples(
  'ip of private or loopback scope',
  ip.with({ scope: ['private', 'loopback'] }),
  ['10.0.0.1', '::1'],
  PUBLIC,
);
examples(
  'ip subnet of public scope',
  ip.with({ cidr: true, scope: 'public' }),
  ['11.0.0.0/8'],
  ['8.0.0.0/6', '::/0'],
);

examples(
  'ip within 10.0.0.5-10.0.0.9 or 2001:db8::/32 and outside 10.0.0.7',
  ip.with({ within: ['10.0.0.5-10.0.0.9', '2001:db8::/32'], outside: '10.0.0.7' }),
  ['10.0.0.5', '10.0.0.9', '2001:db8:ffff::'],
  ['10.0.0.4', '10.0.0.10', '10.0.0.7', '::ffff:10.0.0.7', '2001:db9::'],
);
examples(
  'ip subnet within 10.128.0.0/9 or 10.0.0.0/9 or 10.1.0.0/16',
  ip.with({ cidr: true, within: ['10.128.0.0/9', '10.0.0.0/9', '10.1.0.0/16'] }),
  ['10.0.0.0/8'],
  ['10.0.0.0/7'],
);

describe('addresses', () => {
  const seeded = { seed: 1, numRuns: 2000 };

  it('are the same texts as for node:net', () => {
    const piece = fc.constantFrom(
      ':',
      '::',
      '1:',
      'ab:',
      '0:0:0:',
      'f',
      '.',
      '0',
      '25',
      '1.2.',
      '1.2.3.4',
    );
    const text = fc.oneof(fc.ipV4(), fc.ipV6(), fc.string({ unit: piece, maxLength: 7 }));
    fc.assert(
      fc.property(text, (s) => assert.equals([ipv4(s), ipv6(s)], [isIPv4(s), isIPv6(s)])),
      seeded,
    );
  });

  for (const [family, address] of [
    ['ipv4', fc.ipV4()],
    ['ipv6', fc.ipV6()],
  ]) {
    it(`lie in the same ${family} subnets as for node:net`, () => {
      const property = fc.property(address, address, fc.nat(32), (network, text, prefix) => {
        const list = new BlockList();
        list.addSubnet(network, prefix, family);
        const inside = list.check(text, family);
        const subnet = `${network}/${prefix}`;
        assert.equals(
          [ip.with({ within: subnet })(text), ip.with({ outside: subnet })(text)],
          [inside, !inside],
        );
      });
      fc.assert(property, { ...seeded, numRuns: 300 });
    });
  }
});
