import type { Cell } from '../../guard/graph/cell.js';
import type { PastEdit, Step } from './reversal.js';

/** An edit with its place in time. The edits that stand in for another one share its rank. */
export interface Entry {
  step: Step;
  edit: PastEdit;
  rank: number;
}

/** Up to this many questions, going through all edits is faster than indexing them. */
const SCANS = 16;

/** Finds and rewrites the edits of some steps by the objects that they have to do with. */
export class OwnEdits {
  private index: Map<unknown, Map<PastEdit, Entry>> | undefined;
  private readonly replaced = new Set<PastEdit>();
  private scans = 0;

  constructor(private readonly steps: Step[]) {}

  /** The edits that change, add or remove an object, oldest first. There may be some more among them. */
  about(raw: unknown): Entry[] {
    if (!this.index && ++this.scans <= SCANS) {
      return this.select(
        ({ cell, removed, added }) =>
          cell.raw === raw || removed.includes(raw) || added.includes(raw),
      );
    }
    if (!this.index) {
      this.index = new Map();
      for (const entry of this.select(() => true)) this.file(entry);
    }
    const entries = [...(this.index.get(raw)?.values() ?? [])];
    return entries.filter(({ edit }) => !this.replaced.has(edit)).sort((a, b) => a.rank - b.rank);
  }

  /** Puts other edits, or none, in the place of one. */
  replace({ step, edit, rank }: Entry, edits: PastEdit[]): void {
    const at = step.edits.lastIndexOf(edit);
    step.edits = step.edits.slice(0, at).concat(edits, step.edits.slice(at + 1));
    this.replaced.add(edit);
    for (const each of edits) this.file({ step, edit: each, rank });
  }

  /** Has the edits of a container refer to the cell of its new version. */
  retarget(entries: readonly Entry[], old: object, cell: Cell): void {
    for (const entry of entries) {
      if (entry.edit.cell.raw !== old) continue;
      entry.edit.cell = cell;
      this.fileUnder(cell.raw, entry);
    }
  }

  /** Has edits add and remove new versions in the place of the old ones. */
  substitute(entries: Iterable<Entry>, versions: ReadonlyMap<unknown, object>): void {
    for (const entry of entries) {
      const current = (member: unknown): unknown => {
        const version = versions.get(member);
        if (version) this.fileUnder(version, entry);
        return version ?? member;
      };
      entry.edit.removed = entry.edit.removed.map(current);
      entry.edit.added = entry.edit.added.map(current);
    }
  }

  /** To be called when the steps were given new edits in some other way. */
  forget(): void {
    this.index = undefined;
    this.scans = 0;
  }

  private select(isWanted: (edit: PastEdit) => boolean): Entry[] {
    const entries: Entry[] = [];
    let rank = 0;
    for (const step of this.steps) {
      for (const edit of step.edits) {
        if (isWanted(edit)) entries.push({ step, edit, rank });
        rank++;
      }
    }
    return entries;
  }

  private file(entry: Entry): void {
    if (!this.index) return;
    const { cell, removed, added } = entry.edit;
    for (const raw of [cell.raw, ...removed, ...added]) {
      if (typeof raw === 'object') this.fileUnder(raw, entry);
    }
  }

  private fileUnder(raw: unknown, entry: Entry): void {
    if (!this.index) return;
    const entries = this.index.get(raw) ?? new Map<PastEdit, Entry>();
    this.index.set(raw, entries.set(entry.edit, entry));
  }
}
