import type { HistoryGroup } from '../../../types/guard.js';
import { catchUpQuietly } from '../../guard/edits/catch-up.js';
import { entryPoint } from '../../issues/stack.js';
import type { Step } from './reversal.js';
import type { Timeline } from './timeline.js';

/** The state of a timeline when a group was opened. */
interface Start {
  serial: number;
  redo: Step[];
  foreignChanges: number;
}

/** The open groups of a history. Their changes are recorded as steps, which become one when the last ends. */
export class Groups {
  private open: Start[] = [];
  /** The steps after the one with this serial number are to become one. */
  private serial = 0;

  constructor(
    private readonly timeline: Timeline,
    private readonly onChange: () => void,
  ) {}

  begin(): HistoryGroup {
    const { timeline } = this;
    catchUpQuietly(timeline.base.tree, 'batch');
    const { serial, steps, foreignChanges } = timeline;
    const start = { serial, redo: steps.redo, foreignChanges };
    if (!this.open.length) this.serial = serial;
    this.open.push(start);
    timeline.isGrouping = true;
    return { end: () => this.end(start), cancel: entryPoint(() => this.cancel(start)) };
  }

  private end(start: Start): void {
    if (!this.open.includes(start)) return;
    catchUpQuietly(this.timeline.base.tree, 'batch');
    this.open = this.open.filter((each) => each !== start);
    if (!this.open.length) this.endAll();
    this.onChange();
  }

  private cancel(start: Start): void {
    const { timeline } = this;
    if (!this.open.includes(start)) return;
    timeline.prepare('cancel');
    // The groups that were opened since lose their changes too.
    this.open = this.open.slice(0, this.open.indexOf(start));
    try {
      if (!this.merge(start.serial)) return;
      timeline.replay('undo', []);
      // The steps to redo fit the data again, unless something else has changed it meanwhile.
      if (timeline.foreignChanges === start.foreignChanges) timeline.steps.redo = start.redo;
    } finally {
      if (!this.open.length) this.endAll();
      this.onChange();
    }
  }

  endAll(): void {
    const { timeline } = this;
    if (!timeline.isGrouping) return;
    this.open = [];
    this.merge(this.serial);
    timeline.isGrouping = false;
    timeline.trim();
  }

  /** Makes one step of those after a serial number. Gives `false` if there are none. */
  private merge(serial: number): boolean {
    const { undo } = this.timeline.steps;
    const steps = undo.splice(undo.findLastIndex((step) => step.serial <= serial) + 1);
    if (!steps.length) return false;
    const [first] = steps;
    const origin = steps.every((step) => step.origin === first.origin) ? first.origin : undefined;
    undo.push({ edits: steps.flatMap((step) => step.edits), origin, serial: first.serial });
    return true;
  }

  /** The history is cleared, so a cancel has nothing to redo either. */
  forgetRedo(): void {
    for (const start of this.open) start.redo = [];
  }
}
