import type { Patch } from '../../../types/guard.js';
import { copy, isContainer } from '../../engine/data/copy.js';
import type { Fields } from '../../engine/data/values.js';
import type { Edit } from '../../guard/edits/edit.js';
import { knownCopy } from '../../guard/graph/known-copy.js';
import { isSnapshot } from '../../guard/graph/snapshot-mark.js';
import type { Tree } from '../../guard/graph/tree.js';
import { INSPECT } from '../../guard/handlers/inspect.js';
import { invalidator } from '../snapshot/cache.js';
import { snapshotOf } from '../snapshot/index.js';

/*
 * The value of a patch is a mutable copy. Copying a long list for each edit would cost far more than
 * the edit, so a large value is held as a snapshot, which shares the rows that stay, and is copied from
 * there when it is first read.
 */

/** A value with more members than this, at any depth, is large. The model tests also run with none. */
export const copying = { maxMembers: 256 };

/** What is left of an allowance after the members of a value. It stops counting below zero. */
function spend(allowance: number, value: unknown): number {
  if (typeof value !== 'object' || value === null || allowance < 0) return allowance;
  if (Array.isArray(value)) {
    allowance -= value.length;
    for (let i = 0; i < value.length && allowance >= 0; i++) allowance = spend(allowance, value[i]);
  } else if (value instanceof Map || value instanceof Set) allowance -= 4 * value.size;
  else if (!ArrayBuffer.isView(value)) {
    for (const key in value)
      if (allowance >= 0) allowance = spend(allowance - 1, (value as Fields)[key]);
  }
  return allowance;
}

/** Takes the snapshots that have to wait until their value is in the data. */
export type AfterEdit = (() => void)[];

/** When the snapshot of a large value is taken: after an edit that adds it, before an edit, or at once. */
export type Moment = AfterEdit | Edit | undefined;

/** A patch that puts in a value, as that is at a moment. */
export function patchWith(
  op: 'add' | 'replace',
  path: string,
  value: unknown,
  tree: Tree,
  moment: Moment,
): Patch {
  if (typeof value !== 'object') return { op, path, value };
  if (spend(copying.maxMembers, value) >= 0 || !isContainer(value))
    return { op, path, value: knownCopy(value, tree) };
  let frozen: object;
  const take = (): void => {
    const cell = tree.cells.get(value);
    frozen = cell?.live ? snapshotOf(cell) : knownCopy(value, tree);
  };
  if (Array.isArray(moment)) moment.push(take);
  else {
    take();
    // If the value holds the edited cell, its snapshot is out of date as soon as it is taken.
    if (moment) invalidator.editing(moment, false);
  }
  return lazyPatch(op, path, () => copy(frozen, [], isSnapshot));
}

function lazyPatch(op: 'add' | 'replace', path: string, make: () => unknown): Patch {
  let made: { value: unknown } | undefined;
  const patch = {
    op,
    path,
    get value(): unknown {
      return (made ??= { value: make() }).value;
    },
    set value(value) {
      made = { value };
    },
  };
  return Object.defineProperty(patch, INSPECT, { value: () => ({ ...patch }) });
}
