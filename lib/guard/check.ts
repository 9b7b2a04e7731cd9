import { examine, outputOf, tolerate } from '../validators/engine/examine.js';
import type { Focus, Touch } from '../validators/engine/focus.js';
import { obeys } from '../validators/engine/rules.js';
import type { Mode } from '../validators/engine/run.js';
import type { Cell } from './cell.js';
import type { Edit } from './edit.js';
import { placesOf } from './places.js';
import { forget, isCurrent, planOf, type Plan } from './plan.js';
import type { Tree } from './tree.js';

interface Marks extends Touch {
  /** How many new items were followed through shifts; and whether all items count as new instead. */
  followed: number;
  whole?: boolean;
}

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
        for (let i = 0; i < added.length; i++) if (!test?.(added[i], plan.room)) return false;
      }
      if (!obeys(node.rules!, cell.raw, plan.room)) return false;
    }
    return true;
  } catch (thrown) {
    tolerate(thrown);
    return false;
  }
}

/** Marks the keys that an edit made new. Those of earlier edits to an array follow their items. */
function mark(touch: Marks, { cell, key, removed, added, moved, shifted }: Edit): void {
  const { raw, tree } = cell;
  touch.changed = true;
  if (added.length < removed.length) touch.shrunk = true;
  if (!Array.isArray(raw) || typeof key !== 'number') return void touch.keys.set(key, true);
  if (shifted) touch.shifted = true;
  if (touch.whole) return;

  const keys = touch.keys as Map<number, boolean>;
  const replaced = keys.size ? [...removed].filter((_, i) => keys.delete(key + i)) : [];
  if (shifted) {
    // Following many new items through many shifts would cost more than checking all items.
    touch.whole = !tree.partial && (touch.followed += keys.size) > raw.length;
    const shift = added.length - removed.length;
    touch.keys = new Map(
      [...keys.keys()].map((index) => [index < key ? index : index + shift, true]),
    );
  }
  const fresh = new Set(replaced);
  for (let i = 0; i < added.length; i++)
    if (!moved || fresh.has(added[i])) touch.keys.set(key + i, true);
}

/** Throws unless the data is valid after some edits. It looks only at them and at what holds them. */
export function check(
  tree: Tree,
  edits: readonly Edit[],
  before: Map<Cell, Plan> | undefined,
  mode: Mode,
): void {
  const touches = new Map<Cell, Marks>();
  const focus: Focus = new Map();
  function touchOf(cell: Cell): Marks {
    if (!touches.has(cell)) {
      const { nodes = [], unfinished = [] } = before?.get(cell) ?? {};
      const touch = { keys: new Map(), nodes, unfinished, followed: 0 };
      touches.set(cell, touch);
      focus.set(cell.raw, touch);
    }
    return touches.get(cell)!;
  }
  for (const edit of edits) mark(touchOf(edit.cell), edit);
  for (const [{ raw }, touch] of touches) {
    if (touch.whole)
      touch.keys = new Map(Array.from(raw as unknown as unknown[], (_, i) => [i, true]));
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
  outputOf(examine(node, root.raw, settings, { ...mode, focus, cells }), settings);
  if (mode.deferring) return;
  for (const [cell, { switched, unfinished }] of touches) {
    const stale = switched || (before && cell.plan !== before.get(cell));
    if (stale || (unfinished.length && !isCurrent(cell))) forget(cell);
  }
}
