import type { Patch } from '../../../types/guard.js';
import { commonEnds, copy } from '../../engine/data/copy.js';
import type { Edit } from '../../guard/edits/edit.js';
import type { Cell } from '../../guard/graph/cell.js';
import type { Tree } from '../../guard/graph/tree.js';
import { pointerStep } from '../../issues/pointer.js';

/** One line of the record of a change: a patch that redoes a part of an edit, and one that undoes it. */
export class Step {
  /** The whole that this step is a part of, and whether the step begins or ends it. */
  whole: Whole | undefined = undefined;
  role: 'opens' | 'continues' | 'closes' | undefined = undefined;

  /** With `shifts`, it moves the items after it. */
  constructor(
    readonly edit: Edit,
    public patch: Patch | undefined,
    readonly inverse: Patch | undefined,
    readonly shifts: boolean,
  ) {}
}

/**
 * A `replace` of a whole container, where no pointer reaches the change. It stays open, with its new
 * value not yet copied, so that one patch serves all the edits of a transaction.
 */
export interface Whole {
  target: Cell;
  /** The target, and all that hold it. */
  holders: Set<Cell>;
  patch: Patch & { value: unknown };
}

/** Takes the steps that some listener wants. */
export interface StepLog {
  wants(path: string, shifts: boolean): boolean;
  readonly steps: Step[];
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

/** Adds the steps for an edit to the container at `path`. */
export function addSteps(log: StepLog, edit: Edit, path: string): void {
  const { removed, added } = edit;
  if (removed.length === 1 && added.length === 1)
    return addStep(log, edit, path, 0, removed[0], added[0]);
  const [head, tail] = commonEnds(removed, added);
  const end = Math.min(removed.length, added.length) - tail;
  for (let i = head; i < end; i++) addStep(log, edit, path, i, removed[i], added[i]);
  for (let i = removed.length - tail - 1; i >= end; i--)
    addStep(log, edit, path, i, removed[i], NONE);
  for (let i = end; i < added.length - tail; i++) addStep(log, edit, path, i, NONE, added[i]);
}

function addStep(
  log: StepLog,
  edit: Edit,
  holder: string,
  offset: number,
  from: unknown,
  to: unknown,
): void {
  const { cell, key } = edit;
  const isList = cell.type === 'array';
  const path = holder + pointerStep(isList ? (key as number) + offset : (key as string));
  const shifts = isList && (from === NONE || to === NONE);
  if (Object.is(from, to) || !log.wants(path, shifts)) return;
  log.steps.push(
    new Step(edit, patchOf(cell, path, from, to), patchOf(cell, path, to, from), shifts),
  );
}

function patchOf({ tree, type }: Cell, path: string, from: unknown, to: unknown): Patch {
  const op = from === NONE ? 'add' : 'replace';
  const patch: Patch =
    to === NONE ? { op: 'remove', path } : { op, path, value: detached(to, tree) };
  const hadValue = isKeptByJSON(from);
  const hasValue = isKeptByJSON(to);
  if ((hadValue || from === NONE) && (hasValue || to === NONE)) return patch;
  return withJSON(patch, asJSON(patch, type === 'array', hadValue, hasValue));
}

const withJSON = (patch: Patch, json: Patch): Patch =>
  Object.defineProperty(patch, 'toJSON', { value: () => json });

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
