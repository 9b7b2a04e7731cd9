import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { Validator } from '../../types/validator.js';
import { guardHooks } from '../guard/hooks.js';
import { hidesInData, shown } from '../guard/secrets.js';
import { define } from '../engine/define.js';
import { hooks } from '../engine/hooks.js';
import { nodeOf } from './spec.js';
import { secretNode } from '../engine/masking.js';

hooks.hides ??= hidesInData;
guardHooks.shown ??= shown;

/**
 * A value that appears in no message, and not when a guard is logged.
 *
 * @example
 * const db = object({ user: string, password: secret(string) });
 */
export function secret<S extends Spec>(spec: S): Validator<Infer<S>, InferInput<S>> {
  return define(secretNode(nodeOf(spec)));
}
