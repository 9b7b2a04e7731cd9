import type { Node } from '../node.js';
import { isOverflow } from './halt.js';
import { take, visitRecursion, type Memory, type Step } from './recursion.js';
import type { Outcome, Run } from './run.js';

/** One step of a run through `lazy`, which may have any number of wrappers for each level of data. */
export const recurseRun = (node: Node, value: unknown, run: Run): unknown =>
  visitRecursion(node, value, run, takeInStages);

/** Beyond this depth a full stack is final, as it is for a test. */
const MAX_STAGED_DEPTH = 1024;

/**
 * A run takes many frames for each level of data, and can fill the stack within the depth limit.
 * Then the lower half is done first, from here, and the next attempt finds its result remembered.
 */
function takeInStages(step: Step, run: Run, memory: Memory): Outcome {
  const { faults, missingKeys, pending } = run;
  const { trail } = memory;
  for (let done: Set<string> | undefined; ;) {
    try {
      return take(step, run, memory);
    } catch (thrown) {
      const middle = trail[trail.length >> 1] as Step | undefined;
      if (
        !isOverflow(thrown) ||
        !middle ||
        middle.depth <= step.depth ||
        middle.depth > MAX_STAGED_DEPTH
      )
        throw thrown;
      run.path.length = middle.depth;
      // Data that a conversion makes anew each time is never remembered.
      const place = JSON.stringify(run.here);
      if (done?.has(place)) throw thrown;
      (done ??= new Set()).add(place);
      trail.length = 0;
      run.mode = middle.mode;
      takeInStages(middle, run, memory);
      run.path.length = step.depth;
      Object.assign(run, { faults, missingKeys, pending, mode: step.mode });
    }
  }
}
