import type { Cell } from '../../guard/graph/cell.js';
import { store } from '../../guard/graph/store.js';
import { spliceBetween } from '../difference/items.js';
import { mergeLists } from '../difference/merge.js';
import type { PastEdit, Step } from './reversal.js';

/*
 * Fits steps to an edit that stays out of the history. Items are found at their new indices, and what
 * that edit has itself replaced or removed is no longer taken back.
 */

/** The items of a list before the foreign edit, and before some own edits. */
export type ItemsBefore = (list: Cell, own: readonly PastEdit[]) => unknown[];

/** Enough where the foreign edit touches no item of an own one. If it does: changes nothing, and gives `false`. */
export function shiftIndices(steps: Step[], foreign: PastEdit): boolean {
  // Where the foreign edit starts, in the indices of the time after each own edit.
  let start = foreign.key as number;
  const shifted: PastEdit[] = [];
  for (let s = steps.length - 1; s >= 0; s--) {
    const { edits } = steps[s];
    for (let e = edits.length - 1; e >= 0; e--) {
      const own = edits[e];
      if (own.cell !== foreign.cell) continue;
      const isAfter = start >= (own.key as number) + own.added.length;
      const isBefore = start + foreign.removed.length <= (own.key as number);
      // An item that was appended stays the last.
      if (isBefore && !(foreign.appends && isAfter)) shifted.push(own);
      else if (isAfter) start += own.removed.length - own.added.length;
      else return false;
    }
  }
  for (const own of shifted)
    own.key = (own.key as number) + foreign.added.length - foreign.removed.length;
  return true;
}

/** A list at some point in the past: as it was, and as it would have been with the foreign edit. */
interface Versions {
  base: unknown[];
  theirs: unknown[];
}

function spliced(list: unknown[], key: unknown, count: number, items: unknown[]): unknown[] {
  const result = list.slice();
  store(result, 'array', key, count, items);
  return result;
}

/** Goes back through the own edits, and makes each anew from what it did to the items. */
export function mergeEdits(steps: Step[], foreign: PastEdit, itemsBefore: ItemsBefore): void {
  const base = itemsBefore(foreign.cell, []);
  const theirs = spliced(base, foreign.key, foreign.removed.length, foreign.added);
  const lists = new Map<Cell, Versions>([[foreign.cell, { base, theirs }]]);
  const kept = new Set(foreign.added);
  const deleted = new Set(foreign.removed.filter((item) => !kept.has(item)));
  /** Items that an own edit has put where the foreign one deleted them. Undoing their move must not bring them back. */
  const lost = new Set<unknown>();
  const newer: PastEdit[] = [];

  function merge(own: PastEdit): PastEdit | undefined {
    const { cell, key, removed, added } = own;
    if (!lists.has(cell) && cell.type === 'array' && removed.some((item) => lost.has(item))) {
      const items = itemsBefore(cell, newer.toReversed());
      lists.set(cell, { base: items, theirs: items });
    }
    const after = lists.get(cell);
    if (!after) return own;
    const ours = spliced(after.base, key, added.length, removed);
    // The old version of a row goes wherever they have moved the new one.
    const at = own.newcomers ? after.theirs.indexOf(added[0]) : -1;
    const before = {
      base: ours,
      theirs:
        at < 0
          ? mergeLists(after.base, ours, after.theirs, lost)
          : spliced(after.theirs, at, 1, removed),
    };
    lists.set(cell, before);
    for (const item of removed) lost.delete(item);
    for (const item of added)
      if (deleted.has(item) && (cell === foreign.cell || typeof item === 'object')) lost.add(item);
    // To delete a row is to delete its older versions too.
    if (own.newcomers && deleted.has(added[0])) deleted.add(removed[0]);
    return editBetween(own, before.theirs, after.theirs);
  }

  for (const step of steps.toReversed()) {
    const merged: PastEdit[] = [];
    // A move may insert its row first, and remove it afterwards.
    for (const { added } of step.edits)
      for (const item of added) if (typeof item === 'object' && deleted.has(item)) lost.add(item);
    for (const own of step.edits.toReversed()) {
      const edit = merge(own);
      if (edit) merged.push(edit);
      newer.push(own);
    }
    step.edits = merged.reverse();
    // An equal primitive in another step is another item.
    for (const item of lost) if (typeof item !== 'object') lost.delete(item);
  }
}

/** An edit like `model` that turns one list into another, unless they are the same. */
export function editBetween(model: PastEdit, from: unknown[], to: unknown[]): PastEdit | undefined {
  const { start, removed, added } = spliceBetween(from, to);
  if (!removed.length && !added.length) return undefined;
  const isSame = added.length === 1 && removed.length === 1 && added[0] === model.added[0];
  const newcomers = isSame ? model.newcomers : undefined;
  return { cell: model.cell, key: start, removed, added, isSparse: true, newcomers };
}
