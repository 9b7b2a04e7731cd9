import { covers, overlaps, regionOf, type Span } from './ip-span.js';

export type Scope = 'private' | 'public' | 'loopback';

const PRIVATE = ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fc00::/7'];
const LOOPBACK = ['127.0.0.0/8', '::1'];

/** All of IPv4, and the part of IPv6 that is handed out for global unicast. */
const ASSIGNABLE = ['0.0.0.0/0', '2000::/3'];

const SPECIAL = [
  '0.0.0.0/8', // this network
  '100.64.0.0/10', // carrier-grade NAT
  '169.254.0.0/16', // link-local
  '192.0.0.0/24', // protocol assignments
  '192.0.2.0/24', // documentation
  '192.88.99.0/24', // 6to4 relays
  '198.18.0.0/15', // benchmarks
  '198.51.100.0/24', // documentation
  '203.0.113.0/24', // documentation
  '224.0.0.0/4', // multicast
  '240.0.0.0/4', // reserved, and broadcast
  '2001::/23', // protocol assignments, with Teredo
  '2001:db8::/32', // documentation
  '2002::/16', // 6to4, which can carry any IPv4 address
  '3fff::/20', // documentation
];

const SCOPES: Record<Scope, { within: string[]; outside: string[][] }> = {
  private: { within: PRIVATE, outside: [] },
  loopback: { within: LOOPBACK, outside: [] },
  public: { within: ASSIGNABLE, outside: [PRIVATE, LOOPBACK, SPECIAL] },
};

export const isScope = (name: string): boolean =>
  typeof name === 'string' && Object.hasOwn(SCOPES, name);

/** Makes the test of whether every address of a span has the scope. */
export function scopeTest(scope: Scope): (span: Span) => boolean {
  const within = regionOf(SCOPES[scope].within);
  const outside = regionOf(SCOPES[scope].outside.flat());
  return (span) => covers(within, span) && !overlaps(outside, span);
}
