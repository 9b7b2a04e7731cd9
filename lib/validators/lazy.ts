import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { Validator } from '../../types/validator.js';
import { demand } from '../issues/error.js';
import { define } from './engine/define.js';
import type { Node } from './engine/node.js';
import type { Outcome, Run } from './engine/run.js';
import { nodeOf } from './engine/spec.js';

/*
 * Recursion through unions, or data that shares objects, meets the same value with the same
 * validator exponentially often. So a recursion remembers its results, from the outermost `lazy`
 * until that returns. Small data does not pay: remembering starts after this many steps.
 */
const FREE_STEPS = 256;
let steps = 0;
let known: Map<unknown, Map<unknown, [room: number, result: unknown]>> | undefined;

function recurse<T>(step: (value: unknown, room: number) => T, value: unknown, room: number): T {
  if (steps++ === 0) {
    try {
      return step(value, room);
    } finally {
      steps = 0;
      known = undefined;
    }
  }
  if (steps < FREE_STEPS || typeof value !== 'object') return step(value, room);
  known ??= new Map();
  if (!known.has(step)) known.set(step, new Map());
  const results = known.get(step)!;
  let entry = results.get(value);
  if (!entry || entry[0] > room) results.set(value, (entry = [room, step(value, room)]));
  return entry[1] as T;
}

/** The same for a run, where a result holds for one mode, and a failure for one path. */
function runOnce(
  memory: Map<unknown, [string, string, Outcome]>,
  inner: Node,
  value: unknown,
  run: Run,
): unknown {
  const { parsing, lenient, coerce, focus } = run.mode;
  const mode = [parsing, lenient, coerce?.truthy, coerce?.falsy, !coerce, !focus].join();
  const entry = memory.get(value);
  if (entry?.[0] === mode && (!entry[2].faults.length || entry[1] === JSON.stringify(run.here))) {
    return run.accept(entry[2]);
  }
  const outcome = run.trial(inner, value);
  memory.set(value, [mode, outcome.faults.length ? JSON.stringify(run.here) : '', outcome]);
  return run.accept(outcome);
}

const MAX_FUNCTIONS = 500;

let naming = false;

export function lazyNode(resolve: () => Node): Node {
  const memories = new WeakMap<Run, Parameters<typeof runOnce>[0]>();
  let resolved: Node | undefined;
  const inner = (): Node => (resolved ??= resolve());
  const node: Node = {
    kind: 'lazy',
    name() {
      if (naming) return '…';
      naming = true;
      try {
        return inner().name();
      } finally {
        naming = false;
      }
    },
    test: (value, room) => recurse(inner().test, value, room),
    run(value, run) {
      if (typeof value !== 'object') return run.visit(inner(), value);
      if (!memories.has(run)) memories.set(run, new Map());
      return runOnce(memories.get(run)!, inner(), value, run);
    },
    emit(g, v) {
      // A function may make new validators without end, so the compiler follows only so many.
      if (!resolved && g.size > MAX_FUNCTIONS) {
        if (g.parsing) g.decline();
        g.require(`${g.constant(node.test)}(${v},${g.room})`);
        return v;
      }
      const output = g.local(`${g.constant(recurse)}(${g.outline(inner())},${v},${g.room})`);
      g.require(`${output}!==${g.failure}`);
      return output;
    },
    inner: () => [inner()],
    wraps: true,
  };
  return node;
}

/**
 * A validator that is made when it is first needed, so that it can refer to itself.
 *
 * @example
 * const tree: Validator<Tree> = object({ children: array(lazy(() => tree)) });
 */
export function lazy<S extends Spec>(make: () => S): Validator<Infer<S>, InferInput<S>> {
  demand(typeof make === 'function', 'function', make);
  return define(lazyNode(() => nodeOf(make())));
}
