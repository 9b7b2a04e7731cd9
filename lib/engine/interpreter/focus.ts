import type { Rule } from '../bounds/rule.js';
import type { Node } from '../node.js';

/** What a writer tells a run about one container on the way from the root to a change. */
export interface Touch {
  /** The keys to look at: `true` where the member is new, `false` where the change is further down. */
  keys: Map<unknown, boolean>;
  /** The container itself changed, and not only something in it. */
  changed?: boolean;
  /** It lost a member. */
  shrunk?: true;
  /** Items moved to other indices. */
  shifted?: boolean;
  /** The validators that applied to it before the change, with the branches that it matched. */
  nodes: readonly Node[];
  /** Those of `nodes` for which it still lacked required keys. */
  unfinished: readonly Node[];
  /** Tests a bound of the container, from an index where the writer keeps one. */
  satisfies(rule: Rule, remainingDepth: number): boolean;
  /** It may match another branch of a union now. */
  switched?: boolean;
}

/** A run with a focus takes all else as valid, so that its cost follows the change. */
export type Focus = Map<unknown, Touch>;
