/** Four numbers from 0 to 255. Some programs read a leading zero as octal, so there is none. */
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;

const GROUP = /^[\da-f]{1,4}$/i;
const GROUPS = 8;

/** Six full groups and a dotted address. */
const MAX_IPV6_LENGTH = 45;

export const isIpv4 = (text: string): boolean => IPV4.test(text);

export const isIpv6 = (text: string): boolean => !!groupsOf(text);

export const isIp = (text: string): boolean => isIpv4(text) || isIpv6(text);

/** A valid IPv4 address as the two groups that it stands for at the end of an IPv6 address. */
function asGroups(dotted: string): string {
  const [a, b, c, d] = dotted.split('.').map(Number);
  return `${(a * 256 + b).toString(16)}:${(c * 256 + d).toString(16)}`;
}

/** The eight groups of hex digits of an IPv6 address (RFC 4291), if the text is one. */
function groupsOf(text: string): string[] | undefined {
  if (text.length > MAX_IPV6_LENGTH) return undefined;
  const cut = text.lastIndexOf(':') + 1;
  const last = text.slice(cut);
  const hex = isIpv4(last) ? text.slice(0, cut) + asGroups(last) : text;

  const halves = hex.split('::').map((half) => (half ? half.split(':') : []));
  const [head, tail = []] = halves;
  const omitted = GROUPS - head.length - tail.length;
  const complete = halves.length === 1 ? omitted === 0 : halves.length === 2 && omitted > 0;
  if (!complete) return undefined;
  const groups = head.concat(Array<string>(omitted).fill('0'), tail);
  return groups.every((group) => GROUP.test(group)) ? groups : undefined;
}

/**
 * An address as a number of 128 bits, if the text is one. IPv4 gets the number of its mapped form,
 * so that writing `::ffff:10.0.0.1` is no way around a rule about `10.0.0.1`.
 */
export function addressOf(text: string): bigint | undefined {
  const groups = groupsOf(isIpv4(text) ? `::ffff:${text}` : text);
  return groups && BigInt(`0x${groups.map((group) => group.padStart(4, '0')).join('')}`);
}
