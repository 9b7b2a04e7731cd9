import type { Focus } from '../../../engine/interpreter/focus.js';
import { interpret, outputOf } from '../../../engine/interpreter/interpret.js';
import type { Mode } from '../../../engine/interpreter/mode.js';
import type { Cell } from '../../graph/cell.js';
import { placesOf } from '../../graph/places.js';
import { hasCurrentPlan, invalidatePlan } from '../../graph/plan.js';
import type { PlansBefore, Tree } from '../../graph/tree.js';
import type { Edit } from '../edit.js';
import { demandKnown, demandNoneDue } from './known.js';
import { markAdded, newItemTracker, type MarkItems } from './new-items.js';
import { CellTouch } from './touch.js';

/** Throws unless the data is valid after some edits. The interpreter sees only them and what holds them. */
export function checkEdits(
  tree: Tree,
  edits: readonly Edit[],
  before: PlansBefore | undefined,
  mode: Mode,
): void {
  demandNoneDue(tree);
  demandKnown(tree, valuesRead(edits, mode.deferring ? undefined : before));
  const touches = touchesOf(edits, before, mode.single ? markAdded : newItemTracker(tree.partial));
  if (!touches.has(tree.root)) return;
  const focus: Focus = new Map([...touches].map(([cell, touch]) => [cell.raw, touch]));
  const { node, root, cells } = tree;
  const settings = tree.transaction?.redacts ? { ...tree.settings, redact: true } : tree.settings;
  // Within a transaction, a required key that is absent may still come.
  const lenient = !!mode.deferring;
  outputOf(interpret(node, root.raw, settings, { ...mode, lenient, focus, cells }), settings);
  if (mode.deferring) return;
  for (const [cell, { switched, unfinished }] of touches) {
    const replanned = before?.has(cell) && cell.plan !== before.get(cell);
    if (switched || replanned || (unfinished.length && !hasCurrentPlan(cell))) invalidatePlan(cell);
  }
}

/** The values that the interpreter may read as a whole: what is new, and what has rules of its own. */
function* valuesRead(edits: readonly Edit[], before: PlansBefore | undefined): Generator {
  for (const cell of before?.keys() ?? []) yield cell.raw;
  for (const { cell, key, added, links, shifted } of edits) {
    if (shifted && cell.plan?.containers.some((node) => node.prefix)) yield cell.raw;
    else if (links) yield* [key, ...added];
  }
}

/** The touch of each edited cell, and of each above one. */
function touchesOf(
  edits: readonly Edit[],
  before: PlansBefore | undefined,
  markItems: MarkItems,
): Map<Cell, CellTouch> {
  const touches = new Map<Cell, CellTouch>();
  function touchOf(cell: Cell): CellTouch {
    if (!touches.has(cell)) touches.set(cell, new CellTouch(cell, before?.get(cell)));
    return touches.get(cell)!;
  }

  for (const edit of edits) {
    const { cell, key, removed, added, shifted } = edit;
    const touch = touchOf(cell);
    touch.changed = true;
    if (added.length < removed.length) touch.shrunk = true;
    if (shifted) touch.shifted = true;
    if (cell.type === 'array') markItems(touch, edit);
    else touch.keys.set(key, true);
  }
  for (const cell of touches.keys()) {
    for (const [parent, key] of placesOf(cell)) {
      const { keys, shifted } = touchOf(parent);
      if (!keys.has(key)) keys.set(key, false);
      // What is checked as a whole does not tell which branch it matches now.
      const checkedWhole =
        keys.get(key) || (shifted && parent.plan?.containers.some((node) => node.prefix));
      if (checkedWhole) touchOf(cell).switched = true;
    }
  }
  return touches;
}
