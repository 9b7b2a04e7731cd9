import type { Node } from '../../engine/node.js';
import { receivers, takesObject } from '../../engine/receivers.js';
import type { Entry } from '../entry.js';
import type { Platform } from '../platform.js';
import type { Problem } from '../problem.js';
import { merge } from './merge.js';

/** The layers of one load as far as they are known, and what is wrong with them. */
export class LayerStack {
  /** All layers so far, merged. */
  merged: Entry = { origin: {} };
  readonly problems: Problem[] = [];
  readonly depth: number;
  private readonly maxProblems: number;
  private readonly nodes: Node[];

  constructor(
    readonly root: Node,
    limits: { depth: number; issues: number },
    readonly platform: Platform,
  ) {
    this.depth = limits.depth;
    this.maxProblems = limits.issues;
    this.nodes = receivers([root]);
    if (this.nodes.some(takesObject)) this.merged.members = new Map();
  }

  push(layer: Entry): void {
    this.merged = merge(this.merged, layer, this.nodes);
  }

  report(problem: Problem): void {
    if (this.problems.length < this.maxProblems) this.problems.push(problem);
  }
}
