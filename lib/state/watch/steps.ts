import type { Patch } from '../../../types/guard.js';
import { commonEnds, type ContainerType } from '../../engine/data/copy.js';
import type { Edit } from '../../guard/edits/edit.js';
import type { Cell } from '../../guard/graph/cell.js';
import type { Tree } from '../../guard/graph/tree.js';
import { pointerStep } from '../../issues/pointer.js';
import { itemDifferences, NONE } from '../difference/index.js';
import { minimalReplacements } from './minimal.js';
import { patchWith, type AfterEdit, type Moment } from './values.js';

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
  path: string;
  /** The first place of the target, where this is another. */
  sameAs: string | undefined;
  /** It is made when the whole closes. */
  patch?: Patch;
}

/** Takes the steps that some listener wants. */
export interface StepLog {
  wants(path: string, shifts: boolean): boolean;
  readonly steps: Step[];
  /** An assigned container is compared with the one that it replaces. */
  readonly isMinimal: boolean;
  readonly afterEdit: AfterEdit;
}

/**
 * Adds the steps for an edit to the container at `path`. Where that has other places, the steps must
 * do no harm if they reach the same object twice, so they stay with the plain form.
 */
export function addSteps(log: StepLog, edit: Edit, path: string, isOnlyPlace: boolean): void {
  const { removed, added } = edit;
  const minimal =
    log.isMinimal && isOnlyPlace && minimalReplacements(edit, path, (at) => log.wants(at, false));
  if (minimal) {
    for (const each of minimal) addStep(log, edit, each.path, each.holder, each.from, each.to);
  } else if (removed.length === 1 && added.length === 1)
    addMemberStep(log, edit, path, 0, removed[0], added[0]);
  else if (edit.isSparse && isOnlyPlace) {
    for (const { key, from, to } of itemDifferences(removed, added))
      addMemberStep(log, edit, path, key as number, from, to);
  } else {
    const [head, tail] = commonEnds(removed, added);
    const end = Math.min(removed.length, added.length) - tail;
    for (let i = head; i < end; i++) addMemberStep(log, edit, path, i, removed[i], added[i]);
    for (let i = removed.length - tail - 1; i >= end; i--)
      addMemberStep(log, edit, path, i, removed[i], NONE);
    for (let i = end; i < added.length - tail; i++)
      addMemberStep(log, edit, path, i, NONE, added[i]);
  }
}

function addMemberStep(
  log: StepLog,
  edit: Edit,
  holder: string,
  offset: number,
  from: unknown,
  to: unknown,
): void {
  const { cell, key } = edit;
  const step = pointerStep(cell.type === 'array' ? (key as number) + offset : (key as string));
  addStep(log, edit, holder + step, cell.type, from, to);
}

function addStep(
  log: StepLog,
  edit: Edit,
  path: string,
  holder: ContainerType,
  from: unknown,
  to: unknown,
): void {
  const isList = holder === 'array';
  const shifts = isList && (from === NONE || to === NONE);
  if (Object.is(from, to) || !log.wants(path, shifts)) return;
  const { tree } = edit.cell;
  const patch = patchOf(tree, path, isList, from, to, log.afterEdit);
  log.steps.push(new Step(edit, patch, patchOf(tree, path, isList, to, from, edit), shifts));
}

function patchOf(
  tree: Tree,
  path: string,
  isList: boolean,
  from: unknown,
  to: unknown,
  moment: Moment,
): Patch {
  const op = from === NONE ? 'add' : 'replace';
  const patch: Patch = to === NONE ? { op: 'remove', path } : patchWith(op, path, to, tree, moment);
  const hadValue = isKeptByJSON(from);
  const hasValue = isKeptByJSON(to);
  if ((hadValue || from === NONE) && (hasValue || to === NONE)) return patch;
  return withJSON(patch, () => asJSON(patch, isList, hadValue, hasValue));
}

const withJSON = (patch: Patch, toJSON: () => Patch): Patch =>
  Object.defineProperty(patch, 'toJSON', { value: toJSON });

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
