import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { Absence, Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import type { Node } from '../engine/node.js';
import { orNode } from './opt.js';
import { nodeOf } from './spec.js';

export const nullableNode = (inner: Node): Node => orNode('nullable', null, inner, {});

/**
 * `null`, or what `spec` accepts.
 *
 * @example
 * const task = object({ doneAt: nullable(date) });
 */
export function nullable<S extends Spec>(
  spec: S,
): Validator<Infer<S> | null, InferInput<S> | null> & Absence<S> {
  return define(nullableNode(nodeOf(spec)));
}
