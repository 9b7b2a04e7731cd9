import type { Path } from '../../../types/issue.js';
import type { RuleOptions } from '../../../types/validator.js';
import type { Run } from '../../engine/interpreter/run.js';
import { wrap, type Node } from '../../engine/node.js';
import { usedKeysAreReady, usedPart } from './uses.js';

/** A user's rule about a whole value. */
export interface Refinement {
  name: string;
  uses: readonly string[] | undefined;
  /** The verdict, where nothing can wait. */
  holds: (value: unknown) => boolean;
  /** What is wrong with a value. It gives nothing while a run waits for that. */
  findings: (value: unknown, run: Run) => readonly RuleOptions[];
  parseAsync?: Node['parseAsync'];
  /** It is not to be called more than once in a parse. */
  isCostly?: boolean;
}

export function refineNode(inner: Node, rule: Refinement): Node {
  const { uses, parseAsync } = rule;
  const holds = uses ? (value: unknown): boolean => rule.holds(usedPart(value, uses)) : rule.holds;

  function report(
    { message, code = 'CUSTOM', path = [] }: RuleOptions,
    value: unknown,
    subject: unknown,
    run: Run,
  ): void {
    const below: Path = typeof path === 'string' ? [path].filter(Boolean) : [...path];
    run.reject(code, node.name, value, {
      path: [...run.here, ...below],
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
      const subject = uses ? usedPart(output, uses) : output;
      for (const finding of rule.findings(subject, run)) report(finding, output, subject, run);
      return output;
    },
    emit(g, v) {
      if (rule.isCostly && g.parsing) g.decline();
      const parsed = g.node(inner, v);
      const output = g.parsing ? g.local(parsed) : v;
      g.require(`${g.constant(holds)}(${output})`);
      return output;
    },
    parseAsync,
    spans: true,
    recheck: holds,
    uses,
    rebuild: (change) => refineNode(change(inner), rule),
  });
  return node;
}
