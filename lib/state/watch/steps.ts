import type { Patch } from '../../../types/guard.js';
import { commonEnds, copy } from '../../engine/data/copy.js';
import type { Edit } from '../../guard/edits/edit.js';
import type { Cell } from '../../guard/graph/cell.js';
import type { Tree } from '../../guard/graph/tree.js';
import { toPointer } from '../../issues/pointer.js';

/** A patch with its path in parts, for patterns to match. */
export interface Step {
  patch: Patch;
  keys: string[];
  /** It moves the items after it. */
  shifts: boolean;
}

/** The steps that redo a change, and those that undo it, these from the last to the first. */
export interface Steps {
  forward: Step[];
  backward: Step[];
}

/** A copy of a value as the writer knows it. */
export function detached(value: unknown, { cells }: Tree): unknown {
  if (typeof value !== 'object' || value === null) return value;
  return copy(
    value,
    [],
    (each) => cells.has(each),
    (each) => cells.get(each)?.contents ?? each,
  );
}

/** Stands for the member that is not there before an `add`, or after a `remove`. */
const NONE = Symbol('none');

/** Adds the steps for an edit to the container at `keys`, as far as `isWanted` says. */
export function addSteps(
  { cell, key, removed, added }: Edit,
  keys: string[],
  isWanted: (keys: string[], shifts: boolean) => boolean,
  { forward, backward }: Steps,
): void {
  const isList = cell.type === 'array';

  function add(offset: number, from: unknown, to: unknown): void {
    const at = [...keys, isList ? `${(key as number) + offset}` : (key as string)];
    const shifts = isList && (from === NONE || to === NONE);
    if (!isWanted(at, shifts)) return;
    const path = toPointer(at);
    forward.push({ patch: patchOf(cell, path, from, to), keys: at, shifts });
    backward.push({ patch: patchOf(cell, path, to, from), keys: at, shifts });
  }

  if (removed.length === 1 && added.length === 1 && !Object.is(removed[0], added[0]))
    return add(0, removed[0], added[0]);
  const [head, tail] = commonEnds(removed, added);
  const end = Math.min(removed.length, added.length) - tail;
  for (let i = head; i < end; i++)
    if (!Object.is(removed[i], added[i])) add(i, removed[i], added[i]);
  for (let i = removed.length - tail - 1; i >= end; i--) add(i, removed[i], NONE);
  for (let i = end; i < added.length - tail; i++) add(i, NONE, added[i]);
}

function patchOf({ tree, type }: Cell, path: string, from: unknown, to: unknown): Patch {
  const op = from === NONE ? 'add' : 'replace';
  const patch: Patch =
    to === NONE ? { op: 'remove', path } : { op, path, value: detached(to, tree) };
  const [hadValue, hasValue] = [isKeptByJSON(from), isKeptByJSON(to)];
  if ((hadValue || from === NONE) && (hasValue || to === NONE)) return patch;
  return Object.defineProperty(patch, 'toJSON', {
    value: () => asJSON(patch, type === 'array', hadValue, hasValue),
  });
}

const isKeptByJSON = (value: unknown): boolean =>
  value !== undefined && typeof value !== 'function' && typeof value !== 'symbol';

/** JSON has `null` for an item that is `undefined`, and leaves out such a key. */
function asJSON(patch: Patch, isList: boolean, hadValue: boolean, hasValue: boolean): Patch {
  const { path } = patch;
  if (isList)
    return hasValue || patch.op === 'remove' ? { ...patch } : ({ ...patch, value: null } as Patch);
  if (hasValue) return { ...patch, op: 'add' } as Patch;
  if (hadValue) return { op: 'remove', path };
  // The key is absent before and after. Moving its object to where it is does nothing.
  const holder = path.slice(0, path.lastIndexOf('/'));
  return { op: 'move', from: holder, path: holder };
}
