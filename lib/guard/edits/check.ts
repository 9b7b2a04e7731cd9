import { satisfiesRules } from '../../engine/bounds/rules.js';
import type { Focus, Touch } from '../../engine/interpreter/focus.js';
import { interpret, outputOf, rethrowUnexpected } from '../../engine/interpreter/interpret.js';
import type { Mode } from '../../engine/interpreter/run.js';
import type { Cell } from '../graph/cell.js';
import { placesOf } from '../graph/places.js';
import { invalidatePlan, isCurrent, planOf, type Plan } from '../graph/plan.js';
import type { Tree } from '../graph/tree.js';
import type { Edit } from './edit.js';

/** Notes the plans of a cell and of all above it, unless they are noted already. */
export function remember(cell: Cell, before: Map<Cell, Plan>): Map<Cell, Plan> {
  const todo = [cell];
  for (let each: Cell | undefined; (each = todo.pop());) {
    if (before.has(each)) continue;
    before.set(each, planOf(each));
    for (const parent of each.parents()) todo.push(parent);
  }
  return before;
}

/** The success path: whether the new members settle by themselves that an edit is valid. */
export function isPlainlyValid({ cell, key, added, moved }: Edit, plan: Plan): boolean {
  if (plan.spans || (!cell.proxy && plan.nodes.length > 0)) return false;
  const list = typeof key === 'number';
  try {
    for (const node of plan.containers) {
      if (!list && added[0] === undefined) return false;
      if (!moved) {
        const test = node.child!(key)?.test;
        for (let i = 0; i < added.length; i++)
          if (!test?.(added[i], plan.remainingDepth)) return false;
      }
      if (!satisfiesRules(node.rules!, cell.raw, plan.remainingDepth)) return false;
    }
    return true;
  } catch (thrown) {
    rethrowUnexpected(thrown);
    return false;
  }
}

/** Marks the items that an edit to an array made new. */
export type MarkItems = (touch: Touch, edit: Edit) => void;

export const markAdded: MarkItems = ({ keys }, { key, added, moved }) => {
  if (!moved) for (let i = 0; i < added.length; i++) keys.set((key as number) + i, true);
};

/** Throws unless the data is valid after some edits. It looks only at them and at what holds them. */
export function check(
  tree: Tree,
  edits: readonly Edit[],
  before: Map<Cell, Plan> | undefined,
  mode: Mode,
  markItems = markAdded,
): void {
  const touches = new Map<Cell, Touch>();
  const focus: Focus = new Map();
  function touchOf(cell: Cell): Touch {
    if (!touches.has(cell)) {
      const { nodes = [], unfinished = [] } = before?.get(cell) ?? {};
      const touch = { keys: new Map(), nodes, unfinished };
      touches.set(cell, touch);
      focus.set(cell.raw, touch);
    }
    return touches.get(cell)!;
  }
  for (const edit of edits) {
    const { cell, key, removed, added, shifted } = edit;
    const touch = touchOf(cell);
    touch.changed = true;
    if (added.length < removed.length) touch.shrunk = true;
    if (shifted) touch.shifted = true;
    if (Array.isArray(cell.raw)) markItems(touch, edit);
    else touch.keys.set(key, true);
  }
  for (const cell of touches.keys()) {
    for (const [parent, key] of placesOf(cell)) {
      const { keys, shifted } = touchOf(parent);
      if (!keys.has(key)) keys.set(key, false);
      // What is checked as a whole does not tell which branch it matches now.
      if (keys.get(key) || (shifted && parent.plan?.containers.some((node) => node.prefix))) {
        touchOf(cell).switched = true;
      }
    }
  }
  if (!touches.has(tree.root)) return;
  const { node, root, settings, cells } = tree;
  outputOf(interpret(node, root.raw, settings, { ...mode, focus, cells }), settings);
  if (mode.deferring) return;
  for (const [cell, { switched, unfinished }] of touches) {
    const stale = switched || (before && cell.plan !== before.get(cell));
    if (stale || (unfinished.length && !isCurrent(cell))) invalidatePlan(cell);
  }
}
