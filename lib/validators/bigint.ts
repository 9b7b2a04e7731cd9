import type { BigintValidator } from '../../types/validator.js';
import { INTEGER_TEXT, numericBounds } from '../engine/bounds/numeric.js';
import type { Rule } from '../engine/bounds/rule.js';
import { scalarNode, type Scalar } from '../engine/bounds/scalar.js';
import { define } from '../engine/define.js';

const BIGINT: Scalar = {
  type: 'bigint',
  is: (value) => typeof value === 'bigint',
  fromText: (text) => (INTEGER_TEXT.test(text) ? BigInt(text) : text),
};

function bigintWith(rules: readonly Rule[]): BigintValidator {
  return define(
    scalarNode(BIGINT, rules),
    numericBounds((...more) => bigintWith([...rules, ...more])),
  );
}

/**
 * A bigint. Its bounds chain.
 *
 * @example
 * const id = bigint.min(1n);
 */
export const bigint: BigintValidator = bigintWith([]);
