import { demand } from '../issues/error.js';
import {
  format,
  listOf,
  type Choices,
  type Condition,
  type Format,
  type Syntax,
} from './format.js';
import { isIp, isIpv4, isIpv6 } from './ip-address.js';
import { isScope, scopeTest, type Scope } from './ip-scope.js';
import { covers, overlaps, regionOf, spanOf, subnetOf } from './ip-span.js';

/**
 * What `ip.with`, `ipv4.with` and `ipv6.with` take. Of a subnet, every address must qualify.
 *
 * @example
 * ip.with({ within: ['10.0.0.0/8', '192.168.1.10-192.168.1.99'], outside: '10.0.0.1' });
 */
export interface IpOptions {
  /** `true` requires a prefix length, as in `10.0.0.0/8`; `'optional'` allows one. */
  cidr?: boolean | 'optional' | undefined;
  scope?: Choices<Scope> | undefined;
  /** The subnets, ranges and single addresses that are allowed. */
  within?: Choices<string> | undefined;
  /** Those that are not. */
  outside?: Choices<string> | undefined;
}

const spansOf = (choices: Choices<string>): string[] =>
  listOf(choices, 'IP range', (text) => typeof text === 'string' && !!spanOf(text));

function cidr(mode: boolean | 'optional'): undefined {
  demand(typeof mode === 'boolean' || mode === 'optional', 'cidr', mode);
}

function scope(choices: Choices<Scope>): Condition {
  const scopes = listOf(choices, 'scope', isScope);
  const tests = scopes.map(scopeTest);
  return {
    text: `of ${scopes.join(' or ')} scope`,
    test: (text) => tests.some((test) => test(subnetOf(text)!)),
  };
}

function within(choices: Choices<string>): Condition {
  const spans = spansOf(choices);
  const region = regionOf(spans);
  return { text: `within ${spans.join(' or ')}`, test: (text) => covers(region, subnetOf(text)!) };
}

function outside(choices: Choices<string>): Condition {
  const spans = spansOf(choices);
  const region = regionOf(spans);
  return {
    text: `outside ${spans.join(' and ')}`,
    test: (text) => !overlaps(region, subnetOf(text)!),
  };
}

/** A subnet is not an address, so it must not pass for the standard format in a JSON Schema. */
function subnetSyntax({ name, test }: Syntax, mode: true | 'optional'): Syntax {
  const optional = mode === 'optional';
  return {
    name: `${name} ${optional ? 'address or subnet' : 'subnet'}`,
    standard: `${name}-cidr`,
    test: (text) =>
      (optional || text.includes('/')) && test(text.split('/', 1)[0]) && !!subnetOf(text),
  };
}

function addressFormat(syntax: Syntax): Format<IpOptions> {
  return format<IpOptions>(syntax, {
    options: { cidr, scope, within, outside },
    syntax: (options) => (options.cidr ? subnetSyntax(syntax, options.cidr) : undefined),
  });
}

/**
 * An IPv4 or IPv6 address.
 *
 * @example
 * const peer = ip.with({ scope: ['private', 'loopback'] });
 */
export const ip: Format<IpOptions> = /* @__PURE__ */ addressFormat({ name: 'ip', test: isIp });

/**
 * An IPv4 address: four decimal numbers without leading zeros.
 *
 * @example
 * const subnet = ipv4.with({ cidr: true, within: '10.0.0.0/8' });
 */
export const ipv4: Format<IpOptions> = /* @__PURE__ */ addressFormat({
  name: 'ipv4',
  test: isIpv4,
});

/**
 * An IPv6 address (RFC 4291), without brackets or a zone.
 *
 * @example
 * ipv6('2001:db8::1'); // true
 */
export const ipv6: Format<IpOptions> = /* @__PURE__ */ addressFormat({
  name: 'ipv6',
  test: isIpv6,
});
