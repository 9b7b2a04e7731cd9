import { itemDifferences } from '../difference/index.js';
import { editFor, type PastEdit, type Step } from './reversal.js';

/** An edit of several items as one edit for each. Items that move cannot be taken apart like that. */
export function splitItems(edit: PastEdit): PastEdit[] | undefined {
  const { cell, key, removed, added } = edit;
  if (edit.moved || (removed.length < 2 && added.length < 2)) return undefined;
  const { differences, hasMoves } = itemDifferences(removed, added);
  return hasMoves ? undefined : differences.map((each) => editFor(cell, each, key as number));
}

/**
 * Fits steps to an edit that stays out of the history. Items are found at their new indices, and what
 * that edit has itself replaced is no longer taken back. With `appends`, it added to the end of a list.
 */
export function rebase(steps: Step[], foreign: PastEdit, appends: boolean): void {
  const { cell, key } = foreign;
  // In an array: the range that the edit has replaced, in the indices of the time after each own edit.
  let start = key as number;
  let end = start + foreign.removed.length;
  let growth = foreign.added.length - foreign.removed.length;

  /** Adds what remains of an own edit to `kept`, which is in reverse order. */
  function fit(own: PastEdit, kept: PastEdit[]): void {
    if (own.cell !== cell || cell.type !== 'array') {
      if (own.cell !== cell || !Object.is(own.key, key)) kept.push(own);
      return;
    }
    const from = own.key as number;
    const to = from + own.added.length;
    const change = own.removed.length - own.added.length;
    // An item that was appended stays the last.
    if (end <= from && !(appends && start >= to)) kept.push({ ...own, key: from + growth });
    else if (start >= to) {
      start += change;
      end += change;
      kept.push(own);
    } else {
      const parts = splitItems(own);
      if (parts) return parts.reverse().forEach((part) => fit(part, kept));
      // The two overlap, so to earlier steps they are one edit.
      start = Math.min(start, from);
      end = Math.max(end, to) + change;
      growth -= change;
    }
  }

  for (const step of steps.toReversed()) {
    if (!step.edits.some((own) => own.cell === cell)) continue;
    const kept: PastEdit[] = [];
    for (const own of step.edits.toReversed()) fit(own, kept);
    step.edits = kept.reverse();
  }
}
