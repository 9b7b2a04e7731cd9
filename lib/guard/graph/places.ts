import type { Path } from '../../../types/issue.js';
import { isMap, isObject, type Fields } from '../../engine/data/values.js';
import { errorFor } from '../../issues/error.js';
import type { Fault } from '../../issues/fault.js';
import type { Cell } from './cell.js';
import { eachObjectIn } from './traversal.js';

export type Place = [parent: Cell, key: unknown];

function holds({ contents, isProxied }: Cell, key: unknown, member: object): boolean {
  if (isProxied) return (contents as Fields)[key as string] === member;
  const collection = contents as Map<unknown, unknown>;
  return key === member ? collection.has(key) : collection.get(key) === member;
}

const keyFromHint = (parent: Cell, hint: unknown): unknown =>
  parent.type === 'array' && typeof hint === 'number' ? hint + parent.offset : hint;

/** What `keyIn` gives for a cell that was taken out of the raw data behind the guard's back. */
export const NOWHERE = Symbol('nowhere');

/** The current key of a cell that has one place. */
export function keyIn(parent: Cell, cell: Cell): unknown {
  const key = keyFromHint(parent, cell.key);
  if (holds(parent, key, cell.raw)) return key;
  const keys = keysIn(parent, cell);
  return keys.length ? keys[0] : NOWHERE;
}

/** The current keys of a cell in one of its parents. */
export function keysIn(parent: Cell, cell: Cell): unknown[] {
  const hinted = (): unknown[] =>
    (cell.places?.get(parent) ?? [cell.key]).map((hint) => keyFromHint(parent, hint));
  const isRight = (key: unknown): boolean => holds(parent, key, cell.raw);
  const keys = hinted();
  if (keys.every(isRight) && (keys.length < 2 || new Set(keys).size === keys.length)) return keys;
  const found =
    parent.type === 'array' && keys.length === 1 && searchNear(keys[0] as number, parent, cell);
  if (!found) reindex(parent);
  return hinted().filter(isRight);
}

/** The places that hold a cell, with their current keys. */
export function placesOf(cell: Cell): Place[] {
  const places: Place[] = [];
  for (const parent of cell.parents()) {
    for (const key of keysIn(parent, cell)) places.push([parent, key]);
  }
  return places;
}

/** Comparing an item is this many times faster than indexing it. */
const SEARCH_SPEED = 16;

/** Corrects the hint of an item by a search from it, until searches have cost as much as indexing all. */
function searchNear(start: number, parent: Cell, cell: Cell): boolean {
  const { tree, offset } = parent;
  const list = parent.contents as unknown[];
  const from = Math.min(Math.max(start, 0), list.length);
  for (let distance = 0; distance <= list.length; distance++) {
    if (tree.searched++ > list.length * SEARCH_SPEED) break;
    const index =
      from >= distance && list[from - distance] === cell.raw ? from - distance : from + distance;
    if (list[index] !== cell.raw) continue;
    if (cell.places) cell.places.set(parent, [index - offset]);
    else cell.key = index - offset;
    return true;
  }
  return false;
}

/** Corrects the hints of all that a cell holds. */
function reindex(parent: Cell): void {
  parent.tree.searched = 0;
  parent.offset = 0;
  eachObjectIn(parent, correctHint, new Set<Cell>());
}

function correctHint(member: object, key: unknown, parent: Cell, seen: Set<Cell>): void {
  const child = parent.tree.cells.peek(member);
  if (child?.parent === parent) child.key = key;
  if (!child?.places?.has(parent)) return;
  if (seen.has(child)) child.places.get(parent)!.push(key);
  else child.places.set(parent, [key]);
  seen.add(child);
}

/** The shortest path to a cell, or `undefined` if it is not part of the data. */
export function pathOf(cell: Cell): Path | undefined {
  const downward = new Map<Cell, Place | undefined>([[cell, undefined]]);
  const { root } = cell.tree;
  for (const child of downward.keys()) {
    if (downward.has(root)) break;
    for (const [parent, key] of placesOf(child))
      if (!downward.has(parent)) downward.set(parent, [child, key]);
  }
  if (!downward.has(root)) return undefined;
  const path: Path = [];
  let parent = root;
  while (parent !== cell) {
    const [child, key] = downward.get(parent)!;
    path.push(pathKey(parent, key));
    parent = child;
  }
  return path;
}

/** A key as a path has it: one of a Map or Set that cannot be written down gives its position. */
export function pathKey({ raw }: Cell, key: unknown): Path[number] {
  if (typeof key === 'symbol') return String(key);
  const plain = typeof key === 'string' || typeof key === 'number';
  if (Array.isArray(raw) || isObject(raw) || (plain && isMap(raw))) return key as Path[number];
  return [...(raw as Set<unknown>).keys()].indexOf(key);
}

/** The error for an operation on a cell, or on one key of it. */
export function errorAt(
  cell: Cell,
  key: PropertyKey | undefined,
  fault: Omit<Fault, 'path'>,
): Error {
  const path = pathOf(cell) ?? [];
  if (key !== undefined) path.push(typeof key === 'symbol' ? String(key) : key);
  return errorFor({ ...fault, path }, cell.tree.settings);
}

export function refuse(
  cell: Cell,
  key: PropertyKey | undefined,
  fault: Omit<Fault, 'path'>,
): never {
  throw errorAt(cell, key, fault);
}

/** Refuses a change that could not be kept valid, or could not be undone. */
export function unsupported(
  cell: Cell,
  key: PropertyKey | undefined,
  expected: string,
  hint?: string,
): never {
  return refuse(cell, key, { code: 'UNSUPPORTED_CHANGE', expected, hint });
}

export const NOT_FROZEN = 'data that is not frozen';
export const NO_ACCESSOR = 'a plain value, not an accessor';

export const pathTo = (cell: Cell, key: unknown): Path => [
  ...(pathOf(cell) ?? []),
  pathKey(cell, key),
];
