import { catchUp, catchUpQuietly, change } from '../../guard/edits/catch-up.js';
import type { Edit } from '../../guard/edits/edit.js';
import { demandIdle, operate } from '../../guard/edits/operation.js';
import type { Cell } from '../../guard/graph/cell.js';
import { unsupported } from '../../guard/graph/places.js';
import { eachAncestor, withAncestors } from '../../guard/graph/traversal.js';
import type { Observer, Replay } from '../../guard/graph/tree.js';
import { reportError } from '../../issues/error.js';
import { ForeignChange } from './foreign-change.js';
import { pastEditOf, revert, type PastEdit, type Step } from './reversal.js';
import { unrecordedOrigins } from './unrecorded.js';

export type Direction = 'undo' | 'redo';

/** Where the cell of an edit was: in or below the base, elsewhere in the data, or nowhere. */
type Whereabouts = 'below' | 'outside' | 'removed';

/** Keeps the steps in and below one cell. An undo is recorded like any change, as the step that redoes it. */
export class Timeline implements Observer {
  readonly keepsRemoved = true;
  readonly steps: Record<Direction, Step[]> = { undo: [], redo: [] };
  /** The serial number of the last step. */
  serial = 0;
  /** How many changes have stayed out of the history. */
  foreignChanges = 0;
  /** While a group is open, its steps are not one yet, and do not count against the limit. */
  isGrouping = false;
  /** The edits of the change at hand. */
  private edits: [Edit, Whereabouts][] = [];
  /** Each object that a step may edit or have added, and all that hold one. Other edits need no rebase. */
  private readonly mentioned = new WeakSet<object>();
  /** The edits to objects that are out of the data. They are no step until their object comes back. */
  private loose = new WeakMap<Cell, PastEdit[]>();
  /** The undo or redo that is under way, and the stack that is to get its step. */
  private replaying: { into: Step[] } | undefined;

  constructor(
    readonly base: Cell,
    private readonly limit: number,
    private readonly ignores: (origin: unknown) => unknown,
  ) {}

  editing(edit: Edit, undoing: boolean): void {
    if (undoing) {
      if (this.edits.at(-1)?.[0] === edit) this.edits.pop();
      return;
    }
    const { cell } = edit;
    const isBelow = this.base === cell.tree.root ? cell.live : withAncestors(cell).has(this.base);
    this.edits.push([edit, isBelow ? 'below' : cell.live ? 'outside' : 'removed']);
  }

  committed(origin: unknown, replay: Replay | undefined): void {
    const { edits, replaying } = this;
    this.edits = [];
    if (replaying && replay?.by === this) {
      this.replaying = undefined;
      const redone = edits.map(([edit]) => this.mention(pastEditOf(edit)));
      replaying.into.push({ edits: redone, origin: replay.origin, serial: ++this.serial });
      return this.trim();
    }
    // The undo of another history counts as the step that it takes back.
    if (replay) origin = replay.origin;
    const isOwn = !this.base.tree.answersReplay && !this.isIgnored(origin);
    this.record(edits, isOwn, origin);
  }

  private record(edits: [Edit, Whereabouts][], isOwn: boolean, origin: unknown): void {
    const isStep = isOwn && edits.some(([, whereabouts]) => whereabouts === 'below');
    const own: PastEdit[] = [];
    const foreign: PastEdit[] = [];
    for (const [edit, whereabouts] of edits) {
      const past = pastEditOf(edit);
      if (isOwn && !isStep && whereabouts === 'removed') {
        if (!this.loose.get(edit.cell)?.push(past)) this.loose.set(edit.cell, [past]);
        continue;
      }
      // An object that has no place for the moment may be on its way to another one below the base.
      const belongs = isStep && whereabouts !== 'outside';
      for (const cell of [edit.cell, ...(edit.links?.revived ?? [])]) {
        for (const earlier of this.takeLoose(cell)) {
          if (belongs) own.push(this.mention(earlier));
          else foreign.push(earlier);
        }
      }
      if (belongs) own.push(this.mention(past));
      else foreign.push(past);
    }
    if (foreign.length) {
      this.foreignChanges++;
      this.fitTo(foreign, 'undo');
      this.fitTo(foreign, 'redo');
    }
    if (!isStep) return;
    this.steps.undo.push({ edits: own, origin, serial: ++this.serial });
    this.steps.redo = [];
    this.trim();
  }

  private takeLoose(cell: Cell): PastEdit[] {
    const edits = this.loose.get(cell);
    if (edits) this.loose.delete(cell);
    return edits ?? [];
  }

  private mention(edit: PastEdit): PastEdit {
    eachAncestor(edit.cell, ({ raw }, mentioned) => mentioned.add(raw), this.mentioned);
    if (edit.newcomers) this.mentioned.add(edit.added[0] as object);
    return edit;
  }

  private fitTo(foreign: PastEdit[], direction: Direction): void {
    const steps = this.steps[direction];
    if (!steps.length) return;
    new ForeignChange(steps, this.mentioned, this.loose, foreign).fit();
    this.steps[direction] = steps.filter((step) => step.edits.length);
  }

  trim(): void {
    const { undo } = this.steps;
    while (!this.isGrouping && undo.length > this.limit) undo.shift();
  }

  private isIgnored(origin: unknown): boolean {
    if (unrecordedOrigins.has(origin as object)) return true;
    try {
      return origin !== undefined && !!this.ignores(origin);
    } catch (error) {
      // The change stands, and the other observers have yet to hear of it.
      reportError(error);
      return false;
    }
  }

  /** Throws unless steps can be taken back now, and makes steps of the edits that are still unseen. */
  prepare(action: string): void {
    const { base } = this;
    demandIdle(base);
    if (base.tree.transaction) unsupported(base, undefined, `${action} outside of a transaction`);
    catchUp(base.tree, 'all');
  }

  /**
   * Takes back the last step of a stack, and records that `into` another. A step that the schema
   * refuses is thrown away, not to block the rest.
   */
  replay(direction: Direction, into: Step[]): boolean {
    const step = this.steps[direction].pop();
    if (!step) return false;
    const replaying = { into };
    const taken = new Map<Cell, PastEdit[]>();
    this.replaying = replaying;
    try {
      const replay = { by: this, origin: step.origin };
      change(this.base, () => this.revertAll(step.edits, taken), { replay });
    } catch (error) {
      if (this.replaying !== replaying) throw error;
      for (const [cell, edits] of taken) this.loose.set(cell, edits);
      // The steps behind it now start from data that still has its edits.
      this.fitTo(step.edits, direction);
      throw error;
    } finally {
      this.replaying = undefined;
    }
    return true;
  }

  /** An object comes back as it was when it left, so what was done to it since is taken back too. */
  private revertAll(edits: PastEdit[], taken: Map<Cell, PastEdit[]>): void {
    const { journal } = this.base.tree;
    const revertLoose = (cell: Cell): void => {
      const loose = this.takeLoose(cell);
      if (!loose.length) return;
      taken.set(cell, loose);
      this.revertAll(loose, taken);
    };
    for (const edit of edits.toReversed()) {
      revertLoose(edit.cell);
      const { length } = journal;
      operate(edit.cell, () => revert(edit));
      const made = journal[length] as Edit | undefined;
      if (made && edit.newcomers) made.restoresVersion = true;
      made?.links?.revived?.forEach(revertLoose);
    }
  }

  clear(): void {
    catchUpQuietly(this.base.tree, 'batch');
    this.steps.undo = [];
    this.steps.redo = [];
    this.loose = new WeakMap();
  }
}
