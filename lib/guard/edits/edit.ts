import { eachItem } from '../../engine/data/copy.js';
import { isDate, isMap, isObject, put } from '../../engine/data/values.js';
import type { Cell } from '../graph/cell.js';
import { attach, detach } from '../graph/links.js';
import { invalidatePlan } from '../graph/plan.js';
import type { Tree } from '../graph/tree.js';
import { mirror } from '../handlers/facade.js';
import { rank, ranks, reorder, unrank } from './key-order.js';

/**
 * The one form that every change takes: at `key`, `removed` gives way to `added`. In an array the
 * key is where the two lists start. Elsewhere each has one value or none; a Date has its time.
 */
export interface Edit {
  cell: Cell;
  key: unknown;
  removed: unknown[];
  added: unknown[];
  /** The same items in another order. */
  moved?: boolean;
  /** Items of an array got other indices. */
  shifted?: boolean;
  /** One of the edits of a `clear`: how many more follow. */
  remaining?: number;
  /** Where a deleted key stood. */
  rank?: number;
}

type Collection = Map<unknown, unknown> & Set<unknown>;

/** More arguments than this may not fit on the stack. */
const SPREADABLE = 1000;

function splice(list: unknown[], start: number, count: number, items: unknown[]): void {
  if (count !== items.length) {
    if (start + count === list.length) {
      if (count === 1 && !items.length) list.pop();
      else if (count || items.length > 1 || !(0 in items)) list.length = start + items.length;
    } else if (!start && count === 1 && !items.length) list.shift();
    else if (items.length < SPREADABLE) list.splice(start, count, ...items);
    else return splice(list, start, list.length - start, items.concat(list.slice(start + count)));
  }
  const reach = Math.min(items.length, Math.max(count, SPREADABLE));
  // eslint-disable-next-line @typescript-eslint/no-array-delete -- a hole stays a hole
  for (let i = 0; i < reach; i++) if (!(i in items)) delete list[start + i];
  eachItem(items, (item, i) => (list[start + i] = item));
}

function store(raw: object, key: unknown, count: number, items: unknown[]): void {
  const [value] = items;
  if (Array.isArray(raw)) splice(raw, key as number, count, items);
  else if (isObject(raw)) {
    if (items.length) put(raw, key as string, value);
    else delete raw[key as string];
  } else if (isDate(raw)) raw.setTime(value as number);
  else if (!items.length) (raw as Collection).delete(key);
  else if (isMap(raw)) raw.set(key, value);
  else (raw as Collection).add(key);
}

/** Changes the raw data, and keeps links, plans and mirror in step with it. */
function exchange(edit: Edit, removed: unknown[], added: unknown[], undoing: boolean): void {
  const { cell, key } = edit;
  const { raw, tree } = cell;
  const after = tree.observers.length
    ? tree.observers.map((observer) => observer.editing(edit, undoing))
    : undefined;
  store(raw, key, removed.length, added);
  if (!undoing) tree.journal.push(edit);
  if (cell.live && !edit.moved) {
    const list = Array.isArray(raw);
    const objectKey = typeof key === 'object' && isMap(raw);
    // Linking goes first, so that what only moves is never let go.
    eachItem(added, (member, i) => attach(cell, list ? (key as number) + i : key, member));
    if (objectKey && !removed.length) attach(cell, key, key);
    eachItem(removed, (member) => detach(cell, member));
    if (objectKey && !added.length) detach(cell, key);
  }
  if (edit.shifted && cell.plan?.containers.some((node) => node.prefix)) invalidatePlan(cell);
  if (cell.guard && !cell.proxy) mirror(cell, key);
  after?.forEach((done) => done?.());
}

/** Makes an edit, and notes it in the journal. */
export function perform(edit: Edit): void {
  const { cell, key, removed, added } = edit;
  const { raw } = cell;
  if (Array.isArray(raw)) {
    edit.shifted =
      !!edit.moved ||
      (removed.length !== added.length && (key as number) + removed.length < raw.length);
  } else if (!added.length) edit.rank = unrank(raw, key);
  else if (!removed.length) rank(raw, key);
  exchange(edit, removed, added, false);
}

/** Undoes the edits of the journal from `start` on, and restores the order of keys. */
export function rollBack(tree: Tree, start: number): void {
  const disordered = new Set<object>();
  for (const edit of tree.journal.splice(start).reverse()) {
    const { cell, key, removed, added } = edit;
    exchange(edit, added, removed, true);
    if (!removed.length) ranks.get(cell.raw)?.delete(key);
    if (edit.rank === undefined) continue;
    rank(cell.raw, key, edit.rank);
    disordered.add(cell.raw);
  }
  disordered.forEach(reorder);
}
