import type { Emitter } from '../../engine/compiler/emitter.js';
import { allDistinct } from '../../engine/data/fingerprint.js';
import type { Run } from '../../engine/interpreter/run.js';
import { wrap, type Node } from '../../engine/node.js';
import { isBlank } from '../values.js';

/** What a rule gives in place of a value that it does not accept. */
export class Refusal {
  /** `error` is a code, but a custom rule may give anything. */
  constructor(readonly error: unknown) {}
}

export const FORMAT_ERROR = new Refusal('FORMAT_ERROR');

/** Gives the value for the next rule, or a `Refusal`. */
export type Apply = (value: unknown, remainingDepth: number) => unknown;

/**
 * One rule of a chain. A stored value is one that its chain gives back unchanged, but it may change
 * on the way: `['integer', 'to_lc']` takes `'7'` to 7 and back. So the `run` and `emit` of a step
 * hand on the changed value even when nothing is being parsed.
 */
export interface Step extends Node {
  /** What the rule makes of a stored value. Objects and lists are tested, never rebuilt. */
  settle: Apply;
}

export const isUnchanged = (output: unknown, value: unknown, remainingDepth: number): boolean =>
  Object.is(output, value) ||
  (typeof value === 'object' &&
    !(output instanceof Refusal) &&
    !allDistinct([output, value], remainingDepth));

export const stepOf = (settle: Apply, node: Omit<Node, 'test'>): Step => ({
  ...node,
  settle,
  test: (value, remainingDepth) =>
    isUnchanged(settle(value, remainingDepth), value, remainingDepth),
});

/** Writes a call that fails on a `Refusal`, and gives the variable of its result. */
export function emitApply(apply: Apply, g: Emitter, v: string): string {
  const output = g.local(`${g.constant(apply)}(${v},${g.remainingDepth})`);
  g.require(`!(${output} instanceof ${g.constant(Refusal)})`);
  return output;
}

/** Records the error of a rule. An absent key is reported as any other validator reports it. */
export function refuse(code: string, name: string, value: unknown, run: Run): unknown {
  if (code !== 'REQUIRED') return run.reject(code, name, value);
  return run.reject(value === undefined ? 'MISSING_REQUIRED' : code, 'filled in', value);
}

/** The step of a built-in rule that has no rules inside. `settle` is for stored values. */
export function ruleStep(
  name: string,
  apply: Apply,
  { settle = apply, ...traits }: Partial<Pick<Step, 'settle' | 'optional' | 'spans'>> = {},
): Step {
  return stepOf(settle, {
    kind: 'livrRule',
    name: () => name,
    run(value, run) {
      const output = (run.mode.parsing ? apply : settle)(value, run.remainingDepth);
      if (!(output instanceof Refusal)) return output;
      return traits.spans && run.defers(value)
        ? value
        : refuse(output.error as string, name, value, run);
    },
    emit: (g, v) => emitApply(g.parsing ? apply : settle, g, v),
    optional: true,
    ...traits,
  });
}

/** The step of a rule that describes an object or a list. Like most rules, it lets blanks pass. */
export function structureStep(inner: Node): Step {
  const settle: Apply = (value, remainingDepth) =>
    isBlank(value) || inner.test(value, remainingDepth) ? value : FORMAT_ERROR;
  return stepOf(
    settle,
    wrap('livrStructure', inner, {
      run: (value, run) => (isBlank(value) ? value : run.visit(inner, value)),
      emit(g, v) {
        const output = g.local(v);
        g.line(`if(!${g.constant(isBlank)}(${v})){`);
        const parsed = g.node(inner, v);
        g.line(g.parsing ? `${output}=${parsed}}` : '}');
        return output;
      },
      optional: true,
      widens: true,
    }),
  );
}
