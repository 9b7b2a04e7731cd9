import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { Absence, Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { wrap, type Node } from '../engine/node.js';
import { hidesSecrets } from '../engine/secret-places.js';
import { nodeOf } from './spec.js';

export const secretNode = (inner: Node): Node =>
  wrap('secret', inner, {
    notes: { secret: true },
    hides: hidesSecrets,
    rebuild: (change) => secretNode(change(inner)),
  });

/**
 * A value that appears in no message, and not when a guard is logged.
 *
 * @example
 * const db = object({ user: string, password: secret(string) });
 */
export function secret<S extends Spec>(spec: S): Validator<Infer<S>, InferInput<S>> & Absence<S> {
  return define(secretNode(nodeOf(spec)));
}
