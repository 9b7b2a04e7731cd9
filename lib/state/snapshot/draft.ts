import { emptyLike, fill } from '../../engine/data/copy.js';
import { put, type Fields } from '../../engine/data/values.js';
import type { Cell } from '../../guard/graph/cell.js';
import { keyIn, keysIn } from '../../guard/graph/places.js';
import type { SnapshotCache } from './cache.js';

/** The next snapshot of a cell, in which the members at `keys` are still raw objects. */
export interface Draft {
  copy: object;
  keys: unknown[];
  /** It is an array with no holes, so that the next draft can start from it. */
  isDense?: boolean;
  /** For such an array: the first index that an edit may have changed. */
  start?: number;
}

/** That of a Map or Set is empty, since its keys too have to be replaced before it is filled. */
export function draftOf(cell: Cell, cache: SnapshotCache): Draft {
  const { contents, type, tree } = cell;
  if (!cell.isProxied) return { copy: emptyLike(contents), keys: [] };
  if (type === 'object' && !tree.hasHiddenKeys && cell.isOrdinary)
    return draftOfObject(contents as Fields);
  const draft = type === 'array' ? draftOfArray(cell, cache) : undefined;
  if (draft) return draft;
  const keys: unknown[] = [];
  const copy = emptyLike(contents);
  fill(copy, contents, (member, key) => {
    if (typeof member === 'object') keys.push(key);
    return member;
  });
  return { copy, keys };
}

/** A spread would copy faster, but its result is slow to freeze. */
function draftOfObject(object: Fields): Draft {
  const copy: Fields = {};
  const keys: string[] = [];
  for (const key in object) {
    if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
    const member = object[key];
    if (key in Object.prototype) put(copy, key, member);
    else copy[key] = member;
    if (typeof member === 'object') keys.push(key);
  }
  return { copy, keys };
}

/** Takes what has not changed from the last snapshot. Gives nothing for an array with a hole. */
function draftOfArray(cell: Cell, cache: SnapshotCache): Draft | undefined {
  const list = cell.contents as unknown[];
  const last = (cache.copy ?? []) as unknown[];
  const shorter = Math.min(list.length, last.length);
  const head = Math.min(cache.head, shorter);
  const tail = Math.min(cache.tail, shorter - head);
  const end = list.length - tail;
  // `slice` is far slower on a frozen array.
  const copy = head + tail > 0 ? [...last] : [];
  const keys: number[] = [];
  if (list.length !== copy.length) copy.length = head;
  for (let index = head; index < end; index++) {
    const item = list[index];
    if (item === undefined && !(index in list)) return undefined;
    copy[index] = item;
    if (typeof item === 'object') keys.push(index);
  }
  for (let index = copy.length; index < list.length; index++)
    copy[index] = last[last.length - list.length + index];
  for (const item of cache.staleItems ?? []) {
    if (!item.isIn(cell)) continue;
    for (const index of item.parent ? [keyIn(cell, item)] : keysIn(cell, item)) {
      if (typeof index !== 'number' || copy[index] === item.raw) continue;
      copy[index] = item.raw;
      keys.push(index);
    }
  }
  return { copy, keys, isDense: true, start: head };
}
