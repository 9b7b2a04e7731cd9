import type { Infer, InferInput, Spec } from '../../../types/infer.js';
import type { Absence, Validator } from '../../../types/validator.js';
import { define } from '../../engine/define.js';
import { wrap } from '../../engine/node.js';
import { nodeOf } from '../spec.js';

/** Changes text before `spec` sees it. Any other input is left for `spec` to judge. */
function changing<V>(kind: string, spec: Spec, change: (text: string) => string): V {
  const inner = nodeOf(spec);
  return define(
    wrap(kind, inner, {
      run(value, run) {
        if (!run.mode.parsing || typeof value !== 'string') return run.visit(inner, value);
        run.conversions++;
        return run.visit(inner, change(value));
      },
      emit(g, v) {
        const input = g.local(v);
        g.line(`if(typeof ${v}==="string"){`);
        g.converted();
        g.line(`${input}=${g.constant(change)}(${v})}`);
        return g.node(inner, input);
      },
      converts: true,
      changeText: change,
    }),
  );
}

type FromText<S> = Validator<Infer<S>, InferInput<S> | string> & Absence<S>;

/**
 * `parse` removes white space from both ends of the text.
 *
 * @example
 * const name = trimmed(string.length.min(1));
 */
export function trimmed<S extends Spec>(spec: S): FromText<S> {
  return changing('trimmed', spec, (text) => text.trim());
}

/**
 * `parse` puts the text in lower case.
 *
 * @example
 * const level = lowercased(literal('info', 'warn'));
 */
export function lowercased<S extends Spec>(spec: S): FromText<S> {
  return changing('lowercased', spec, (text) => text.toLowerCase());
}

/**
 * `parse` puts the text in upper case.
 *
 * @example
 * const currency = uppercased(literal('EUR', 'USD'));
 */
export function uppercased<S extends Spec>(spec: S): FromText<S> {
  return changing('uppercased', spec, (text) => text.toUpperCase());
}
