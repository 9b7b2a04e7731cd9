import type { KeyOf } from '../../engine/bounds/rule.js';
import { containerType, isContainer } from '../../engine/data/copy.js';
import { Fingerprints } from '../../engine/data/fingerprint.js';
import { isObject, read, type Fields } from '../../engine/data/values.js';
import { haltOf } from '../../engine/interpreter/halt.js';
import { flatten, type Node } from '../../engine/node.js';
import { align, matchKeys, NO_INDEX } from './items.js';

/** Stands for the member that is not there before an insertion, or after a removal. */
export const NONE = Symbol('none');

/**
 * At `key`, the member `from` gives way to `to`. In a list the key is an index, which counts the
 * differences before it as made.
 */
export interface Difference {
  key: unknown;
  from: unknown;
  to: unknown;
  /** The two are versions of one container, so that they may differ in little or nothing. */
  areVersions: boolean;
}

/** Whether two values are containers of one kind. */
export const areAlike = (a: unknown, b: unknown): boolean =>
  isContainer(a) && isContainer(b) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b);

/** The key of `.unique(key)`, if one of these validators of an array has one. */
export const uniqueKeyOf = (nodes: readonly Node[]): KeyOf | undefined =>
  flatten(nodes)
    .flatMap((node) => node.rules ?? [])
    .find((rule) => rule.distinct?.keyOf)?.distinct!.keyOf;

/** Where the schema names no key, `id` is nearly always the one. */
export const idOf: KeyOf = (item) => (isObject(item) ? read(item, 'id') : undefined);

const CONTENT_DEPTH = 64;

/** Gives a function that makes deeply equal values the same value, where it can. */
export function canonicalizer(): (value: unknown) => unknown {
  const fingerprints = new Fingerprints();
  const firstMet = new Map<number, unknown>();
  return (value) => {
    if (typeof value !== 'object' || value === null) return value;
    try {
      const fingerprint = fingerprints.of(value, CONTENT_DEPTH);
      if (!firstMet.has(fingerprint)) firstMet.set(fingerprint, value);
      return firstMet.get(fingerprint);
    } catch (thrown) {
      if (haltOf(thrown)) return value;
      throw thrown;
    }
  };
}

/** What the items of two lists are matched by. An object that is in one list alone has its key, or else its contents. */
function keysOfBoth(from: unknown[], to: unknown[], keyOf: KeyOf): [unknown[], unknown[]] {
  const canonical = canonicalizer();
  function keysOf(list: unknown[], other: unknown[]): unknown[] {
    const shared = new Set(other);
    return Array.from(list, (item) =>
      typeof item !== 'object' || shared.has(item) ? item : canonical(keyOf(item) ?? item),
    );
  }
  return [keysOf(from, to), keysOf(to, from)];
}

/** For each item of `to`, the index of the item of `from` that it is, or is a new version of. */
export function matchItems(from: unknown[], to: unknown[], keyOf: KeyOf): Int32Array {
  const matches = matchKeys(...keysOfBoth(from, to, keyOf));
  const matched = new Set(matches);
  // Rows without a key are paired by position, but only where as many have come as have gone.
  for (let start = 0, end = 0; start < to.length; start = ++end) {
    while (matches[end] === NO_INDEX) end++;
    const first = start ? matches[start - 1] + 1 : 0;
    let gone = 0;
    while (end > start && first + gone < from.length && !matched.has(first + gone)) gone++;
    if (gone !== end - start) continue;
    for (let n = 0; n < gone; n++) {
      if (keyOf(from[first + n]) === keyOf(to[start + n])) matches[start + n] = first + n;
    }
  }
  return matches;
}

/** The items of `from` that `to` has in a new version, whether they move or not: their indices, and these versions. */
export function itemVersions(from: unknown[], to: unknown[], keyOf: KeyOf): [number, unknown][] {
  const matches = matchItems(from, to, keyOf);
  const versions: [number, unknown][] = [];
  to.forEach((item, position) => {
    const index = matches[position];
    if (index !== NO_INDEX && from[index] !== item && areAlike(from[index], item))
      versions.push([index, item]);
  });
  return versions;
}

/** How one list turns into another. Without `keyOf`, an item matches only itself. */
export function itemDifferences(from: unknown[], to: unknown[], keyOf?: KeyOf): Difference[] {
  const staying = keyOf ? align(...keysOfBoth(from, to, keyOf)) : align(from, to);
  const differences: Difference[] = [];
  let [i, j] = [0, 0];

  function pair(isMatch: boolean): void {
    const [old, next] = [from[i++], to[j]];
    const key = j++;
    if (Object.is(old, next)) return;
    // Two rows that merely have the same position may be versions too, unless their keys say otherwise.
    const areVersions = !!keyOf && areAlike(old, next) && (isMatch || keyOf(old) === keyOf(next));
    differences.push({ key, from: old, to: next, areVersions });
  }

  for (let n = 0; n <= staying.to.length; n++) {
    const fromEnd = staying.from[n] ?? from.length;
    const toEnd = staying.to[n] ?? to.length;
    while (i < fromEnd && j < toEnd) pair(false);
    while (i < fromEnd) differences.push({ key: j, from: from[i++], to: NONE, areVersions: false });
    for (; j < toEnd; j++) differences.push({ key: j, from: NONE, to: to[j], areVersions: false });
    if (n < staying.to.length) pair(true);
  }
  return differences;
}

/** How one object, Map, Set or Date turns into another of its kind, apart from the order of keys. */
export function keyDifferences(from: object, to: object): Difference[] {
  const type = containerType(from);
  const entriesOf = (container: object): Map<unknown, unknown> => {
    if (type === 'object') return new Map(Object.entries(container as Fields));
    if (type === 'date') return new Map([[undefined, +container]]);
    return new Map((container as Map<unknown, unknown>).entries());
  };
  const [before, after] = [entriesOf(from), entriesOf(to)];
  const differences: Difference[] = [];
  for (const [key, old] of before)
    if (!after.has(key)) differences.push({ key, from: old, to: NONE, areVersions: false });
  for (const [key, next] of after) {
    const old = before.has(key) ? before.get(key) : NONE;
    if (!Object.is(old, next))
      differences.push({ key, from: old, to: next, areVersions: areAlike(old, next) });
  }
  return differences;
}
