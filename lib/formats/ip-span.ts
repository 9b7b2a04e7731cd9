import { addressOf, isIpv4 } from './ip-address.js';

/** The addresses from one to another, both included. */
export interface Span {
  first: bigint;
  last: bigint;
}

const PREFIX_LENGTH = /^(?:0|[1-9]\d{0,2})$/;

/** The span of one address, or of the subnet that an address with a prefix length lies in. */
export function subnetOf(text: string): Span | undefined {
  const [start, prefix, surplus] = text.split('/', 3);
  const address = addressOf(start);
  if (address === undefined || surplus !== undefined) return undefined;
  if (prefix === undefined) return { first: address, last: address };
  const hostBits = (isIpv4(start) ? 32 : 128) - Number(prefix);
  if (!PREFIX_LENGTH.test(prefix) || hostBits < 0) return undefined;
  const hosts = (1n << BigInt(hostBits)) - 1n;
  return { first: address & ~hosts, last: address | hosts };
}

/** The same, or the span of a range such as `10.0.0.5-10.0.0.9`. */
export function spanOf(text: string): Span | undefined {
  const ends = text.split('-');
  if (ends.length !== 2) return subnetOf(text);
  const [first, last] = ends.map(addressOf);
  if (first === undefined || last === undefined) return undefined;
  return first <= last && isIpv4(ends[0]) === isIpv4(ends[1]) ? { first, last } : undefined;
}

/** The spans of valid texts, with those that touch joined into one. */
export function regionOf(texts: readonly string[]): Span[] {
  const spans = texts.map((text) => spanOf(text)!).sort((a, b) => Number(a.first - b.first));
  const region: Span[] = [];
  for (const span of spans) {
    const previous = region.at(-1);
    if (!previous || span.first > previous.last + 1n) region.push(span);
    else if (span.last > previous.last) previous.last = span.last;
  }
  return region;
}

export const covers = (region: readonly Span[], { first, last }: Span): boolean =>
  region.some((span) => span.first <= first && last <= span.last);

export const overlaps = (region: readonly Span[], { first, last }: Span): boolean =>
  region.some((span) => span.first <= last && first <= span.last);
