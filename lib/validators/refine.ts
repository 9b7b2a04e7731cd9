import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { RuleOptions, Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { parseAsync } from '../engine/interpreter/async-run.js';
import { halt, requireSync } from '../engine/interpreter/halt.js';
import { wrap, type Node } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { nodeOf } from './spec.js';

type RuleTest = (value: never) => unknown;

export function refineNode(
  inner: Node,
  test: RuleTest,
  options: RuleOptions = {},
  waits = false,
): Node {
  demand(typeof test === 'function', 'test', test);
  demand(options && typeof options === 'object', 'options', options);
  const { message, code = 'CUSTOM', path = [] } = options;
  const holds = (value: unknown): boolean =>
    waits ? halt('ASYNC_RULE') : !!requireSync(test(value as never));
  const node = wrap('refine', inner, {
    name: () => `${inner.name()} satisfying ${test.name || 'its rule'}`,
    test: (value, remainingDepth) => inner.test(value, remainingDepth) && holds(value),
    run(value, run) {
      const before = run.problemCount;
      const output = run.visit(inner, value);
      if (run.problemCount > before || run.waits(node, [inner], output)) return output;
      const result = waits && run.isAsync ? run.call(test, output) : holds(output);
      if (result || run.problemCount > before) return output;
      run.reject(code, node.name, output, { message });
      const fault = run.faults.at(-1)!;
      // The value is that of the whole, so the default message must not pass it off as the part's.
      if (path.length) Object.assign(fault, { path: fault.path.concat(path), form: 'brokenRule' });
      return output;
    },
    emit(g, v) {
      if (waits && g.parsing) g.decline();
      const parsed = g.node(inner, v);
      const output = g.parsing ? g.local(parsed) : v;
      g.require(`${g.constant(holds)}(${output})`);
      return output;
    },
    spans: true,
    recheck: holds,
  });
  return node;
}

/**
 * Adds a rule, which is only asked about values that `spec` accepts. A writer keeps it true.
 *
 * @example
 * const range = refine({ lo: number, hi: number }, (r) => r.lo <= r.hi, { path: ['hi'] });
 */
export function refine<S extends Spec>(
  spec: S,
  test: (value: Infer<S>) => unknown,
  options?: RuleOptions,
): Validator<Infer<S>, InferInput<S>> {
  return define(refineNode(nodeOf(spec), test, options));
}

/**
 * Adds a rule that takes time. Only `parseAsync` and `safeParseAsync` can apply it.
 *
 * @example
 * const name = refineAsync(string, async (text) => !(await users.has(text)), { message: 'Taken' });
 */
export function refineAsync<S extends Spec>(
  spec: S,
  test: (value: Infer<S>) => unknown,
  options?: RuleOptions,
): Validator<Infer<S>, InferInput<S>> {
  return define(Object.assign(refineNode(nodeOf(spec), test, options, true), { parseAsync }));
}
