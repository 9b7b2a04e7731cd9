import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { ExactOptionalValidator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { wrap, type Node } from '../engine/node.js';
import { nodeOf } from './spec.js';

export function exactOptNode(inner: Node): Node {
  const { test } = inner;
  return wrap('exactOpt', inner, {
    test: (value, remainingDepth) => value !== undefined && test(value, remainingDepth),
    run: (value, run) =>
      value === undefined ? run.reject('INVALID_TYPE', inner.name, value) : run.visit(inner, value),
    emit(g, v) {
      g.require(`${v}!==undefined`);
      return g.node(inner, v);
    },
    optional: true,
    exact: true,
    fills: false,
    rebuild: (change) => exactOptNode(change(inner)),
  });
}

/**
 * An absent key, or what `spec` accepts, but never `undefined`.
 *
 * @example
 * const changes = object({ name: exactOpt(string) }); // { name?: string }
 */
export function exactOpt<S extends Spec>(
  spec: S,
): ExactOptionalValidator<Exclude<Infer<S>, undefined>, Exclude<InferInput<S>, undefined>> {
  return define(exactOptNode(nodeOf(spec)));
}
