import type { Brand, Infer, InferInput, Spec } from '../../types/infer.js';
import type { Absence, Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { wrap, type Node } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { nodeOf } from './spec.js';

const brandNode = (inner: Node, brand: string): Node =>
  wrap('brand', inner, { notes: { brand }, rebuild: (change) => brandNode(change(inner), brand) });

/**
 * Marks the type, so that only a validated value has it. Nothing changes at run time.
 *
 * @example
 * const userId = brand(string, 'UserId');
 */
export function brand<S extends Spec, Name extends string>(
  spec: S,
  name: Name,
): Validator<Infer<S> & Brand<Name>, InferInput<S>> & Absence<S> {
  demand(typeof name === 'string', 'brand', name);
  return define(brandNode(nodeOf(spec), name));
}
