import type { Path } from '../../../types/issue.js';
import type { RuleOptions } from '../../../types/validator.js';
import { halt, isThenable, requireSync } from '../../engine/interpreter/halt.js';
import type { Run } from '../../engine/interpreter/run.js';
import { wrap, type Node } from '../../engine/node.js';
import { usedKeysAreReady, usedPart } from './uses.js';

/** A user's rule about a whole value. */
export interface Refinement {
  name: string;
  uses: readonly string[] | undefined;
  /** Calls the user's function. */
  ask: (value: never) => unknown;
  /** What is wrong with a value, by the answer to `ask`. */
  findings: (answer: never) => readonly RuleOptions[];
  /** The answer may be a promise, which an asynchronous run waits for. */
  parseAsync?: Node['parseAsync'];
  /** It is meant to be one, so that nothing else may ask. */
  isAsync?: boolean;
}

export function refineNode(inner: Node, rule: Refinement): Node {
  const { uses, ask, findings, parseAsync, isAsync } = rule;
  const subjectOf = (value: unknown): unknown => (uses ? usedPart(value, uses) : value);

  function holds(value: unknown): boolean {
    if (isAsync) halt('ASYNC_RULE');
    return !findings(requireSync(ask(subjectOf(value) as never)) as never).length;
  }

  /** It finds nothing while a run waits for the answer. */
  function findingsIn(run: Run, subject: unknown, input: unknown): readonly RuleOptions[] {
    if (isAsync && !run.isAsync) halt('ASYNC_RULE');
    const answer = parseAsync
      ? run.call(ask, subject, input)
      : requireSync(run.invoke(ask, subject, input));
    return isThenable(answer) ? [] : findings(answer as never);
  }

  function report(
    { message, code = 'CUSTOM', path = [] }: RuleOptions,
    value: unknown,
    subject: unknown,
    run: Run,
  ): void {
    const below: Path = typeof path === 'string' ? [path].filter(Boolean) : [...path];
    run.reject(code, node.name, value, {
      path: [...run.here, ...below],
      below: below.length,
      message: typeof message === 'function' ? () => message(subject as never) : message,
      // The value is that of the whole, so the default message must not pass it off as the part's.
      form: below.length ? 'brokenRule' : undefined,
    });
  }

  const node: Node = wrap('refine', inner, {
    name: () => `${inner.name()} satisfying ${rule.name || 'its rule'}`,
    test: (value, remainingDepth) => inner.test(value, remainingDepth) && holds(value),
    run(value, run) {
      const before = {
        faults: run.faults.length,
        pending: run.pending,
        problems: run.problemCount,
      };
      const output = run.visit(inner, value);
      const isReady = uses
        ? usedKeysAreReady(node, output, run, before)
        : run.problemCount === before.problems && !run.waits(node, [inner], output);
      if (!isReady) return output;
      const subject = subjectOf(output);
      for (const finding of findingsIn(run, subject, value)) report(finding, output, subject, run);
      return output;
    },
    emit(g, v) {
      const parsed = g.node(inner, v);
      const output = g.parsing ? g.local(parsed) : v;
      if (isAsync) g.require(`${g.constant(holds)}(${output})`);
      else {
        const subject = uses ? `${g.constant(subjectOf)}(${output})` : output;
        g.require(`${g.constant(findings)}(${g.call(ask, subject, v)}).length===0`);
      }
      return output;
    },
    parseAsync,
    isAsync,
    spans: true,
    recheck: holds,
    uses,
    rebuild: (change) => refineNode(change(inner), rule),
  });
  return node;
}
