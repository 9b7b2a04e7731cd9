import { commonEnds } from '../../engine/data/copy.js';
import { exactKey } from '../../engine/data/values.js';

/*
 * How two lists differ. Items are matched by a key, and the longest run of matches that is in order
 * stays where it is. That takes O(n log n) at worst.
 */

/** The index of no item. */
export const NO_INDEX = -1;

/** The shortest splice that turns one list into another. */
export function spliceBetween(
  from: unknown[],
  to: unknown[],
): { start: number; removed: unknown[]; added: unknown[] } {
  const [start, tail] = commonEnds(from, to);
  const [removed, added] = [from, to].map((list) => list.slice(start, list.length - tail));
  return { start, removed, added };
}

/** For each key of `to`, the index of the same key in `from`. Keys that repeat are matched in order. */
export function matchKeys(from: readonly unknown[], to: readonly unknown[]): Int32Array {
  const matches = new Int32Array(to.length).fill(NO_INDEX);
  let start = 0;
  let fromEnd = from.length;
  let toEnd = to.length;
  for (; start < fromEnd && start < toEnd && Object.is(from[start], to[start]); start++)
    matches[start] = start;
  while (start < fromEnd && start < toEnd && Object.is(from[fromEnd - 1], to[toEnd - 1]))
    matches[--toEnd] = --fromEnd;

  const firstUnmatched = new Map<unknown, number>();
  const nextOfKey = new Int32Array(fromEnd - start);
  for (let i = fromEnd - 1; i >= start; i--) {
    nextOfKey[i - start] = firstUnmatched.get(exactKey(from[i])) ?? NO_INDEX;
    firstUnmatched.set(exactKey(from[i]), i);
  }
  for (let j = start; j < toEnd; j++) {
    const i = firstUnmatched.get(exactKey(to[j])) ?? NO_INDEX;
    matches[j] = i;
    if (i !== NO_INDEX) firstUnmatched.set(exactKey(to[j]), nextOfKey[i - start]);
  }
  return matches;
}

/** The positions of the longest series of matches that increases. */
function longestInOrder(matches: Int32Array): number[] {
  // `ends[n]` is where the best series of n + 1 matches so far ends.
  const ends: number[] = [];
  const previous = new Int32Array(matches.length);
  matches.forEach((match, position) => {
    if (match === NO_INDEX) return;
    let low = ends.length && matches[ends.at(-1)!] < match ? ends.length : 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (matches[ends[middle]] < match) low = middle + 1;
      else high = middle;
    }
    previous[position] = low ? ends[low - 1] : NO_INDEX;
    ends[low] = position;
  });
  for (let n = ends.length - 1; n > 0; n--) ends[n - 1] = previous[ends[n]];
  return ends;
}

/** Which items of two lists stay, as two increasing lists of indices. */
export interface Alignment {
  from: number[];
  to: number[];
  /** Some item is in both lists, and cannot stay. */
  hasMoves: boolean;
}

export function align(fromKeys: readonly unknown[], toKeys: readonly unknown[]): Alignment {
  const matches = matchKeys(fromKeys, toKeys);
  const to = longestInOrder(matches);
  const matchCount = matches.reduce((count, match) => count + +(match !== NO_INDEX), 0);
  const hasMoves = matchCount > to.length;
  if (hasMoves && fromKeys.length === toKeys.length) {
    // Where keys repeat a lot, as in a list of flags, the positions may tell more than the order does.
    const inPlace = [...toKeys.keys()].filter((i) => Object.is(fromKeys[i], toKeys[i]));
    if (inPlace.length > to.length) return { from: inPlace, to: inPlace, hasMoves };
  }
  return { from: to.map((j) => matches[j]), to, hasMoves };
}
