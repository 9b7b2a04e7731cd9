/** Four numbers from 0 to 255. Some programs read a leading zero as octal, so there is none. */
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;

const FULL = /^(?:[\da-f]{1,4}:){7}[\da-f]{1,4}$/i;
const COMPRESSED = /^(?:(?:[\da-f]{1,4}:)+|:)(?:(?::[\da-f]{1,4})+|:)$/i;
/** `::` stands for at least one group, so eight beside it are too many. */
const EIGHT_GROUPS = /^(?::*\w+\b){8}/;
const GROUPS = 8;

/** Six full groups and a dotted address. */
const MAX_IPV6_LENGTH = 45;

export const isIpv4 = (text: string): boolean => IPV4.test(text);

/** An IPv6 address as RFC 4291 writes it. */
export function isIpv6(text: string): boolean {
  if (text.length > MAX_IPV6_LENGTH) return false;
  const hex = inHex(text);
  return COMPRESSED.test(hex) ? !EIGHT_GROUPS.test(hex) : FULL.test(hex);
}

export const isIp = (text: string): boolean => isIpv4(text) || isIpv6(text);

/** The text with an IPv4 address at its end written as the two groups that it stands for. */
function inHex(text: string): string {
  if (!text.includes('.')) return text;
  const cut = text.lastIndexOf(':') + 1;
  const last = text.slice(cut);
  if (!isIpv4(last)) return text;
  const [a, b, c, d] = last.split('.').map(Number);
  return `${text.slice(0, cut)}${(a * 256 + b).toString(16)}:${(c * 256 + d).toString(16)}`;
}

/** The eight groups of hex digits of an IPv6 address, if the text is one. */
function groupsOf(text: string): string[] | undefined {
  if (!isIpv6(text)) return undefined;
  const [head, tail = []] = inHex(text)
    .split('::')
    .map((half) => (half ? half.split(':') : []));
  return head.concat(Array<string>(GROUPS - head.length - tail.length).fill('0'), tail);
}

/**
 * An address as a number of 128 bits, if the text is one. IPv4 gets the number of its mapped form,
 * so that writing `::ffff:10.0.0.1` is no way around a rule about `10.0.0.1`.
 */
export function addressOf(text: string): bigint | undefined {
  const groups = groupsOf(isIpv4(text) ? `::ffff:${text}` : text);
  return groups && BigInt(`0x${groups.map((group) => group.padStart(4, '0')).join('')}`);
}
