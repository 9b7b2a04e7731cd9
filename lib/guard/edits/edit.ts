import { eachItem } from '../../engine/data/copy.js';
import type { Cell } from '../graph/cell.js';
import { attach, detach } from '../graph/links.js';
import { invalidatePlan } from '../graph/plan.js';
import { eachAncestor } from '../graph/traversal.js';
import type { Tree } from '../graph/tree.js';
import { rank, ranks, reorder, unrank } from './key-order.js';
import { mirror } from './mirror.js';
import { store } from './store.js';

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
  /** Where a deleted key stood. */
  rank: number | undefined = undefined;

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
  const { raw, tree } = cell;
  // The journal refers to the cell, and one that has a guard outlives its place in the data.
  if (!cell.guard) cell.open();
  if (cell.type === 'array') {
    const hasTail = (key as number) + removed.length < (raw.length as number);
    edit.shifted = edit.moved || (removed.length !== added.length && hasTail);
  }
  for (const observer of tree.observers) observer.editing(edit, false);
  if (cell.type !== 'array' && !added.length) edit.rank = unrank(raw, key);
  if (cell.type !== 'array' && !removed.length) rank(raw, key);
  store(cell, key, removed.length, added);
  tree.journal.push(edit);
  updateGraph(edit, removed, added);
}

/** Undoes the edits of the journal from `start` on, and restores the order of keys. */
export function rollBack(tree: Tree, start: number): void {
  const disordered = new Set<Cell>();
  for (const edit of tree.journal.splice(start).reverse()) {
    const { cell, key, removed, added } = edit;
    for (const observer of tree.observers) observer.editing(edit, true);
    store(cell, key, added.length, removed);
    updateGraph(edit, added, removed);
    if (!removed.length) ranks.get(cell.raw)?.delete(key);
    if (edit.rank === undefined) continue;
    rank(cell.raw, key, edit.rank);
    disordered.add(cell);
  }
  for (const { raw, shadow } of disordered) {
    reorder(raw);
    if (shadow?.source === raw) shadow.update();
  }
}

/** Brings all that is known about a cell into step with its raw object. */
function updateGraph(edit: Edit, removed: unknown[], added: unknown[]): void {
  const { cell, key } = edit;
  const { tree } = cell;
  if (cell.shadow) tree.shadows.edited(cell.shadow);
  if (edit.shifted) noteShift(cell, key as number, added.length - removed.length);
  if (cell.live && !edit.moved) relink(cell, key, removed, added);
  if (tree.hasTrackers) {
    if (!edit.moved) cell.trackers?.forEach((tracker) => tracker.edited(key, removed, added));
    eachAncestor(cell, tellTrackersAbove, undefined);
  }
  if (!cell.isProxied) mirror(cell, key);
}

function noteShift(list: Cell, start: number, distance: number): void {
  // The hints of the greater part stay right.
  if (2 * start < (list.raw.length as number)) list.offset += distance;
  if (list.plan?.containers.some((node) => node.prefix)) invalidatePlan(list);
}

/** Linking goes first, so that what only moves is never let go. */
function relink(cell: Cell, key: unknown, removed: unknown[], added: unknown[]): void {
  if (added.length > 1)
    eachItem(added, (member, i) => linkMember(cell, (key as number) + i, member));
  else linkMember(cell, key, added[0]);
  if (cell.type === 'map' && !removed.length) linkMember(cell, key, key);
  if (removed.length > 1) eachItem(removed, (member) => unlinkMember(cell, member));
  else unlinkMember(cell, removed[0]);
  if (cell.type === 'map' && !added.length) unlinkMember(cell, key);
}

function linkMember(cell: Cell, key: unknown, member: unknown): void {
  if (typeof member !== 'object' || member === null) return;
  const { tree } = cell;
  if (tree.arrivals.add(cell, key, member)) return;
  const joined = attach(cell, key, member);
  // Parsing passes on what it does not look into, so only `copy` keeps everything from the caller.
  if (!tree.settings.copy) for (const each of joined) tree.shadows.watch(each, each.raw);
}

function unlinkMember(cell: Cell, member: unknown): void {
  if (typeof member === 'object' && member !== null) detach(cell, member);
}

function tellTrackersAbove(cell: Cell): void {
  for (const parent of cell.parents()) {
    parent.trackers?.forEach((tracker) => tracker.changedWithin?.(cell.raw));
  }
}
