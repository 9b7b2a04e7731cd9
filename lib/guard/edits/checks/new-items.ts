import type { Touch } from '../../../engine/interpreter/focus.js';
import type { Edit } from '../edit.js';

/** Marks the items that an edit to an array made new. */
export type MarkItems = (touch: Touch, edit: Edit) => void;

export const markAdded: MarkItems = ({ keys }, { key, added, moved }) => {
  if (!moved) for (let i = 0; i < added.length; i++) keys.set((key as number) + i, true);
};

/** Takes the marks off the items that an edit removes, and gives those that had one. */
function unmarkRemoved({ keys }: Touch, { key, removed }: Edit): Set<unknown> {
  const unmarked = new Set<unknown>();
  for (let i = 0; i < removed.length && keys.size; i++) {
    if (keys.delete((key as number) + i)) unmarked.add(removed[i]);
  }
  return unmarked;
}

/** Moves the marks of the items after an edit along with them. */
function shiftMarks(touch: Touch, { key, removed, added }: Edit): void {
  const indices = [...touch.keys.keys()] as number[];
  const distance = added.length - removed.length;
  touch.keys = new Map();
  for (const index of indices)
    touch.keys.set(index < (key as number) ? index : index + distance, true);
}

/** Marks the new items of a transaction, in which later edits move or replace those of earlier ones. */
export function newItemTracker(partial: boolean): MarkItems {
  /** How many new items of an array were followed through shifts. */
  const followed = new Map<Touch, number>();

  return (touch, edit) => {
    const { cell, key, added, moved, shifted } = edit;
    const list = cell.raw as unknown as unknown[];
    // Following many new items through many shifts would cost more than checking all items.
    const checksAll = (): boolean => !partial && (followed.get(touch) ?? 0) > list.length;
    if (checksAll()) return;
    const wereNew = unmarkRemoved(touch, edit);
    if (shifted) {
      followed.set(touch, (followed.get(touch) ?? 0) + touch.keys.size);
      if (checksAll()) {
        touch.keys = new Map(Array.from(list, (_, index) => [index, true]));
        return;
      }
      shiftMarks(touch, edit);
    }
    markAdded(touch, edit);
    if (!moved) return;
    for (let i = 0; i < added.length; i++)
      if (wereNew.has(added[i])) touch.keys.set((key as number) + i, true);
  };
}
