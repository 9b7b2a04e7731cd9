import type { Touch } from '../../../engine/interpreter/focus.js';
import type { Edit } from '../edit.js';

/** Marks the items that an edit to an array made new. */
export type MarkItems = (touch: Touch, edit: Edit) => void;

export const markAdded: MarkItems = ({ keys }, { key, added, moved }) => {
  if (!moved) for (let i = 0; i < added.length; i++) keys.set((key as number) + i, true);
};

/** Marks the new items of a transaction, in which later edits move or replace those of earlier ones. */
export function newItemTracker(partial: boolean): MarkItems {
  /** How many new items of an array were followed through shifts. */
  const followed = new Map<Touch, number>();

  return (touch, edit) => {
    const { cell, removed, added, moved, shifted } = edit;
    const list = cell.raw as unknown as unknown[];
    // Following many new items through many shifts would cost more than checking all items.
    const checksAll = (): boolean => !partial && (followed.get(touch) ?? 0) > list.length;
    if (checksAll()) return;
    const start = edit.key as number;
    const keys = touch.keys as Map<number, boolean>;
    const replaced = new Set(
      keys.size ? [...removed].filter((_, i) => keys.delete(start + i)) : [],
    );
    if (shifted) {
      followed.set(touch, (followed.get(touch) ?? 0) + keys.size);
      if (checksAll()) {
        touch.keys = new Map(Array.from(list, (_, index) => [index, true]));
        return;
      }
      const shift = added.length - removed.length;
      touch.keys = new Map([...keys.keys()].map((i) => [i < start ? i : i + shift, true]));
    }
    markAdded(touch, edit);
    if (!moved) return;
    for (let i = 0; i < added.length; i++)
      if (replaced.has(added[i])) touch.keys.set(start + i, true);
  };
}
