import type { Brand, Infer, InferInput, Spec } from '../../types/infer.js';
import type { Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { wrap } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { nodeOf } from './spec.js';

/**
 * Marks the type, so that only a validated value has it. Nothing changes at run time.
 *
 * @example
 * const userId = brand(string, 'UserId');
 */
export function brand<S extends Spec, Name extends string>(
  spec: S,
  name: Name,
): Validator<Infer<S> & Brand<Name>, InferInput<S>> {
  demand(typeof name === 'string', 'brand', name);
  return define(wrap('brand', nodeOf(spec), { notes: { brand: name } }));
}
