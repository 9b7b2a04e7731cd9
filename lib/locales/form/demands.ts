// The part of a sentence that follows the name of the field.
import type { MessageFacts } from '../../../types/issue.js';
import { wordsOf } from './subject.js';

export const NOT_VALID = 'is not valid';

/** By the first word of the name of a validator. */
const TYPES = new Map(
  Object.entries({
    string: 'text',
    number: 'a number',
    integer: 'a whole number',
    bigint: 'a whole number',
    boolean: 'yes or no',
    date: 'a valid date',
    array: 'a list',
    Array: 'a list',
    Set: 'a list',
    JSON: 'valid JSON',
    duration: 'a duration',
    byteSize: 'a size',
  }),
);

/** By the limit of the bound `format`. */
const FORMATS = new Map(
  Object.entries({
    email: 'a valid email address',
    uri: 'a valid URL',
    'uri-reference': 'a valid URL',
    iri: 'a valid URL',
    'iri-reference': 'a valid URL',
    'uri-template': 'a valid URL template',
    uuid: 'a valid UUID',
    hostname: 'a valid host name',
    ip: 'a valid IP address',
    ipv4: 'a valid IPv4 address',
    ipv6: 'a valid IPv6 address',
    'ip-cidr': 'a valid IP subnet',
    'ipv4-cidr': 'a valid IPv4 subnet',
    'ipv6-cidr': 'a valid IPv6 subnet',
    dataUrl: 'a valid data URL',
    ascii: 'written in unaccented Latin letters, digits and punctuation',
    base16: 'valid hexadecimal',
    base32: 'valid Base32',
    base32hex: 'valid Base32hex',
    base64: 'valid Base64',
    base64url: 'valid Base64url',
    date: 'a valid date',
    time: 'a valid time with seconds and a time zone',
    'date-time': 'a valid date and time with seconds and a time zone',
    'time-local': 'a valid time',
    'date-time-local': 'a valid date and time',
    duration: 'a valid duration',
    e164: 'a phone number that starts with + and the country code',
    creditCard: 'a valid card number',
    'json-pointer': 'a valid JSON Pointer',
    'relative-json-pointer': 'a valid relative JSON Pointer',
    regex: 'a valid regular expression',
  }),
);

const be = (noun: string | undefined): string => (noun ? `must be ${noun}` : NOT_VALID);

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

const either = (choices: unknown): string => [choices].flat().join(' or ');

/** A day, with its time unless that is midnight. */
function moment(limit: Date): string {
  const [day, time] = limit.toISOString().split('T');
  return time === '00:00:00.000Z' ? day : `${day} ${time.slice(0, 8).replace(/:00$/, '')} UTC`;
}

function optionsDemand(options: Record<string, unknown>): string {
  const { protocols, version, types, scope, within, outside } = options;
  if (protocols) return `must be a URL that starts with ${either(protocols)}`;
  if (version) return `must be a UUID of version ${either(version)}`;
  if (types) return `must be of the type ${either(types)}`;
  if (within || outside) return 'must be an IP address in the allowed range';
  if (scope) return `must be a ${either(scope)} IP address`;
  return be(FORMATS.get('email'));
}

/** By the code of the issue and the name of the bound. */
const BOUNDS = new Map(
  Object.entries<(limit: never) => string>({
    'STRING_TOO_SHORT minLength': (limit: number) =>
      limit === 1 ? 'must not be empty' : `must be at least ${counted(limit, 'character')}`,
    'STRING_TOO_LONG maxLength': (limit: number) =>
      `must be at most ${counted(limit, 'character')}`,
    'PATTERN_MISMATCH regexp': () => 'is not in the right format',
    'PATTERN_MISMATCH startsWith': (text: string) => `must start with "${text}"`,
    'PATTERN_MISMATCH endsWith': (text: string) => `must end with "${text}"`,
    'PATTERN_MISMATCH includes': (text: string) => `must contain "${text}"`,
    'INVALID_FORMAT format': (name: string) => be(FORMATS.get(name)),
    'INVALID_FORMAT formatOptions': optionsDemand,
    'INVALID_FORMAT units': (units: string[]) =>
      `must be a number with one of these units: ${units.join(', ')}`,
    'NUMBER_TOO_SMALL min': (limit: number) => `must be at least ${limit}`,
    'NUMBER_TOO_SMALL above': (limit: number) => `must be greater than ${limit}`,
    'NUMBER_TOO_LARGE max': (limit: number) => `must be at most ${limit}`,
    'NUMBER_TOO_LARGE below': (limit: number) => `must be less than ${limit}`,
    'NUMBER_NOT_MULTIPLE multipleOf': (step: number) => `must be a multiple of ${step}`,
    'ARRAY_TOO_SHORT minLength': (limit: number) => `must have at least ${counted(limit, 'item')}`,
    'ARRAY_TOO_LONG maxLength': (limit: number) => `must have at most ${counted(limit, 'item')}`,
    'SIZE_TOO_SMALL minSize': (limit: number) => `must have at least ${counted(limit, 'item')}`,
    'SIZE_TOO_LARGE maxSize': (limit: number) => `must have at most ${counted(limit, 'item')}`,
    'DATE_TOO_EARLY min': (limit: Date) => `must be on or after ${moment(limit)}`,
    'DATE_TOO_EARLY future': () => 'must be in the future',
    'DATE_TOO_LATE max': (limit: Date) => `must be on or before ${moment(limit)}`,
    'DATE_TOO_LATE past': () => 'must be in the past',
    'NOT_UNIQUE unique': (key: unknown) =>
      typeof key === 'string'
        ? `must not have two items with the same ${wordsOf(key)}`
        : 'must not have duplicates',
  }),
);

/** What the bound that was broken asks for. That of a union's branch has the code of its own issue. */
export function boundDemand({ bound }: MessageFacts, code: string): string | undefined {
  if (!bound) return undefined;
  const ownCode = (bound as { code?: string }).code ?? code;
  return BOUNDS.get(`${ownCode} ${bound.name}`)?.(bound.limit as never);
}

/** What type of value is wanted, without its bounds. */
export function typeDemand({ expected }: MessageFacts): string {
  const name = expected.replace(/^(?:all\(|undefined or |null or )+/, '');
  if (/^instance of (File|Blob)\b/.test(name)) return be('a file');
  const word = /^\w*/.exec(name)![0];
  const isFormat = FORMATS.has(word) || /^(url|iso[A-Z]\w+)$/.test(word);
  return be(TYPES.get(word) ?? (isFormat ? 'text' : undefined));
}
