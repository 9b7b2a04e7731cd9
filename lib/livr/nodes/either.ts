import type { Outcome } from '../../engine/interpreter/run.js';
import { oneNode } from '../../validators/one/index.js';
import { storedNode } from './chain.js';
import { emitApply, FORMAT_ERROR, Refusal, stepOf, type Step } from './step.js';

const hasMembers = (value: unknown): boolean => typeof value === 'object' && value !== null;

/** The rule `or`. Objects and lists are an ordinary union, but the errors are the last branch's. */
export function eitherStep(chains: readonly Step[]): Step {
  const branches = chains.map(storedNode);
  const union = oneNode(branches);

  function settle(value: unknown, remainingDepth: number): unknown {
    if (hasMembers(value)) return union.test(value, remainingDepth) ? value : FORMAT_ERROR;
    for (const chain of chains) {
      const output = chain.settle(value, remainingDepth);
      if (!(output instanceof Refusal)) return output;
    }
    return FORMAT_ERROR;
  }

  return stepOf(settle, {
    kind: 'livrOr',
    name: () => `or(${chains.map((chain) => chain.name()).join(', ')})`,
    run(value, run) {
      if (run.mode.focus?.has(value)) return run.visit(union, value);
      const outcomes: Outcome[] = [];
      for (const branch of hasMembers(value) ? branches : chains) {
        const outcome = run.trial(branch, value);
        if (!outcome.faults.length && !outcome.missingKeys) return run.accept(outcome);
        outcomes.push(outcome);
      }
      return run.accept(outcomes.find(({ faults }) => !faults.length) ?? outcomes.at(-1)!);
    },
    emit(g, v) {
      if (g.parsing) return g.node(union, v);
      const output = g.local(v);
      g.line(`if(${g.constant(hasMembers)}(${v})){`);
      g.node(union, v);
      g.line('}else{');
      g.line(`${output}=${emitApply(settle, g, v)}}`);
      return output;
    },
    inner: () => [union],
    wraps: true,
    optional: chains.some((chain) => chain.optional),
  });
}
