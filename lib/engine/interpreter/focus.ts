import type { Rule } from '../bounds/rule.js';
import type { Node } from '../node.js';
import type { Run } from './run.js';

/** What a writer tells a run about one container on the way from the root to a change. */
export interface Touch {
  /** The keys to look at: `true` where the member is new, `false` where the change is further down. */
  keys: Map<unknown, boolean>;
  /** Items moved to other indices. */
  shifted?: boolean;
  /** The validators that applied to it before the change, with the branches that it matched. */
  nodes: readonly Node[];
  /** Those of `nodes` for which it still lacked required keys. */
  unfinished: readonly Node[];
  /** Whether the change leaves a bound of `node` standing. */
  keeps(rule: Rule, node: Node, run: Run): boolean;
  /** Whether `rule` must wait until `subject` is complete. */
  waits(rule: Node, subject: readonly Node[], run: Run): boolean;
  /** It may match another branch of a union now. */
  switched?: boolean;
}

/** A run with a focus takes all else as valid, so that its cost follows the change. */
export type Focus = Map<unknown, Touch>;

/** Whether a value lacks required keys, at any depth. */
export const lacksKeys = (node: Node, value: unknown, run: Run): boolean =>
  run.trial(node, value, { focus: undefined, lenient: true, probing: true }).missingKeys > 0;
