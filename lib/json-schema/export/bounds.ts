import type { Rule } from '../../engine/bounds/rule.js';
import type { Node } from '../../engine/node.js';
import { NUMBER_KEYWORDS } from '../translate/scalars.js';
import { formatKeywords } from './formats.js';
import { and, literally, nothing, type Written } from './json.js';
import { spellsOut } from './secrets.js';
import { cannotSay, type Site } from './site.js';
import { toUnicodePattern } from './unicode-pattern.js';

/** The keywords of a bound, or `undefined` if there are none that mean the same. */
type Bound = (limit: never, schema: Written) => Written | undefined;

/** JSON has no infinity, but such a limit admits every value or none. */
function limited(keyword: string, limit: number | bigint): Written | undefined {
  const number = Number(limit);
  if (typeof limit === 'bigint' && !Number.isSafeInteger(number)) return undefined;
  if (Number.isFinite(number)) return { [keyword]: number };
  return /min/i.test(keyword) === number > 0 ? nothing() : {};
}

/** A limit that a JSON number cannot hold, but the `long` of MongoDB can. */
const isLong = (limit: number | bigint): boolean =>
  typeof limit === 'bigint' &&
  !Number.isSafeInteger(Number(limit)) &&
  BigInt.asIntN(64, limit) === limit;

const length =
  (side: string): Bound =>
  (limit: number, { type }) =>
    limited(side + (type === 'array' ? 'Items' : 'Length'), limit);

function regexp({ source, flags, sticky, unicode }: RegExp): Written | undefined {
  if (/[imsv]/.test(flags)) return undefined;
  const pattern = unicode ? source : toUnicodePattern(source);
  return pattern === undefined ? undefined : { pattern: sticky ? `^(?:${pattern})` : pattern };
}

const BOUNDS = new Map<string, Bound>([
  ...Object.entries(NUMBER_KEYWORDS).map(([name, keyword]): [string, Bound] => [
    name,
    (limit: number | bigint, { bsonType }) =>
      bsonType === 'long' && isLong(limit) ? { [keyword]: limit } : limited(keyword, limit),
  ]),
  ['minLength', length('min')],
  ['maxLength', length('max')],
  ['minSize', (limit: number) => limited('minProperties', limit)],
  ['maxSize', (limit: number) => limited('maxProperties', limit)],
  ['unique', (key: unknown) => (key === true ? { uniqueItems: true } : undefined)],
  ['startsWith', (text: string) => ({ pattern: `^${literally(text)}` })],
  ['endsWith', (text: string) => ({ pattern: `${literally(text)}$` })],
  ['includes', (text: string) => ({ pattern: literally(text) })],
  ['regexp', regexp],
  // They are told with their format.
  ['formatOptions', () => ({})],
]);

/** A schema with the bounds of a node. */
export function withBounds(schema: Written, node: Node, site: Site): Written {
  function keywordsOf({ name, limit }: Rule): Written {
    if (name === 'format') return formatKeywords(limit as string, node, site);
    if (name === 'regexp' && site.secret && spellsOut((limit as RegExp).source)) return {};
    return BOUNDS.get(name)?.(limit as never, schema) ?? cannotSay(node, site);
  }
  return (node.rules ?? []).map(keywordsOf).reduce(and, schema);
}
