import type { Infer, InferInput, Spec } from '../../../types/infer.js';
import type { FillingValidator } from '../../../types/validator.js';
import { define } from '../../engine/define.js';
import { wrap, type Node } from '../../engine/node.js';
import { nodeOf } from '../spec.js';
import { maker, substitute, type Substitute } from './substitute.js';

function withDefaultNode(inner: Node, given: unknown): Node {
  const make = maker(inner, given);
  const supply = substitute(inner, make);
  return wrap('withDefault', inner, {
    run: (value, run) =>
      run.mode.parsing && value === undefined ? supply(run) : run.visit(inner, value),
    emit(g, v) {
      // A failure further on has the interpreter start again, and a user's function is called once.
      if (typeof given === 'function') g.decline();
      const value = typeof given === 'object' ? `${g.constant(make)}()` : g.constant(given);
      return g.node(inner, g.local(`${v}===undefined?${value}:${v}`));
    },
    fills: true,
    converts: true,
    makeDefault: make,
    notes: { default: given },
  });
}

/**
 * `parse` fills in for `undefined`: a fresh copy of the value, or what the function returns.
 * The default is parsed like any input, so an invalid one is an error.
 *
 * @example
 * const server = object({ port: withDefault(integer, 80), tags: withDefault(array(string), []) });
 */
export function withDefault<S extends Spec>(
  spec: S,
  value: Substitute<InferInput<S> | Infer<S>>,
): FillingValidator<Exclude<Infer<S>, undefined>, InferInput<S> | undefined> {
  return define(withDefaultNode(nodeOf(spec), value));
}
