import type { Run } from '../../engine/interpreter/run.js';
import { wrap, type Node } from '../../engine/node.js';
import { isUnchanged, Refusal, stepOf, type Step } from './step.js';

/** It judges an object or a list as a whole, and says nothing of its structure. */
const judgesWhole = (step: Step): boolean => !!step.spans && !step.inner;

/** Rules in order: each gets what the last one gave, and the first error ends the chain. */
export function chainStep(steps: readonly Step[]): Step {
  if (steps.length === 1) return steps[0];
  const structures = steps.filter((step) => step.inner);
  const spans = steps.some(judgesWhole);

  function settle(value: unknown, remainingDepth: number): unknown {
    for (let i = 0; i < steps.length && !(value instanceof Refusal); i++) {
      value = steps[i].settle(value, remainingDepth);
    }
    return value;
  }

  /** Rules on the whole wait until a writer's value is complete, and for the end of a transaction. */
  function isTooEarly(value: unknown, run: Run): boolean {
    const { lenient, parsing } = run.mode;
    if (lenient) return structures.some((step) => run.trial(step, value).missingKeys);
    return !parsing && run.waits(chain, structures, value);
  }

  const chain = stepOf(settle, {
    kind: 'livrChain',
    name: () => steps.map((step) => step.name()).join(' and ') || 'unknown',
    run(value, run) {
      const { faults, pending } = run;
      const start = faults.length;
      const early = spans && isTooEarly(value, run);
      for (const step of steps) {
        if (faults.length > start || run.pending > pending) break;
        if (!early || !judgesWhole(step)) value = run.visit(step, value);
      }
      return value;
    },
    emit: (g, v) => steps.reduce((input, step) => g.node(step, input), v),
    ...(structures.length > 0 && { inner: () => structures }),
    wraps: structures.length === 1,
    optional: steps.every((step) => step.optional),
    parseAsync: steps.find((step) => step.parseAsync)?.parseAsync,
    isAsync: steps.some((step) => step.isAsync),
    spans,
  });
  return chain;
}

/**
 * Makes an ordinary validator of a step: it accepts the values that the step leaves as they are.
 * The object around it is marked `converts`; here that would keep `emit` out of the code that tests.
 */
export function storedNode(step: Step): Node {
  return wrap('livr', step, {
    run(value, run) {
      const before = run.problemCount;
      const output = run.visit(step, value);
      if (run.problemCount > before) return run.mode.parsing ? output : value;
      if (run.mode.parsing) {
        if (output !== value) run.conversions++;
        return output;
      }
      if (run.defers(value) || isUnchanged(output, value, run.remainingDepth)) return value;
      return run.reject('FORMAT_ERROR', () => `the output of ${step.name()}`, value);
    },
    emit(g, v) {
      const output = g.node(step, v);
      g.converted();
      if (!g.parsing) g.require(`${g.constant(isUnchanged)}(${output},${v},${g.remainingDepth})`);
      return output;
    },
  });
}
