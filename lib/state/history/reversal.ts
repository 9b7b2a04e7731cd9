import { replaceItems } from '../../guard/edits/containers/array.js';
import {
  deleteEntry,
  mutateCollection,
  setEntry,
} from '../../guard/edits/containers/collection.js';
import { deleteKey, setKey } from '../../guard/edits/containers/object.js';
import type { Edit } from '../../guard/edits/edit.js';
import type { Cell } from '../../guard/graph/cell.js';

/** What takes back one edit: at `key`, `count` members give way to `members`. */
export interface Reversal {
  cell: Cell;
  key: unknown;
  count: number;
  members: unknown[];
}

/** The reversals of one step, in the order of its edits. */
export type HistoryStep = Reversal[];

export const reversalOf = ({ cell, key, removed, added }: Edit): Reversal => ({
  cell,
  key,
  count: added.length,
  members: removed,
});

/** It puts back the very objects that were there, so that those which were shared are so again. */
export function revert(cell: Cell, { key, count, members }: Reversal): void {
  if (cell.type === 'array') replaceItems(cell, key as number, count, members);
  else if (cell.type === 'date') mutateCollection(cell, 'setTime', members);
  else if (cell.type === 'object' && members.length) setKey(cell, key as string, members[0]);
  else if (cell.type === 'object') deleteKey(cell, key as string);
  else if (members.length) setEntry(cell, key, members[0]);
  else deleteEntry(cell, key);
}

/**
 * Fits steps to an edit that stays out of the history. Items are found at their new indices. What
 * that edit has itself replaced is no longer taken back, and a step with nothing left goes.
 */
export function rebase(steps: HistoryStep[], { cell, key, removed, added }: Edit): HistoryStep[] {
  // In an array: the range that the edit has replaced, in the indices of the time before each reversal.
  let start = key as number;
  let end = start + removed.length;
  let growth = added.length - removed.length;

  function survives(reversal: Reversal): boolean {
    if (reversal.cell !== cell) return true;
    if (cell.type !== 'array') return !Object.is(reversal.key, key);
    const from = reversal.key as number;
    const to = from + reversal.count;
    const change = reversal.members.length - reversal.count;
    if (end <= from) reversal.key = from + growth;
    else if (start >= to) {
      start += change;
      end += change;
    } else {
      // The two overlap, so to earlier steps they are one edit.
      start = Math.min(start, from);
      end = Math.max(end, to) + change;
      growth -= change;
      return false;
    }
    return true;
  }

  const newestFirst = steps
    .toReversed()
    .map((step) => step.toReversed().filter(survives).reverse());
  return newestFirst.filter((step) => step.length).reverse();
}
