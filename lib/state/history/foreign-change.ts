import { countMembers, shallowCopy } from '../../engine/data/copy.js';
import { passesTest } from '../../engine/receivers.js';
import type { Cell } from '../../guard/graph/cell.js';
import { planOf } from '../../guard/graph/plan.js';
import { store } from '../../guard/graph/store.js';
import { withAncestors } from '../../guard/graph/traversal.js';
import { sourcesOf } from './moved-rows.js';
import { OwnEdits, type Entry } from './own-edits.js';
import { editBetween, mergeEdits, shiftIndices } from './rebase.js';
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
  private readonly own: OwnEdits;
  /** For each container, the edits of the change that the steps have not been fitted to yet, last first. */
  private readonly ahead = new Map<object, PastEdit[]>();
  /** The containers whose own assignments are all taken care of. */
  private readonly expanded = new Set<object>();
  private expansions = 0;
  /** New versions that the members of the steps have yet to be replaced with. Rows come by the thousand. */
  private readonly versions = new Map<unknown, object>();

  /**
   * `mentioned` has each object that a step edits or assigns, and all that hold one. `loose` has the
   * edits to objects that are out of the data.
   */
  constructor(
    private readonly steps: Step[],
    private readonly mentioned: WeakSet<object>,
    private readonly loose: WeakMap<Cell, PastEdit[]>,
    private readonly edits: readonly PastEdit[],
  ) {
    this.own = new OwnEdits(steps);
    for (const edit of edits.toReversed()) {
      const { raw } = edit.cell;
      if (!this.ahead.get(raw)?.push(edit)) this.ahead.set(raw, [edit]);
    }
  }

  fit(): void {
    this.expandMoves();
    for (const { cell } of this.edits) {
      const ahead = this.ahead.get(cell.raw)!;
      if (!ahead.length) continue;
      this.expandWayTo(cell);
      const edit = this.takeNext(ahead);
      if (edit) this.fitEdit(edit);
    }
    this.substituteVersions();
  }

  /** A step may have moved a row that the change removes or replaces. Its old list must not return with it. */
  private expandMoves(): void {
    for (const { cell } of this.edits) this.expandWayTo(cell);
    let edits = this.edits.filter(({ cell }) => this.mentioned.has(cell.raw));
    for (; edits.length; edits = edits.flatMap((edit) => this.expandReplaced(edit))) {
      const rows = edits.flatMap(({ cell, removed }) =>
        cell.type === 'array' ? removed.filter((item) => typeof item === 'object') : [],
      );
      // Each round goes one level further into the own assignments.
      for (let before = -1; rows.length && before < this.expansions;) {
        before = this.expansions;
        for (const source of sourcesOf(rows, this.steps)) this.expandWayTo(source);
      }
    }
  }

  /** Expands the own assignments of a container that a foreign edit replaces, and returns what that edit amounts to. */
  private expandReplaced(edit: PastEdit): PastEdit[] {
    const old = edit.removed[0] as object;
    const version = this.mentioned.has(old) && this.versionOf(edit);
    if (!version) return [];
    this.expandOwn(old, version.cell);
    return version.edits;
  }

  /** Assignments are expanded from the root down, since an outer one stands for inner ones. */
  private expandWayTo(cell: Cell): void {
    for (const holder of [...withAncestors(cell)].reverse()) this.expandOwn(holder.raw, holder);
  }

  /** The next edit of a container. A removal and a later insertion of the same item are one edit, which moves it. */
  private takeNext(ahead: PastEdit[]): PastEdit | undefined {
    const edit = ahead.pop()!;
    const { cell, removed } = edit;
    const mayMove = cell.type === 'array' && removed.length > edit.added.length;
    if (!mayMove || !this.mentioned.has(cell.raw)) return edit;
    const gone = new Set(removed);
    if (!ahead.some(({ added }) => added.some((item) => gone.has(item)))) return edit;
    const before = this.contentsOf(cell.raw, cell, [edit]) as unknown[];
    ahead.length = 0;
    return editBetween(edit, before, cell.raw as unknown as unknown[]);
  }

  private fitEdit(edit: PastEdit): void {
    const { cell, key } = edit;
    if (this.followVersion(edit) || !this.mentioned.has(cell.raw)) return;
    if (cell.type !== 'array') return this.dropEditsOf(cell, key);
    if (shiftIndices(this.steps, edit)) return;
    this.substituteVersions();
    mergeEdits(
      this.steps,
      edit,
      (list, own) => this.contentsOf(list.raw, list, [...own, edit]) as unknown[],
    );
    this.own.forget();
  }

  /** What the foreign change has overwritten is no longer taken back. */
  private dropEditsOf(cell: Cell, key: unknown): void {
    for (const entry of this.own.about(cell.raw)) {
      if (entry.edit.cell === cell && Object.is(entry.edit.key, key)) this.own.replace(entry, []);
    }
  }

  /** Takes a foreign assignment of a new version for its differences. Gives `false` if it is none. */
  private followVersion(assignment: PastEdit): boolean {
    const { cell: holder, removed } = assignment;
    const old = removed[0] as object;
    const isMentioned = this.mentioned.has(old);
    // A step may have added or moved a row without a look into it.
    if (!isMentioned && !(holder.type === 'array' && this.mentioned.has(holder.raw))) return false;
    const version = this.versionOf(assignment);
    if (!version) return false;
    const { cell, edits } = version;
    if (isMentioned) {
      this.expandOwn(old, cell);
      this.retarget(this.own.about(old), old, cell);
    }
    this.versions.set(old, cell.raw);
    // These edits end at `to`, and only the last of them can change the order of a list.
    if (isMentioned) for (const edit of edits) this.fitEdit(edit);
    return true;
  }

  /** The cell of the new version that a foreign edit assigns, and the edits that lead to it from the old one. */
  private versionOf(assignment: PastEdit): { cell: Cell; edits: PastEdit[] } | undefined {
    const { removed, added, newcomers } = assignment;
    if (!newcomers) return undefined;
    const { cells } = assignment.cell.tree;
    const [old, next] = [removed[0], added[0]] as object[];
    const cell = cells.get(next);
    if (!cell || cells.get(old)?.live) return undefined;
    const [from, to] = [this.contentsOf(old, cell, []), this.contentsOf(next, cell, [])];
    const edits = editsBetweenVersions(cell, from, to, newcomers, cell);
    return edits && hasSomethingLeft(from, to, edits) ? { cell, edits } : undefined;
  }

  private substituteVersions(): void {
    if (!this.versions.size) return;
    const entries = [...this.versions.keys()].flatMap((old) => this.own.about(old));
    const distinct = new Map(entries.map((entry) => [entry.edit, entry]));
    this.own.substitute(distinct.values(), this.versions);
    this.versions.clear();
  }

  /** Replaces each own assignment of a container with the edits that it amounts to, made to `cell`. */
  private expandOwn(raw: object, cell: Cell): void {
    if (!this.mentioned.has(raw) || this.expanded.has(raw)) return;
    const assigns = ({ edit }: Entry): boolean => !!edit.newcomers && edit.added[0] === raw;
    for (let entry; (entry = this.own.about(raw).findLast(assigns));) {
      const edits = this.expand(entry, cell);
      this.expansions++;
      if (edits) this.own.replace(entry, edits);
      else entry.edit.newcomers = undefined;
    }
    this.expanded.add(raw);
  }

  private expand({ edit: assignment, rank }: Entry, current: Cell): PastEdit[] | undefined {
    this.substituteVersions();
    const [old, next] = [assignment.removed[0], assignment.added[0]] as object[];
    const { cells, settings } = current.tree;
    const [aboutOld, aboutNext] = [this.own.about(old), this.own.about(next)];
    const isOlder = (entry: Entry): boolean => entry.rank < rank;
    const wasElsewhere = (entry: Entry): boolean =>
      isOlder(entry) && entry.edit.removed.includes(next);
    if (cells.get(old)?.live || aboutNext.some(wasElsewhere)) return undefined;
    const newerOf = (entries: Entry[]): PastEdit[] =>
      entries.filter((entry) => entry.rank > rank).map(({ edit }) => edit);
    const from = this.contentsOf(old, current, newerOf(aboutOld));
    const to = this.contentsOf(next, current, newerOf(aboutNext));
    // The keys of another branch of a union do not mix with these.
    const { branches, containers } = planOf(current);
    if (branches && !containers.every((node) => passesTest(node, from, settings.limits.depth)))
      return undefined;
    // A foreign assignment may have replaced `next` already, and its cell may be gone.
    const cell = cells.get(next) ?? new current.tree.Cell(current.tree, next);
    const edits = editsBetweenVersions(cell, from, to, assignment.newcomers!, current);
    if (!edits) return undefined;
    const older = aboutOld.filter(isOlder);
    this.retarget(older, old, cell);
    this.own.substitute(older, new Map([[old, next]]));
    for (const { added, newcomers } of edits) {
      if (!newcomers) continue;
      this.mentioned.add(added[0] as object);
      this.expanded.delete(added[0] as object);
    }
    return edits;
  }

  /** The members of a container before the edits that lie ahead, and before some others that came earlier. */
  private contentsOf(raw: object, { type, tree }: Cell, earlier: readonly PastEdit[]): object {
    const contents = shallowCopy(raw);
    const own = tree.cells.get(raw);
    const loose = (own && this.loose.get(own)) ?? [];
    const edits = [...(this.ahead.get(raw) ?? []), ...[...earlier, ...loose].reverse()];
    for (const { cell, key, removed, added } of edits) {
      if (cell.raw === raw) store(contents, type, key, added.length, removed);
    }
    return contents;
  }

  private retarget(entries: readonly Entry[], old: object, cell: Cell): void {
    // A cell that has a guard outlives its place in the data.
    cell.open();
    this.mentioned.add(cell.raw);
    this.own.retarget(entries, old, cell);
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
