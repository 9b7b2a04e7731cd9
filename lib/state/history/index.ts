import type { History, HistoryOptions } from '../../../types/guard.js';
import { isCount } from '../../engine/bounds/rules.js';
import { catchUp, catchUpQuietly } from '../../guard/edits/catch-up.js';
import { Edit } from '../../guard/edits/edit.js';
import { demandIdle, operate, transact } from '../../guard/edits/operation.js';
import type { Cell } from '../../guard/graph/cell.js';
import { unsupported } from '../../guard/graph/places.js';
import { withAncestors } from '../../guard/graph/traversal.js';
import type { Observer } from '../../guard/graph/tree.js';
import { demandWriter } from '../../guard/identify.js';
import { demand, demandOptions, reportError } from '../../issues/error.js';
import { atCaller, entryPoint } from '../../issues/stack.js';
import { rebase, reversalOf, revert, type HistoryStep, type Reversal } from './reversal.js';

type Direction = 'undo' | 'redo';

/** Keeps the steps in and below one cell. An undo is recorded like any change, as the step that redoes it. */
class Timeline implements Observer {
  readonly steps: Record<Direction, HistoryStep[]> = { undo: [], redo: [] };
  /** The edits of the change at hand, and whether each was made below the base. */
  private edits: [edit: Edit, isBelow: boolean, isOutside: boolean][] = [];
  /** The cells that some step may refer to. An edit to any other needs no rebase. */
  private readonly recorded = new WeakSet<Cell>();
  private replaying: Direction | undefined;

  constructor(
    private readonly base: Cell,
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
    // An object that has no place for the moment may be on its way to another one below the base.
    this.edits.push([edit, isBelow, !isBelow && cell.live]);
  }

  committed(origin: unknown): void {
    const { edits, replaying, steps } = this;
    this.edits = [];
    this.replaying = undefined;
    const isStep = replaying || (edits.some(([, isBelow]) => isBelow) && !this.isIgnored(origin));
    const step: HistoryStep = [];
    for (const [edit, , isOutside] of edits) {
      if (replaying || (isStep && !isOutside)) {
        step.push(reversalOf(edit));
        this.recorded.add(edit.cell);
      } else if (this.recorded.has(edit.cell)) {
        steps.undo = rebase(steps.undo, edit);
        steps.redo = rebase(steps.redo, edit);
      }
    }
    if (!isStep) return;
    steps[replaying === 'undo' ? 'redo' : 'undo'].push(step);
    if (!replaying) steps.redo = [];
    if (steps.undo.length > this.limit) steps.undo.shift();
  }

  private isIgnored(origin: unknown): boolean {
    try {
      return origin !== undefined && !!this.ignores(origin);
    } catch (error) {
      // The change stands, and the other observers have yet to hear of it.
      reportError(error);
      return false;
    }
  }

  /** Takes the next step in a direction. One that the schema refuses is thrown away, not to block the rest. */
  replay(direction: Direction): boolean {
    const { base } = this;
    demandIdle(base);
    if (base.tree.transaction)
      unsupported(base, undefined, `${direction} outside of a transaction`);
    catchUp(base.tree, 'all');
    const step = this.steps[direction].pop();
    if (!step) return false;
    this.replaying = direction;
    try {
      transact(
        base,
        () => step.toReversed().forEach((each) => operate(each.cell, revert, each, undefined)),
        true,
      );
    } catch (error) {
      // The steps behind it now start from data that still has its edits.
      if (this.replaying)
        for (const each of step)
          this.steps[direction] = rebase(this.steps[direction], editOf(each));
      throw error;
    } finally {
      this.replaying = undefined;
    }
    return true;
  }

  clear(): void {
    if (!this.base.tree.busy) catchUpQuietly(this.base.tree, 'batch');
    this.steps.undo = [];
    this.steps.redo = [];
  }
}

/** An edit with the range of the one that a reversal would take back. */
const editOf = ({ cell, key, count, members }: Reversal): Edit =>
  new Edit(cell, key, members, new Array<unknown>(count));

/**
 * Undo and redo for a writer, or a part of one. A step is an operation or a transaction.
 *
 * @example
 * const edits = history(state, { limit: 100 });
 * if (edits.canUndo) edits.undo();
 */
export function history(writer: object, options: HistoryOptions = {}): History {
  try {
    return startHistory(demandWriter(writer), options);
  } catch (thrown) {
    throw atCaller(thrown, history);
  }
}

function startHistory(base: Cell, options: HistoryOptions): History {
  demandOptions(options, 'limit', 'ignore');
  const { limit = Infinity, ignore = false } = options;
  demand(typeof limit === 'number' && isCount(limit), 'limit', limit);
  demand(typeof ignore === 'boolean' || typeof ignore === 'function', 'ignore', ignore);

  const { tree } = base;
  const timeline = new Timeline(base, limit, typeof ignore === 'function' ? ignore : () => ignore);
  timeline.clear();
  // It goes before the watcher, so that listeners find `canUndo` up to date.
  tree.observers = [timeline, ...tree.observers];
  return {
    undo: entryPoint(() => timeline.replay('undo')),
    redo: entryPoint(() => timeline.replay('redo')),
    get canUndo() {
      return timeline.steps.undo.length > 0;
    },
    get canRedo() {
      return timeline.steps.redo.length > 0;
    },
    clear: () => timeline.clear(),
    stop() {
      timeline.clear();
      tree.observers = tree.observers.filter((observer) => observer !== timeline);
    },
  };
}
