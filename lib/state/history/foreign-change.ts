import { countMembers, shallowCopy } from '../../engine/data/copy.js';
import { passesTest } from '../../engine/receivers.js';
import type { Cell } from '../../guard/graph/cell.js';
import { planOf } from '../../guard/graph/plan.js';
import { store } from '../../guard/graph/store.js';
import { withAncestors } from '../../guard/graph/traversal.js';
import { editBetween, rebaseItems, rebaseKey } from './rebase.js';
import type { PastEdit, Step } from './reversal.js';
import { editsBetweenVersions } from './versions.js';

/*
 * `list = list.filter(…)` replaces a container, but means a small change to it. While only the user
 * edits, undo simply puts the old container back. Once another change meets such an assignment, on
 * either side, the assignment is taken for the edits that it amounts to, and the steps that refer to the
 * old container are pointed at the new one. From there on, indices and keys are all that needs fitting.
 */

/** Fits one stack of steps to the edits of a change that stays out of the history. */
export class ForeignChange {
  /** The edits of the change that the steps have not been fitted to yet. */
  private ahead: PastEdit[];
  /** New versions that the members of the steps have yet to be replaced with. Rows come by the thousand. */
  private readonly versions = new Map<unknown, object>();

  /** `mentioned` has each object that a step edits or assigns, and all that hold one. */
  constructor(
    private readonly steps: Step[],
    private readonly mentioned: WeakSet<object>,
    edits: readonly PastEdit[],
  ) {
    this.ahead = edits.toReversed();
  }

  fit(): void {
    while (this.ahead.length) {
      const { cell } = this.ahead.at(-1)!;
      for (const holder of [...withAncestors(cell)].reverse()) this.expandOwn(holder.raw, holder);
      const edit = this.takeNext();
      if (edit) this.fitEdit(edit, (list, own) => this.itemsBefore(edit, list, own));
    }
    this.substituteVersions();
  }

  /** The next edit. A removal and a later insertion of the same item are one edit, which moves it. */
  private takeNext(): PastEdit | undefined {
    const edit = this.ahead.pop()!;
    const { cell, removed } = edit;
    const mayMove = cell.type === 'array' && removed.length > edit.added.length;
    if (!mayMove || !this.mentioned.has(cell.raw)) return edit;
    const gone = new Set(removed);
    const putsBack = (later: PastEdit): boolean =>
      later.cell === cell && later.added.some((item) => gone.has(item));
    if (!this.ahead.some(putsBack)) return edit;
    const before = this.itemsBefore(edit, cell, []);
    this.ahead = this.ahead.filter((later) => later.cell !== cell);
    return editBetween(edit, before, cell.raw as unknown as unknown[]);
  }

  private itemsBefore(foreign: PastEdit, list: Cell, own: readonly PastEdit[]): unknown[] {
    return this.contentsOf(list.raw, list, [...own, foreign]) as unknown[];
  }

  private fitEdit(
    edit: PastEdit,
    itemsBefore: (list: Cell, own: readonly PastEdit[]) => unknown[],
  ): void {
    const { cell } = edit;
    if (this.followVersion(edit) || !this.mentioned.has(cell.raw)) return;
    this.substituteVersions();
    if (cell.type === 'array') rebaseItems(this.steps, edit, !!edit.appends, itemsBefore);
    else rebaseKey(this.steps, edit);
  }

  /** Takes a foreign assignment of a new version for its differences. Gives `false` if it is none. */
  private followVersion({ cell: holder, removed, added, newcomers }: PastEdit): boolean {
    if (!newcomers) return false;
    const { cells } = holder.tree;
    const [old, next] = [removed[0], added[0]] as object[];
    const isMentioned = this.mentioned.has(old);
    // A step may have added or moved a row without a look into it.
    if (!isMentioned && !(holder.type === 'array' && this.mentioned.has(holder.raw))) return false;
    const cell = cells.get(next);
    if (!cell || cells.get(old)?.live) return false;
    const [from, to] = [this.contentsOf(old, cell, []), this.contentsOf(next, cell, [])];
    const edits = editsBetweenVersions(cell, from, to, newcomers, cell);
    if (!edits || !hasSomethingLeft(from, to, edits)) return false;
    if (isMentioned) {
      this.expandOwn(old, cell);
      this.retarget(this.allEdits(), old, cell);
    }
    this.versions.set(old, next);
    if (!isMentioned) return true;
    // These edits end at `to`, and only the last of them can change the order of a list.
    for (const edit of edits) this.fitEdit(edit, (list, own) => this.itemsBefore(edit, list, own));
    return true;
  }

  private allEdits(): PastEdit[] {
    return this.steps.flatMap((step) => step.edits);
  }

  private substituteVersions(): void {
    if (!this.versions.size) return;
    substitute(this.allEdits(), this.versions);
    this.versions.clear();
  }

  /** Replaces each own assignment of a container with the edits that it amounts to, made to `cell`. */
  private expandOwn(raw: object, cell: Cell): void {
    if (!this.mentioned.has(raw)) return;
    this.substituteVersions();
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
    const { cells, settings } = current.tree;
    const all = this.allEdits();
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
    if (branches && !containers.every((node) => passesTest(node, from, settings.limits.depth)))
      return undefined;
    // A foreign assignment may have replaced `next` already, and its cell may be gone.
    const cell = cells.get(next) ?? new current.tree.Cell(current.tree, next);
    const edits = editsBetweenVersions(cell, from, to, assignment.newcomers!, current);
    if (!edits) return undefined;
    this.retarget(older, old, cell);
    substitute(older, new Map([[old, next]]));
    for (const { added, newcomers } of edits) if (newcomers) this.mentioned.add(added[0] as object);
    return edits;
  }

  /** The members of a container before the edits that lie ahead, and before some others that came earlier. */
  private contentsOf(raw: object, { type }: Cell, earlier: readonly PastEdit[]): object {
    const contents = shallowCopy(raw);
    for (const { cell, key, removed, added } of [...this.ahead, ...earlier.toReversed()]) {
      if (cell.raw === raw) store(contents, type, key, added.length, removed);
    }
    return contents;
  }

  /** Has edits refer to a cell in the place of the container that it is a new version of. */
  private retarget(edits: readonly PastEdit[], old: object, cell: Cell): void {
    // A cell that has a guard outlives its place in the data.
    cell.open();
    this.mentioned.add(cell.raw);
    for (const edit of edits) if (edit.cell.raw === old) edit.cell = cell;
  }
}

function substitute(edits: readonly PastEdit[], versions: ReadonlyMap<unknown, object>): void {
  const replaced = (members: unknown[]): unknown[] =>
    members.some((member) => versions.has(member))
      ? members.map((member) => versions.get(member) ?? member)
      : members;
  for (const edit of edits) {
    edit.removed = replaced(edit.removed);
    edit.added = replaced(edit.added);
  }
}

/** A container that has nothing in common with the last one has replaced it for good. */
function hasSomethingLeft(from: object, to: object, edits: PastEdit[]): boolean {
  let replaced = 0;
  for (const { removed, added, newcomers } of edits) {
    const stays = new Set(added);
    if (!newcomers) replaced += removed.filter((member) => !stays.has(member)).length;
  }
  return replaced < countMembers(from) || !countMembers(from) || !countMembers(to);
}
