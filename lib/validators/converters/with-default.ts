import type { Infer, InferInput, Primitive, Spec } from '../../../types/infer.js';
import type { FillingValidator } from '../../../types/validator.js';
import { define } from '../../engine/define.js';
import { wrap, type Node } from '../../engine/node.js';
import { demand, demandOptions } from '../../issues/error.js';
import { nodeOf } from '../spec.js';
import { emitSubstitute, maker, substitute, type Substitute } from './substitute.js';

function withDefaultNode(inner: Node, given: unknown, on: readonly unknown[]): Node {
  const make = maker(inner, given);
  const isBlank = (value: unknown): boolean => value === undefined || on.includes(value);
  return wrap('withDefault', inner, {
    run: (value, run) =>
      run.mode.parsing && isBlank(value) ? substitute(inner, make, run) : run.visit(inner, value),
    emit(g, v) {
      const output = g.local();
      g.line(`if(${on.length ? `${g.constant(isBlank)}(${v})` : `${v}===undefined`}){`);
      g.line(`${output}=${emitSubstitute(inner, make, given, g)}}else{`);
      g.line(`${output}=${g.node(inner, v)}}`);
      return output;
    },
    fills: true,
    converts: true,
    makeDefault: make,
    notes: on.length ? { default: given, defaultOn: on } : { default: given },
    rebuild: (change) => withDefaultNode(change(inner), given, on),
  });
}

/**
 * `parse` fills in for `undefined`: a fresh copy of the value, or what the function returns.
 * The default is parsed like any input, so an invalid one is an error. `on` lists more values
 * that it fills in for, such as `null` and `''`.
 *
 * @example
 * const server = object({ port: withDefault(integer, 80), tags: withDefault(array(string), []) });
 */
export function withDefault<S extends Spec, const On extends Primitive = never>(
  spec: S,
  value: Substitute<InferInput<S> | Infer<S>>,
  options: { on?: readonly On[] } = {},
): FillingValidator<Exclude<Infer<S>, undefined>, InferInput<S> | NoInfer<On> | undefined> {
  demandOptions(options, 'on');
  const { on = [] } = options;
  demand(Array.isArray(on) && on.every((each) => Object(each) !== each), 'list of primitives', on);
  return define(withDefaultNode(nodeOf(spec), value, Object.freeze(on.slice())));
}
