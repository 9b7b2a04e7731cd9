import type { Rule } from '../../../engine/bounds/rule.js';
import { lacksKeys, type Touch } from '../../../engine/interpreter/focus.js';
import type { Run } from '../../../engine/interpreter/run.js';
import type { Node } from '../../../engine/node.js';
import type { Cell } from '../../graph/cell.js';
import type { Plan } from '../../graph/plan.js';
import { satisfies } from './rules.js';

/** What the interpreter has to know of an edited cell, or of one above it. */
export class CellTouch implements Touch {
  keys = new Map<unknown, boolean>();
  readonly nodes: readonly Node[];
  readonly unfinished: readonly Node[];
  /** The container itself changed, and not only something in it. */
  changed = false;
  /** It lost a member. */
  shrunk = false;
  shifted = false;
  switched = false;

  constructor(
    private readonly cell: Cell,
    before: Plan | undefined,
  ) {
    this.nodes = before?.nodes ?? [];
    this.unfinished = before?.unfinished ?? [];
  }

  keeps(rule: Rule, node: Node, run: Run): boolean {
    // Only a container that shrank can have become too small.
    const applies = rule.spans
      ? !rule.needsComplete || !this.waits(node, [node], run)
      : rule.count === 'min'
        ? this.shrunk
        : this.changed;
    return !applies || satisfies(this.cell, rule, run.remainingDepth);
  }

  waits(rule: Node, subject: readonly Node[], run: Run): boolean {
    return (
      this.unfinished.includes(rule) && subject.some((node) => lacksKeys(node, this.cell.raw, run))
    );
  }
}
