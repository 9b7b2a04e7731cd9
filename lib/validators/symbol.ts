import type { Validator } from '../../types/validator.js';
import { scalarNode } from '../engine/bounds/scalar.js';
import { define } from '../engine/define.js';

/**
 * A symbol.
 *
 * @example
 * symbol(Symbol.iterator); // true
 */
export const symbol: Validator<symbol, symbol> = define(
  scalarNode({ type: 'symbol', is: (value) => typeof value === 'symbol' }),
);
