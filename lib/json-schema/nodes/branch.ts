import type { Touch } from '../../engine/interpreter/focus.js';
import type { Outcome, Run } from '../../engine/interpreter/run.js';
import type { Node } from '../../engine/node.js';

/** Whether a value lacked required keys before a write. Nothing is known to have held for it then. */
export const wasIncomplete = (touch: Touch | undefined): boolean => !!touch?.unfinished.length;

/** Whether a validator held before a write, so that a look at the change is enough. */
export const held = (branch: Node, touch: Touch): boolean =>
  !wasIncomplete(touch) && touch.nodes.includes(branch);

/** Tries a validator that applies to some values only, on one that a write has changed. */
export function tryAfterWrite(branch: Node, value: unknown, run: Run, touch: Touch): Outcome {
  if (held(branch, touch)) return run.trial(branch, value);
  const lenient = wasIncomplete(touch);
  const whole = run.trial(branch, value, { focus: undefined, lenient });
  // What was there may go on lacking keys, but what was written may not.
  return whole.missingKeys && !whole.faults.length ? run.trial(branch, value) : whole;
}
