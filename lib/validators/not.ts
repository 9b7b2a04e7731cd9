import type { Spec } from '../../types/infer.js';
import type { Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import type { Node } from '../engine/node.js';
import { nodeOf } from './spec.js';

export function notNode(negated: Node): Node {
  return {
    kind: 'not',
    name: () => `not(${negated.name()})`,
    test: (value, remainingDepth) => !negated.test(value, remainingDepth),
    code: 'NOT_ALLOWED',
    source: negated,
    spans: true,
  };
}

/**
 * Anything that `spec` refuses.
 *
 * @example
 * const userName = all(string, not(literal('root', 'admin')));
 */
export function not(spec: Spec): Validator {
  return define(notNode(nodeOf(spec)));
}
