import type { Infer, InferInput, Spec } from '../../../types/infer.js';
import type { FillingValidator } from '../../../types/validator.js';
import { define } from '../../engine/define.js';
import { wrap } from '../../engine/node.js';
import { nodeOf } from '../spec.js';
import { emitSubstitute, maker, substitute, type Substitute } from './substitute.js';

/**
 * `parse` replaces anything invalid: with a fresh copy of the value, or what the function returns.
 *
 * @example
 * const theme = fallback(literal('light', 'dark'), 'light');
 */
export function fallback<S extends Spec>(
  spec: S,
  value: Substitute<InferInput<S> | Infer<S>>,
): FillingValidator<Infer<S>, unknown> {
  const inner = nodeOf(spec);
  const make = maker(inner, value);
  return define(
    wrap('fallback', inner, {
      run(input, run) {
        if (!run.mode.parsing) return run.visit(inner, input);
        const outcome = run.trial(inner, input);
        return outcome.faults.length ? substitute(inner, make, run) : run.accept(outcome);
      },
      emit(g, v) {
        const output = g.local(g.attempt(inner, v));
        g.line(`if(${output}===${g.failure}){`);
        g.line(`${output}=${emitSubstitute(inner, make, value, g)}}`);
        return output;
      },
      fills: true,
      converts: true,
      replacesInvalid: true,
    }),
  );
}
