import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { OptionalValidator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { wrap, type Node } from '../engine/node.js';
import { nodeOf } from './spec.js';

/** A node that accepts `blank` as well, and reports any other value as `inner` does. */
export function orNode(
  kind: string,
  blank: undefined | null,
  inner: Node,
  more: Partial<Node>,
): Node {
  const { test } = inner;
  return wrap(kind, inner, {
    name: () => `${blank} or ${inner.name()}`,
    test: (value, remainingDepth) => value === blank || test(value, remainingDepth),
    run: (value, run) => (value === blank ? value : run.visit(inner, value)),
    emit(g, v) {
      const output = g.local(v);
      g.line(`if(${v}!==${blank}){`);
      const parsed = g.node(inner, v);
      g.line(g.parsing ? `${output}=${parsed}}` : '}');
      return output;
    },
    widens: true,
    keepsValid: inner.keepsValid,
    rebuild: (change) => orNode(kind, blank, change(inner), more),
    ...more,
  });
}

export const optNode = (inner: Node): Node =>
  orNode('opt', undefined, inner, { optional: true, exact: false, fills: false });

/**
 * `undefined`, an absent key, or what `spec` accepts.
 *
 * @example
 * const person = object({ name: string, age: opt(integer) });
 */
export function opt<S extends Spec>(
  spec: S,
): OptionalValidator<Infer<S> | undefined, InferInput<S> | undefined> {
  return define(optNode(nodeOf(spec)));
}
