import type { Fields } from '../../engine/data/values.js';
import type { Node } from '../../engine/node.js';
import type { Written } from './json.js';
import { cannotSay, type Site } from './site.js';

/** The options that only refuse more, so that the plain format is a safe account without them. */
const NARROWING = /^(addressLiteral|dotless|outside|protocols|quoted|scope|types|version|within)$/;

const whole = (pattern: string): Written => ({ pattern: `^${pattern}$` });

/** Written out, a block repeats without using V8's stack, which a few megabytes would overflow. */
const blocks = (digit: string, size: number): string => `(?:${digit.repeat(size)})*`;

const base64End = (digit: string, pad: string): string =>
  `(?:${digit}{2}${pad}${pad}|${digit}{3}${pad})?`;

const base64 = (): string => blocks('[A-Za-z0-9+/]', 4) + base64End('[A-Za-z0-9+/]', '=');

const base32 = (digit: string): string =>
  `${blocks(digit, 8)}(?:${digit}{2}={6}|${digit}{4}={4}|${digit}{5}={3}|${digit}{7}=)?`;

/** RFC 2397. Any character of the data may be a percent escape, also in Base64. */
function dataUrl(): string {
  const escape = '%[0-9A-Fa-f]{2}';
  const name = '[A-Za-z0-9][\\w!$&.+-]*';
  const token = `(?:[\\w!$&'*.+~-]|${escape})+`;
  const unescaped = "[\\w!$&'()*+,./:;=?@~-]*";
  const text = `${unescaped}(?:${escape}${unescaped})*`;
  const digit = '(?:[A-Za-z0-9+/]|%(?:2[BbFf]|3[0-9]|[46][1-9A-Fa-f]|[57][0-9Aa]))';
  const withEscapes = `(?:${digit}{4})*${base64End(digit, '(?:=|%3[Dd])')}`;
  const encoded = `;[Bb][Aa][Ss][Ee]64,(?:${base64()}|${withEscapes})`;
  return `[Dd][Aa][Tt][Aa]:(?:${name}/${name})?(?:;${token}=${token})*(?:${encoded}|,${text})`;
}

const OCTET = '(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])';

const ipv4 = (): string => `(?:${OCTET}\\.){3}${OCTET}`;

/** `IPv6address` of RFC 3986. */
function ipv6(): string {
  const group = '[0-9A-Fa-f]{1,4}';
  const upTo = (count: number): string => `(?:(?:${group}:){0,${count - 1}}${group})?`;
  const heads = [
    `(?:${group}:){6}`,
    `::(?:${group}:){5}`,
    ...[1, 2, 3, 4, 5].map((count) => `${upTo(count)}::(?:${group}:){${5 - count}}`),
  ];
  const tail = `(?:${group}:${group}|${ipv4()})`;
  return `(?:(?:${heads.join('|')})${tail}|${upTo(6)}::${group}|${upTo(7)}::)`;
}

function subnet(address: string, prefixLength: string, { cidr }: Fields): string {
  return `${address}(?:/(?:${prefixLength}))${cidr === 'optional' ? '?' : ''}`;
}

const subnet4 = (options: Fields): string => subnet(ipv4(), '3[0-2]|[12]?[0-9]', options);

const subnet6 = (options: Fields): string =>
  subnet(ipv6(), '12[0-8]|1[01][0-9]|[1-9]?[0-9]', options);

const HOUR_AND_MINUTE = '(?:[01][0-9]|2[0-3]):[0-5][0-9]';

const LOCAL_TIME = `${HOUR_AND_MINUTE}(?::[0-5][0-9](?:\\.[0-9]+)?)?`;

/** A day that exists. */
function day(): string {
  const ofAnyMonth = '(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])';
  const ofLongerMonth = '(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31';
  const byFour = '(?:0[48]|[2468][048]|[13579][26])';
  const leapYear = `(?:[0-9]{2}${byFour}|(?:00|${byFour})00)`;
  return `(?:[0-9]{4}-(?:${ofAnyMonth}|${ofLongerMonth})|${leapYear}-02-29)`;
}

function domain(): string {
  const label = '[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?';
  return `${label}(?:\\.${label})*`;
}

function email(): string {
  const atom = "[\\w!#$%&'*+/=?^`{|}~-]+";
  const local = `${atom}(?:\\.${atom})*|"(?:[ !#-\\[\\]-~]|\\\\[ -~])*"`;
  const host = `${domain()}|\\[(?:${ipv4()}|[Ii][Pp][Vv]6:${ipv6()})\\]`;
  return `(?=.{1,254}$)(?=.{1,64}@[^@]*$)(?:${local})@(?:${host})`;
}

const time = (): string =>
  `${HOUR_AND_MINUTE}:(?:[0-5][0-9]|60)(?:\\.[0-9]+)?(?:[Zz]|[+-]${HOUR_AND_MINUTE})`;

function duration(): string {
  const ofDays = '(?:\\d+Y(?:\\d+M(?:\\d+D)?)?|\\d+M(?:\\d+D)?|\\d+D)';
  const ofTime = 'T(?:\\d+H(?:\\d+M(?:\\d+S)?)?|\\d+M(?:\\d+S)?|\\d+S)';
  return `P(?:\\d+W|${ofDays}(?:${ofTime})?|${ofTime})`;
}

/** The formats that have a name in JSON Schema. Any other name would go unchecked, or be refused. */
const STANDARD = new Map<string, () => string>([
  ['date', day],
  ['date-time', () => `${day()}[Tt]${time()}`],
  ['duration', duration],
  ['email', email],
  ['hostname', () => `(?=.{1,253}$)${domain()}`],
  ['ipv4', ipv4],
  ['ipv6', ipv6],
  ['time', time],
  ['uri', () => '[A-Za-z][A-Za-z0-9+.-]*:[^\\s\\p{Cc}\\\\]*'],
  ['uuid', () => '[0-9A-Fa-f]{8}(?:-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}'],
]);

/** Their patterns accept more: a leap second at any minute, bad Punycode, any text after a scheme. */
const APPROXIMATE = /^(date-time|time|hostname|uri)$/;

/** The pattern for a standard format, in a target that has no `format`. */
export function formatPattern(name: string): string | undefined {
  const pattern = STANDARD.get(name)?.();
  return pattern && `^${pattern}$`;
}

const KEYWORDS = new Map<string, (options: Fields) => Written>([
  ['ascii', () => whole('[\\x00-\\x7f]*')],
  ['base16', () => whole(blocks('[0-9A-Fa-f]', 2))],
  ['base32', () => whole(base32('[A-Z2-7]'))],
  ['base32hex', () => whole(base32('[0-9A-V]'))],
  ['base64', () => whole(base64())],
  ['base64url', () => whole(blocks('[\\w-]', 4) + '(?:[\\w-]{2}(?:==)?|[\\w-]{3}=?)?')],
  ['creditCard', () => whole('[1-9](?:[ -]?[0-9]){11,18}')],
  ['dataUrl', () => whole(dataUrl())],
  ['date-time-local', () => whole(`${day()}T${LOCAL_TIME}`)],
  ['e164', () => whole('\\+[1-9][0-9]{6,14}')],
  ['ip', () => ({ anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] })],
  ['ip-cidr', (options) => whole(`(?:${subnet4(options)}|${subnet6(options)})`)],
  ['ipv4-cidr', (options) => whole(subnet4(options))],
  ['ipv6-cidr', (options) => whole(subnet6(options))],
  ['time-local', () => whole(LOCAL_TIME)],
]);

/** The keywords of the format of a node, and of its options. */
export function formatKeywords(name: string, node: Node, site: Site): Written {
  const options = (node.rules?.find((rule) => rule.name === 'formatOptions')?.limit ??
    {}) as Fields;
  const unsaid = Object.keys(options).filter((option) => option !== 'cidr' && option !== 'local');
  const keywords = STANDARD.has(name) ? { format: name } : KEYWORDS.get(name)?.(options);
  if (!keywords || !unsaid.every((option) => NARROWING.test(option))) return cannotSay(node, site);
  // No pattern can test a check digit, and under `not` a near miss would refuse valid text.
  const isApproximate =
    name === 'creditCard' || (site.target === 'mongodb' && APPROXIMATE.test(name));
  if (unsaid.length || (isApproximate && site.negated)) cannotSay(node, site);
  return keywords;
}
