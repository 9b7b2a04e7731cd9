import type { Infer, InferInput, Spec } from '../../../types/infer.js';
import type { Validator } from '../../../types/validator.js';
import { define } from '../../engine/define.js';
import { parseAsync } from '../../engine/interpreter/async-run.js';
import { trait, wrap, type Node } from '../../engine/node.js';
import { demand } from '../../issues/error.js';
import { nodeOf } from '../spec.js';

function convertNode(from: Node, fn: (value: never) => unknown, to: Node): Node {
  const node = wrap('convert', to, {
    run(value, run) {
      if (!run.mode.parsing) return run.visit(to, value);
      const before = run.problemCount;
      const input = run.visitAs({ lenient: false }, from, value);
      if (run.problemCount > before) return input;
      const output = run.call(fn, input);
      if (run.problemCount > before) return input;
      run.conversions++;
      // What `from` converted must not be converted a second time.
      return to === from ? run.visitAs({ parsing: false }, to, output) : run.visit(to, output);
    },
    emit: undefined,
    source: from,
    converts: true,
    parseAsync,
  });
  return Object.defineProperty(node, 'fills', {
    get: () => !!(trait(from, 'optional') || trait(from, 'fills')),
    enumerable: true,
  });
}

/**
 * `parse` checks `from`, calls `fn`, and checks `to`. As a predicate it is `to`. If `fn` gives a
 * promise, use `parseAsync`.
 *
 * @example
 * const list = convert(string, (text) => text.split(','), array(string));
 */
export function convert<From extends Spec, To extends Spec = From>(
  from: From,
  fn: (value: Infer<From>) => NoInfer<InferInput<To> | PromiseLike<InferInput<To>>>,
  to?: To,
): Validator<Infer<To>, InferInput<From>> {
  demand(typeof fn === 'function', 'function', fn);
  const source = nodeOf(from);
  return define(convertNode(source, fn, to === undefined ? source : nodeOf(to)));
}
