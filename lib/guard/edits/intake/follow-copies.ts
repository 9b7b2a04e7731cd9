import { containerType, eachMember, isContainer } from '../../../engine/data/copy.js';
import { isMap } from '../../../engine/data/values.js';
import type { Cell } from '../../graph/cell.js';
import { Shadow, type CopiedValue } from '../../graph/shadows.js';
import { cellOf } from '../../graph/tree.js';

/** Has the writer watch the caller's containers in the place of the copies that it stored for them. */
export function followCopies(copied: CopiedValue[]): void {
  const seen = new Set<object>();
  for (const { holder, given, stored } of copied) {
    const { cells, shadows } = holder.tree;
    if (
      given === stored ||
      seen.has(given) ||
      cellOf(given) ||
      Object.isFrozen(given) ||
      !isContainer(given)
    )
      continue;
    if (!holder.live || cells.get(given)?.live) continue;
    seen.add(given);
    shadows.hasCopies = true;
    const cell = cells.get(stored as object);
    if (!cell || !correspond(given, cell)) {
      shadows.add(new Shadow(holder, given));
      continue;
    }
    shadows.watch(cell, given);
    if (cell.type === 'set') continue;
    eachMember(given, (member, key) => {
      if (typeof member !== 'object' || member === null) return;
      const twin = isMap(cell.raw) ? cell.raw.get(key) : cell.raw[key as string];
      // The loop meets these too.
      if (twin !== undefined) copied.push({ holder: cell, given: member, stored: twin });
    });
  }
}

/** Whether a change to the one can be made to the other. A conversion may have changed its shape. */
function correspond(given: object, { type, raw }: Cell): boolean {
  return (
    containerType(given) === type &&
    (type !== 'array' || (given as unknown[]).length === raw.length)
  );
}
