import type { Infer, InferInput, Spec } from '../../../types/infer.js';
import type {
  Absence,
  Finding,
  RuleTools,
  UsableKey,
  Used,
  Uses,
  Validator,
} from '../../../types/validator.js';
import { current } from '../../engine/context.js';
import { define } from '../../engine/define.js';
import { parseAsync } from '../../engine/interpreter/async-run.js';
import { isThenable } from '../../engine/interpreter/halt.js';
import { demand, demandMessage, demandOptions } from '../../issues/error.js';
import { nodeOf } from '../spec.js';
import { refineNode } from './node.js';
import { demandUses } from './uses.js';

type Rule = (value: never, tools: RuleTools<never>) => unknown;

/** Calls a rule, and gives what it reports. */
function collect(rule: Rule, value: unknown): Finding[] | PromiseLike<Finding[]> {
  const findings: Finding[] = [];
  let hasEnded = false;

  function report(issue: string | Finding): void {
    if (hasEnded)
      throw new TypeError('Invalid report after the end of its rule: await what it waits for');
    const finding = typeof issue === 'string' ? { message: issue } : issue;
    demandOptions(finding, 'message', 'path', 'code');
    demandMessage(finding.message);
    findings.push({ ...finding });
  }

  function end(): Finding[] {
    hasEnded = true;
    return findings;
  }

  const result = rule(value as never, { report, context: current.context as never });
  return isThenable(result) ? result.then(end) : end();
}

/**
 * Adds a rule that reports any number of issues, and gets the option `context`. If it is async, use
 * `parseAsync`.
 *
 * @example
 * const order = refineWith(array({ count: integer }), (lines, { report }) => {
 *   lines.forEach(({ count }, i) => count > 9 && report({ message: 'Too many', path: [i, 'count'] }));
 * });
 */
export function refineWith<
  S extends Spec,
  Context = unknown,
  K extends UsableKey<Infer<S>> = never,
>(
  spec: S,
  rule: (value: Used<Infer<S>, K>, tools: RuleTools<Context, Used<Infer<S>, K>>) => unknown,
  options: Uses<K> = {},
): Validator<Infer<S>, InferInput<S>> & Absence<S> {
  demand(typeof rule === 'function', 'rule', rule);
  demandOptions(options, 'uses');
  const inner = nodeOf(spec);
  const ask = (value: unknown): ReturnType<typeof collect> => collect(rule, value);
  return define(
    refineNode(inner, {
      name: rule.name,
      uses: demandUses(options.uses, inner),
      ask,
      findings: (findings: Finding[]) => findings,
      parseAsync,
    }),
  );
}
