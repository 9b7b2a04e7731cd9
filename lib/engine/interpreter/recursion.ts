import type { Node } from '../node.js';
import type { CallLog } from './calls.js';
import type { Mode } from './mode.js';
import type { Outcome, Run } from './run.js';

/*
 * Recursion through unions, or data that shares objects, meets the same value with the same
 * validator exponentially often. So a recursion remembers its results. Under `all`, each member
 * parses what the last one made, so it also remembers which validators have made an object.
 */

type Recursive<T> = (value: unknown, remainingDepth: number, calls?: CallLog) => T;

/** What a step gave for a value. It holds wherever at least as much depth remains. */
interface Answer {
  remainingDepth: number;
  result: unknown;
}

/** A test of small data does not pay for that: remembering starts after this many steps. */
const FREE_STEPS = 256;
let steps = 0;
let known: Map<unknown, Map<unknown, Answer>> | undefined;

/** One step of a test or of generated code. Results are kept until the outermost step returns. */
export function recurse<T>(
  step: Recursive<T>,
  value: unknown,
  remainingDepth: number,
  calls?: CallLog,
): T {
  if (steps++ === 0) {
    try {
      return step(value, remainingDepth, calls);
    } finally {
      steps = 0;
      known = undefined;
    }
  }
  if (steps < FREE_STEPS || typeof value !== 'object') return step(value, remainingDepth, calls);
  return recall(step, value, remainingDepth, calls) as T;
}

function recall(
  step: Recursive<unknown>,
  value: unknown,
  remainingDepth: number,
  calls: CallLog | undefined,
): unknown {
  known ??= new Map();
  if (!known.has(step)) known.set(step, new Map());
  const answers = known.get(step)!;
  const earlier = answers.get(value);
  if (earlier && earlier.remainingDepth <= remainingDepth) return earlier.result;
  const result = step(value, remainingDepth, calls);
  answers.set(value, { remainingDepth, result });
  if (typeof result !== 'object' || result === value) return result;
  for (const others of known.values()) {
    const made = others === answers || others.get(value)?.result === value;
    if (made) others.set(result, { remainingDepth, result });
  }
  return result;
}

export interface Step {
  node: Node;
  value: unknown;
  mode: Mode;
  depth: number;
}

/** A result holds for one mode, and a failure for one path. */
interface Result {
  mode: string;
  path: string | undefined;
  outcome: Outcome;
}

export interface Memory {
  results: Map<Node, Map<unknown, Result>>;
  /** The validators that have parsed an object, or what it was parsed from. */
  makers: Map<unknown, Node[]>;
  /** The steps that are under way. */
  trail: Step[];
}

const memories = new WeakMap<Run, Memory>();

export type RecursiveVisit = (node: Node, value: unknown, run: Run) => unknown;

/** One step of a run. `takeFirst` takes the outermost. */
export function visitRecursion(node: Node, value: unknown, run: Run, takeFirst = take): unknown {
  if (typeof value !== 'object') return run.visit(node, value);
  if (!memories.has(run)) memories.set(run, { results: new Map(), makers: new Map(), trail: [] });
  const memory = memories.get(run)!;
  const { mode } = run;
  const { makers, trail } = memory;
  const attempt = (): Outcome =>
    (trail.length || run.isAsync ? take : takeFirst)(
      { node, value, mode: run.mode, depth: run.path.length },
      run,
      memory,
    );
  if (!mode.parsing) return run.accept(attempt());

  const earlierMakers = makers.get(value) ?? [];
  if (earlierMakers.includes(node)) {
    run.mode = { ...mode, parsing: false, shortcuts: undefined };
    const outcome = attempt();
    run.mode = mode;
    if (!outcome.faults.length) return run.accept(outcome);
  }
  const outcome = attempt();
  const isWhole = !outcome.faults.length && !outcome.pending;
  if (isWhole && outcome.output !== value) makers.set(outcome.output, [...earlierMakers, node]);
  return run.accept(outcome);
}

export function take(step: Step, run: Run, { results, trail }: Memory): Outcome {
  const { node, value } = step;
  const { parsing, lenient, coerce, focus } = run.mode;
  const mode = [
    parsing,
    lenient,
    coerce?.truthy,
    coerce?.falsy,
    coerce?.loose,
    !coerce,
    !focus,
  ].join();
  if (!results.has(node)) results.set(node, new Map());
  const earlier = results.get(node)!.get(value);
  if (earlier?.mode === mode && (!earlier.path || earlier.path === JSON.stringify(run.here))) {
    return earlier.outcome;
  }
  trail.push(step);
  const outcome = run.trial(node, value);
  trail.pop();
  const path = outcome.faults.length ? JSON.stringify(run.here) : undefined;
  results.get(node)!.set(value, { mode, path, outcome });
  return outcome;
}
