import type { Fields } from '../../engine/data/values.js';

/**
 * A validator sees its value alone, but a LIVR rule may read the fields beside it. So the node of an
 * object lends itself to its rules for as long as they run.
 */
export class Siblings {
  /** The object at hand. While there is none, a rule that needs it has no say. */
  current: Fields | undefined;
  /** The fields that have a rule which may read others. */
  readonly dependents = new Set<string>();

  constructor(readonly declared: ReadonlySet<string>) {}

  lend<T>(
    holder: unknown,
    act: (value: unknown, remainingDepth: number) => T,
    remainingDepth = 0,
  ): T {
    const outer = this.current;
    this.current = holder as Fields | undefined;
    try {
      return act(holder, remainingDepth);
    } finally {
      this.current = outer;
    }
  }
}
