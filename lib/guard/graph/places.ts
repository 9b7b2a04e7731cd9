import type { Path } from '../../../types/issue.js';
import { eachMember } from '../../engine/data/copy.js';
import { isMap, isObject } from '../../engine/data/values.js';
import { fail } from '../../issues/error.js';
import type { Fault } from '../../issues/fault.js';
import type { Cell } from './cell.js';

export type Place = [parent: Cell, key: unknown];

function holds({ raw }: Cell, key: unknown, member: object): boolean {
  if (Array.isArray(raw) || isObject(raw)) return raw[key as string] === member;
  const collection = raw as Map<unknown, unknown>;
  return key === member ? collection.has(key) : collection.get(key) === member;
}

/** The places that hold a cell, with their current keys. */
export function placesOf(cell: Cell): Place[] {
  const places: Place[] = [];
  for (const parent of cell.parents()) {
    const hints = cell.keysIn(parent)!;
    const right = (key: unknown): boolean => holds(parent, key, cell.raw);
    if (!hints.every(right) || (hints.length > 1 && new Set(hints).size < hints.length)) {
      locate(cell, parent);
    }
    for (const key of cell.keysIn(parent)!) if (right(key)) places.push([parent, key]);
  }
  return places;
}

/** A native search is this many times faster than indexing an item. */
const SEARCH_SPEED = 32;

/** Corrects the keys of a cell: by a search, until searches have cost as much as indexing all. */
function locate(cell: Cell, parent: Cell): void {
  const { tree, raw } = parent;
  if (cell.parent && Array.isArray(raw) && tree.searched < raw.length * SEARCH_SPEED) {
    tree.searched += cell.key = raw.indexOf(cell.raw);
    return;
  }
  tree.searched = 0;
  const seen = new Set<Cell>();
  eachMember(raw, (member, key) => {
    const child = tree.cells.get(member as object);
    const keys = child?.places?.get(parent);
    if (child?.parent === parent) child.key = key;
    if (!keys) return;
    if (!seen.has(child!)) keys.length = 0;
    seen.add(child!);
    keys.push(key);
  });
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
  for (let parent = root, step; (step = downward.get(parent)); [parent] = step)
    path.push(label(parent, step[1]));
  return path;
}

/** A key as a path has it: one of a Map or Set that cannot be written down gives its position. */
export function label({ raw }: Cell, key: unknown): Path[number] {
  if (typeof key === 'symbol') return String(key);
  const plain = typeof key === 'string' || typeof key === 'number';
  if (Array.isArray(raw) || isObject(raw) || (plain && isMap(raw))) return key as Path[number];
  return [...(raw as Set<unknown>).keys()].indexOf(key);
}

/** Throws the error for an operation on a cell, or on one key of it. */
export function refuse(
  cell: Cell,
  key: PropertyKey | undefined,
  fault: Omit<Fault, 'path'>,
): never {
  const path = pathOf(cell) ?? [];
  if (key !== undefined) path.push(typeof key === 'symbol' ? String(key) : key);
  return fail({ ...fault, path }, cell.tree.settings);
}

/** Refuses a change that could not be kept valid, or could not be undone. */
export function unsupported(cell: Cell, key: PropertyKey | undefined, expected: string): never {
  return refuse(cell, key, { code: 'UNSUPPORTED_CHANGE', expected });
}
