import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { recurseRun } from '../engine/interpreter/stages.js';
import type { Node } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { deferredNode } from './deferred.js';
import { nodeOf } from './spec.js';

export const lazyNode = (resolve: () => Node): Node => deferredNode(resolve, recurseRun);

/**
 * A validator that is made when it is first needed, so that it can refer to itself.
 *
 * @example
 * const tree: Validator<Tree> = object({ children: array(lazy(() => tree)) });
 */
export function lazy<S extends Spec>(make: () => S): Validator<Infer<S>, InferInput<S>> {
  demand(typeof make === 'function', 'function', make);
  return define(lazyNode(() => nodeOf(make())));
}
