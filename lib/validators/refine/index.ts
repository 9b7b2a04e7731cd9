import type { Infer, InferInput, Spec } from '../../../types/infer.js';
import type {
  Absence,
  RuleOptions,
  UsableKey,
  Used,
  Uses,
  Validator,
} from '../../../types/validator.js';
import { define } from '../../engine/define.js';
import { parseAsync } from '../../engine/interpreter/async-run.js';
import type { Node } from '../../engine/node.js';
import { demand, demandMessage } from '../../issues/error.js';
import { nodeOf } from '../spec.js';
import { refineNode, type Refinement } from './node.js';
import { demandUses } from './uses.js';

type Test = (value: never) => unknown;
type Options = RuleOptions & Uses<unknown>;

const NO_FINDINGS: readonly RuleOptions[] = [];

/** The rule that a synchronous test makes. */
export function refinementOf(test: Test, inner: Node, options: Options = {}): Refinement {
  demand(typeof test === 'function', 'test', test);
  demand(options && typeof options === 'object', 'options', options);
  demandMessage(options.message);
  const failure = [{ ...options }];
  return {
    name: test.name,
    uses: demandUses(options.uses, inner),
    ask: test,
    findings: (holds) => (holds ? NO_FINDINGS : failure),
  };
}

/**
 * Adds a rule, which is only asked about values that `spec` accepts. A writer keeps it true.
 * With `uses`, it is asked as soon as those keys are valid, and again only when they change.
 *
 * @example
 * const range = refine({ lo: number, hi: number }, (r) => r.lo <= r.hi, { path: ['hi'] });
 */
export function refine<S extends Spec, K extends UsableKey<Infer<S>> = never>(
  spec: S,
  test: (value: Used<Infer<S>, K>) => unknown,
  options?: RuleOptions<Used<Infer<S>, K>> & Uses<K>,
): Validator<Infer<S>, InferInput<S>> & Absence<S> {
  const inner = nodeOf(spec);
  return define(refineNode(inner, refinementOf(test, inner, options)));
}

/**
 * Adds a rule that takes time. Only `parseAsync`, `safeParseAsync` and the contract of an async
 * function can apply it.
 *
 * @example
 * const name = refineAsync(string, async (text) => !(await users.has(text)), { message: 'Taken' });
 */
export function refineAsync<S extends Spec, K extends UsableKey<Infer<S>> = never>(
  spec: S,
  test: (value: Used<Infer<S>, K>) => unknown,
  options?: RuleOptions<Used<Infer<S>, K>> & Uses<K>,
): Validator<Infer<S>, InferInput<S>> & Absence<S> {
  const inner = nodeOf(spec);
  const rule = { ...refinementOf(test, inner, options), parseAsync, isAsync: true };
  return define(refineNode(inner, rule));
}
