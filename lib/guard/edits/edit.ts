import type { Cell } from '../graph/cell.js';
import { rank, ranks, reorder, unrank } from '../graph/key-order.js';
import { mirror } from '../graph/mirror.js';
import { invalidatePlan } from '../graph/plan.js';
import { relink, type Links } from '../graph/relink.js';
import type { Shadow } from '../graph/shadow.js';
import { store } from '../graph/store.js';
import { eachAncestor } from '../graph/traversal.js';
import type { Tree } from '../graph/tree.js';
import { BEHIND } from './checks/known.js';
import { conflicts, editShadow, isInStep, revertSource } from './shadowing.js';
import { watchJoined } from './watching.js';

/**
 * The one form that every change takes: at `key`, `removed` gives way to `added`. In an array the
 * key is where the two lists start. Elsewhere each has one value or none; a Date has its time.
 */
export class Edit {
  /** The same items in another order. */
  moved = false;
  /** Items of an array got other indices. */
  shifted = false;
  /** It is one of the edits of a `clear`. */
  clears = false;
  /** Its patches name only the items that come, go or move, and not each index that differs. */
  isSparse = false;
  /** It is an undo or redo that puts back another version of the container that it replaces. */
  restoresVersion = false;
  /** Where a deleted key stood. */
  rank: number | undefined = undefined;
  /** What it did to the graph, if it has objects among its members. */
  links: Links | undefined = undefined;
  /** What the caller's own container had for `removed`, where the cell is a copy of one. */
  displaced: unknown[] | undefined = undefined;

  constructor(
    readonly cell: Cell,
    readonly key: unknown,
    readonly removed: unknown[],
    readonly added: unknown[],
  ) {}
}

/** Makes an edit, and notes it in the journal. */
export function perform(edit: Edit): void {
  const { cell, key, removed, added } = edit;
  const { raw, tree, shadow, sourceShadow } = cell;
  if (shadow) demandNoConflict(shadow, edit);
  if (sourceShadow) demandNoConflict(sourceShadow, edit);
  // The journal refers to the cell, and one that has a guard outlives its place in the data.
  if (!cell.guard) cell.open();
  if (cell.type === 'array') {
    const hasTail = (key as number) + removed.length < (raw.length as number);
    edit.shifted = edit.moved || edit.isSparse || (removed.length !== added.length && hasTail);
  }
  for (const observer of tree.observers) observer.editing(edit, false);
  if (cell.type !== 'array' && !added.length) edit.rank = unrank(raw, key);
  if (cell.type !== 'array' && !removed.length) rank(raw, key);
  store(raw, cell.type, key, removed.length, added);
  tree.journal.push(edit);
  edit.links = updateGraph(edit, false);
  if (edit.links) watchJoined(tree, edit.links);
  for (const observer of tree.observers) observer.edited?.();
}

function demandNoConflict(shadow: Shadow, { cell, key, removed }: Edit): void {
  if (!conflicts(shadow, key, removed.length)) return;
  cell.tree.shadows.markDue(shadow);
  throw BEHIND;
}

/** Undoes the edits of the journal from `start` on, and restores the order of keys. */
export function rollBack(tree: Tree, start: number): void {
  const disordered = new Set<Cell>();
  for (const edit of tree.journal.splice(start).reverse()) {
    const { cell, key, removed, added } = edit;
    for (const shadow of [cell.shadow, cell.sourceShadow])
      if (shadow && isInStep(shadow) && conflicts(shadow, key, added.length)) revertSource(shadow);
    for (const observer of tree.observers) observer.editing(edit, true);
    // What the caller has frozen since then goes back in its shadow alone, and so is a difference.
    const isFrozen = cell.shadow && cell.isProxied && Object.isFrozen(cell.raw);
    if (!isFrozen) store(cell.raw, cell.type, key, added.length, removed);
    updateGraph(edit, true);
    if (!removed.length) ranks.get(cell.raw)?.delete(key);
    if (edit.rank === undefined || isFrozen) continue;
    rank(cell.raw, key, edit.rank);
    disordered.add(cell);
  }
  for (const { raw, shadow } of disordered) {
    reorder(raw, raw);
    if (shadow) reorder(shadow.seen, raw);
  }
}

/** Brings all that is known about a cell into step with its raw object. */
function updateGraph(edit: Edit, undoing: boolean): Links | undefined {
  const { cell, key } = edit;
  const { tree, shadow, sourceShadow } = cell;
  const removed = undoing ? edit.added : edit.removed;
  const added = undoing ? edit.removed : edit.added;
  // Linking reads the shadow of a raw object, and that of a source needs the guards of what is linked.
  if (shadow) editShadow(shadow, edit, undoing);
  if (edit.shifted) noteShift(cell, key as number, added.length - removed.length);
  const relinks = involvesObjects(edit) && cell.live && !edit.moved;
  const links = relinks ? relink(cell, key, removed, added) : undefined;
  if (sourceShadow) editShadow(sourceShadow, edit, undoing);
  if (tree.hasTrackers) {
    if (!edit.moved) cell.trackers?.forEach((tracker) => tracker.edited(key, removed, added));
    eachAncestor(cell, tellTrackersAbove, undefined);
  }
  if (!cell.isProxied) mirror(cell, key);
  return links;
}

const involvesObjects = ({ key, removed, added }: Edit): boolean =>
  mayBeObjects(added) || mayBeObjects(removed) || typeof key === 'object';

const mayBeObjects = (members: unknown[]): boolean =>
  members.length > 1 || (members.length === 1 && typeof members[0] === 'object');

function noteShift(list: Cell, start: number, distance: number): void {
  // The hints of the greater part stay right.
  if (2 * start < (list.raw.length as number)) list.offset += distance;
  if (list.plan?.containers.some((node) => node.prefix)) invalidatePlan(list);
}

function tellTrackersAbove(cell: Cell): void {
  for (const parent of cell.parents()) {
    parent.trackers?.forEach((tracker) => tracker.changedWithin?.(cell.raw));
  }
}
