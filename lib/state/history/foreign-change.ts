import { countMembers, shallowCopy } from '../../engine/data/copy.js';
import { passesTest } from '../../engine/receivers.js';
import type { Cell } from '../../guard/graph/cell.js';
import { planOf } from '../../guard/graph/plan.js';
import { store } from '../../guard/graph/store.js';
import { withAncestors } from '../../guard/graph/traversal.js';
import { idOf, itemDifferences, keyDifferences, uniqueKeyOf } from '../difference/index.js';
import { rebase, splitItems } from './rebase.js';
import { editFor, type PastEdit, type Step } from './reversal.js';

/*
 * `list = list.filter(…)` replaces a container, but means a small change to it. While only the user
 * edits, undo simply puts the old container back. Once another change meets such an assignment, on
 * either side, the assignment is taken for the edits that it amounts to, and the steps that refer to the
 * old container are pointed at the new one. From there on, indices and keys are all that needs fitting.
 */

/** Fits one stack of steps to the edits of a change that stays out of the history. */
export class ForeignChange {
  /** The edit of the change that is being fitted. */
  private index = 0;

  /** `mentioned` has each object that a step edits or adds, and all that hold one. */
  constructor(
    private readonly steps: Step[],
    private readonly mentioned: WeakSet<object>,
    private readonly edits: readonly PastEdit[],
  ) {}

  /** Fits the steps to one edit. The edits have to come in their order. */
  fit(index: number, appends: boolean): void {
    const edit = this.edits[index];
    this.index = index;
    for (const cell of [...withAncestors(edit.cell)].reverse()) this.expandOwn(cell.raw, cell);
    this.index++;
    for (const part of (edit.isSparse && splitItems(edit)) || [edit]) this.fitEdit(part, appends);
  }

  private fitEdit(edit: PastEdit, appends: boolean): void {
    if (this.followVersion(edit) || !this.mentioned.has(edit.cell.raw)) return;
    rebase(this.steps, edit, appends);
  }

  /** Takes a foreign assignment of a new version for its differences. Gives `false` if it is none. */
  private followVersion({ cell: { tree }, removed, added, newcomers }: PastEdit): boolean {
    if (!newcomers) return false;
    const [old, next] = [removed[0], added[0]] as object[];
    const cell = tree.cells.get(next);
    if (!cell || tree.cells.get(old)?.live || !this.mentioned.has(old)) return false;
    const [from, to] = [this.contentsOf(old, cell, []), this.contentsOf(next, cell, [])];
    const edits = editsBetween(cell, from, to, newcomers);
    if (!edits || !hasSomethingLeft(from, to, edits)) return false;
    this.expandOwn(old, cell);
    this.retarget(
      this.steps.flatMap((step) => step.edits),
      old,
      cell,
    );
    let length = countMembers(from);
    for (const edit of edits) {
      this.fitEdit(edit, edit.key === length);
      length += edit.added.length - edit.removed.length;
    }
    return true;
  }

  /** Replaces each own assignment of a container with the edits that it amounts to, made to `cell`. */
  private expandOwn(raw: object, cell: Cell): void {
    if (!this.mentioned.has(raw)) return;
    const assigns = (edit: PastEdit): boolean => !!edit.newcomers && edit.added[0] === raw;
    for (const step of this.steps.toReversed()) {
      for (let at; (at = step.edits.findLastIndex(assigns)) >= 0;) {
        const edits = this.expand(step.edits[at], cell);
        if (edits) step.edits = step.edits.slice(0, at).concat(edits, step.edits.slice(at + 1));
        else step.edits[at].newcomers = undefined;
      }
    }
  }

  private expand(assignment: PastEdit, current: Cell): PastEdit[] | undefined {
    const [old, next] = [assignment.removed[0], assignment.added[0]] as object[];
    const { cells } = current.tree;
    const all = this.steps.flatMap((step) => step.edits);
    const at = all.indexOf(assignment);
    const [older, newer] = [all.slice(0, at), all.slice(at + 1)];
    if (cells.get(old)?.live || older.some(({ removed }) => removed.includes(next)))
      return undefined;
    const [from, to] = [
      this.contentsOf(old, current, newer),
      this.contentsOf(next, current, newer),
    ];
    // The keys of another branch of a union do not mix with these.
    const { branches, containers } = planOf(current);
    const { depth } = current.tree.settings.limits;
    if (branches && !containers.every((node) => passesTest(node, from, depth))) return undefined;
    // A foreign assignment may have replaced `next` already, and its cell may be gone.
    const cell = cells.get(next) ?? new current.tree.Cell(current.tree, next);
    const edits = editsBetween(cell, from, to, assignment.newcomers!, current);
    if (!edits) return undefined;
    this.retarget(older, old, cell);
    for (const { added, newcomers } of edits) if (newcomers) this.mentioned.add(added[0] as object);
    return edits;
  }

  /** The members of a container before the rest of this change, and before some own edits. */
  private contentsOf(raw: object, { type }: Cell, own: readonly PastEdit[]): object {
    const contents = shallowCopy(raw);
    for (const { cell, key, removed, added } of [
      ...own,
      ...this.edits.slice(this.index),
    ].reverse()) {
      if (cell.raw === raw) store(contents, type, key, added.length, removed);
    }
    return contents;
  }

  /** Has edits refer to a cell in the place of the container that it is a new version of. */
  private retarget(edits: readonly PastEdit[], old: object, cell: Cell): void {
    const substitute = (members: unknown[]): unknown[] =>
      members.includes(old)
        ? members.map((member) => (member === old ? cell.raw : member))
        : members;
    // A cell that has a guard outlives its place in the data.
    cell.open();
    this.mentioned.add(cell.raw);
    for (const edit of edits) {
      if (edit.cell.raw === old) edit.cell = cell;
      edit.removed = substitute(edit.removed);
      edit.added = substitute(edit.added);
    }
  }
}

/** The edits to a cell that turn one version into the next, or `undefined` if their ids tell them apart. */
function editsBetween(
  cell: Cell,
  from: object,
  to: object,
  newcomers: NonNullable<PastEdit['newcomers']>,
  planned = cell,
): PastEdit[] | undefined {
  if (!Object.is(idOf(from), idOf(to))) return undefined;
  const { differences, hasMoves } = Array.isArray(from)
    ? itemDifferences(from, to as unknown[], uniqueKeyOf(planOf(planned).containers) ?? idOf)
    : { differences: keyDifferences(from, to), hasMoves: false };
  if (hasMoves) return [{ cell, key: 0, removed: from as unknown[], added: to as unknown[] }];
  return differences.map((difference) => {
    const isVersion = difference.areVersions && newcomers().has(difference.to as object);
    return { ...editFor(cell, difference), newcomers: isVersion ? newcomers : undefined };
  });
}

/** A container that has nothing in common with the last one has replaced it for good. */
function hasSomethingLeft(from: object, to: object, edits: PastEdit[]): boolean {
  const replaced = edits.reduce((sum, edit) => sum + (edit.newcomers ? 0 : edit.removed.length), 0);
  return replaced < countMembers(from) || !countMembers(from) || !countMembers(to);
}
