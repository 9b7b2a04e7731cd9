import type { Infer, InferInput, Spec } from '../../../types/infer.js';
import type { Validator } from '../../../types/validator.js';
import { define } from '../../engine/define.js';
import { parseAsync } from '../../engine/interpreter/async-run.js';
import { haltOf, isThenable } from '../../engine/interpreter/halt.js';
import { trait, wrap, type Node } from '../../engine/node.js';
import { findLazy } from '../../engine/search.js';
import { demand, demandOptions } from '../../issues/error.js';
import { nodeOf } from '../spec.js';

type Conversion = (value: never) => unknown;

/** What stands for the result of a conversion that threw. */
class Failure {
  readonly reason: string | undefined;

  constructor(thrown: unknown) {
    const { message = thrown, code } = Object(thrown) as { message?: unknown; code?: unknown };
    // These say nothing about the input.
    if (haltOf(thrown) || code === 'ASYNC_RULE') throw thrown;
    this.reason = typeof message === 'string' ? message : undefined;
  }
}

const catching =
  (fn: Conversion): Conversion =>
  (value) => {
    try {
      const result = fn(value);
      return isThenable(result) ? result.then(undefined, (thrown) => new Failure(thrown)) : result;
    } catch (thrown) {
      return new Failure(thrown);
    }
  };

function convertNode(from: Node, fn: Conversion, to: Node): Node {
  const node = wrap('convert', to, {
    run(value, run) {
      if (!run.mode.parsing) return run.visit(to, value);
      const before = run.problemCount;
      const input = run.visitAs({ lenient: false }, from, value);
      if (run.problemCount > before) return input;
      const output = run.call(fn, input, value);
      if (run.problemCount > before) return input;
      if (output instanceof Failure) {
        const expected = (): string => `${from.name()} that can be converted`;
        return run.reject('CUSTOM', expected, input, { reason: output.reason });
      }
      run.conversions++;
      // What `from` converted must not be converted a second time.
      return to === from ? run.visitAs({ parsing: false }, to, output) : run.visit(to, output);
    },
    emit(g, v) {
      // `to` may have the same recursion as `from`.
      const chained = g.manner.chained || (to !== from && !!findLazy(to));
      const output = g.call(
        fn,
        g.within({ chained }, () => g.node(from, v)),
        v,
      );
      g.require(`!(${output} instanceof ${g.constant(Failure)})`);
      g.converted();
      if (to !== from) return g.node(to, output);
      g.require(g.test(to, output));
      return output;
    },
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
 * promise, use `parseAsync`. With `catch`, what `fn` throws becomes an issue.
 *
 * @example
 * const list = convert(string, (text) => text.split(','), array(string));
 */
export function convert<From extends Spec, To extends Spec = From>(
  from: From,
  fn: (value: Infer<From>) => NoInfer<InferInput<To> | PromiseLike<InferInput<To>>>,
  to?: To,
  options: { catch?: boolean } = {},
): Validator<Infer<To>, InferInput<From>> {
  demand(typeof fn === 'function', 'function', fn);
  demandOptions(options, 'catch');
  const source = nodeOf(from);
  const conversion = options.catch ? catching(fn) : fn;
  return define(convertNode(source, conversion, to === undefined ? source : nodeOf(to)));
}
