import type { Outcome, Run } from '../../engine/interpreter/run.js';
import type { Node } from '../../engine/node.js';
import type { Fault } from '../../issues/fault.js';

/** A published union can have hundreds of branches, each with its own unions. */
const MOST_BRANCHES = 5;
const MOST_FAULTS = 2;

/** How far a value got in a branch. */
const [OTHER_TYPE, OTHER_SHAPE, SAME_SHAPE] = [0, 1, 2];

function reach(faults: readonly Fault[], depth: number): number {
  const reaches = faults.map(({ code, path, branches }) => {
    if (path.length === depth) {
      // The nearest of its own branches comes first.
      if (branches) return reach(branches[0], depth);
      return code === 'INVALID_TYPE' || code === 'ENUM_MISMATCH' ? OTHER_TYPE : OTHER_SHAPE;
    }
    const ofShape = /^(MISSING_REQUIRED|ADDITIONAL_PROPERTY|ENUM_MISMATCH)$/.test(code);
    return ofShape && path.length === depth + 1 ? OTHER_SHAPE : SAME_SHAPE;
  });
  return reaches.reduce((least, each) => Math.min(least, each), SAME_SHAPE);
}

/** Reports inside the branch that a value was plainly meant for, or else lists the nearest. */
export function reportMismatch(
  union: Node,
  outcomes: readonly Outcome[],
  value: unknown,
  run: Run,
): unknown {
  const ranked = outcomes
    .map((outcome) => ({ outcome, reach: reach(outcome.faults, run.path.length) }))
    .sort((a, b) => b.reach - a.reach || a.outcome.faults.length - b.outcome.faults.length);
  const [nearest, next] = ranked;
  if (!next || nearest.reach > next.reach) return run.accept(nearest.outcome);
  const branches = ranked
    .slice(0, MOST_BRANCHES)
    .map(({ outcome }) => outcome.faults.slice(0, MOST_FAULTS));
  return run.reject('NO_MATCH', union.name, value, { branches });
}
