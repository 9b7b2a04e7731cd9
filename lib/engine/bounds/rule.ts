import type { Issue } from '../../../types/issue.js';
import type { Emitter } from '../compiler/emitter.js';

/** A bound, such as `.min(1)`. It is only asked about values of the right type. */
export interface Rule<T = never> {
  code: Issue['code'];
  /** How `walk` lists it, such as `minLength`. */
  name: string;
  limit: unknown;
  /** What it adds to the name of the validator: the subject (`with length`), then the rest. */
  subject?: string;
  text: string;
  test: (value: T, remainingDepth: number) => boolean;
  /** The same test as an expression. */
  source?: ((v: string, g: Emitter) => string) | undefined;
  /** It looks inside the members of the value. */
  spans?: boolean;
  /** It waits while members lack required keys. */
  needsComplete?: boolean;
}
