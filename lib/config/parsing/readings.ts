import { isObject, put, read, type Fields } from '../../engine/data/values.js';
import { layersOf, type Node, type Words } from '../../engine/node.js';
import {
  addsNull,
  choosesByType,
  isConverter,
  isLiteral,
  leaves,
  takesList,
} from '../../engine/receivers.js';
import type { Entry } from '../entry.js';
import { isSection } from '../shape.js';

/** The text of a variable as the type that a validator wants, or else the text. */
export function readText(node: Node, text: string, words: Words = {}): unknown {
  const trimmed = text.trim();
  if (trimmed === 'null' && addsNull(node) && !node.test(text, 1)) return null;
  if (!node.fromText || node.test(text, 1)) return text;
  return node.fromText(trimmed, words);
}

/** Whether a text is to be split for this validator. A wrapper may look at the list before its inner one does. */
export function wantsList(node: Node, text: string): boolean {
  if (choosesByType(node)) return leaves([node]).some(takesList) && !node.test(text, 1);
  const layers = layersOf(node);
  const readsItself = (layer: Node): boolean =>
    isConverter(layer) || !!layer.readsJSON || (text.trim() === 'null' && addsNull(layer));
  return takesList(layers.at(-1)!) && !layers.some(readsItself);
}

/** Quotes could be meant to keep a comma in an item, so a list that has them is not split. */
export function splitList(text: string): string[] | undefined {
  const items = text.trim().replace(/,$/, '').split(',');
  return items.some((item) => /^\s*["']/.test(item)) ? undefined : items.map((item) => item.trim());
}

/**
 * The branch of a union that loses nothing of a text. Otherwise the order of the branches would
 * make `1` true, `007` seven, and `*` a list.
 */
export function faithfulBranch(union: Node, given: string): Node | undefined {
  const text = given.trim();
  function keeps(node: Node): boolean {
    if (!node.fromText) return node.valueType === 'string' && /^[+0]\d+$/.test(text);
    const value = node.fromText(text, {});
    const spelling = typeof value === 'boolean' ? text.toLowerCase() : text;
    return node.test(value, 1) && String(value) === spelling;
  }
  return union.inner!().find((branch) => leaves([branch]).some(keeps));
}

/** What no file format can say, as a validator wants it: a date, a Set, a Map, a left-out section. */
export function adapt(node: Node, value: unknown, entry: Entry | undefined): unknown {
  if (node.valueType === 'date' && typeof value === 'string') return readDate(node, value);
  if (node.valueType === 'set' && Array.isArray(value)) return new Set(value);
  if (node.valueType === 'map' && isObject(value)) return toMap(value, node.keys!);
  if (node.props && isObject(value)) return withSections(value, node.props);
  const alternative = entry && entry.value === value ? entry.alternative : undefined;
  if (alternative === undefined) return value;
  const wanted =
    node.valueType === typeof alternative ||
    ((isLiteral(node) || choosesByType(node)) && !node.test(value, 1) && node.test(alternative, 1));
  return wanted ? alternative : value;
}

/** YAML and TOML allow a space before the time, and small letters. */
function readDate(node: Node, text: string): unknown {
  const date = node.fromText!(text.toUpperCase().replace(' ', 'T'), {});
  return typeof date === 'string' ? text : date;
}

function toMap(object: Fields, keys: Node): Map<unknown, unknown> {
  const readers = leaves([keys]);
  const keyOf = (text: string): unknown =>
    readers.map((node) => node.fromText?.(text, {})).find((key) => String(key) === text) ?? text;
  return new Map(Object.entries(object).map(([key, member]) => [keyOf(key), member]));
}

function withSections(object: Fields, props: ReadonlyMap<string, Node>): Fields {
  const filled = { ...object };
  let added = false;
  for (const [key, member] of props) {
    if (read(object, key) !== undefined || !isSection(member)) continue;
    put(filled, key, {});
    added = true;
  }
  return added ? filled : object;
}
