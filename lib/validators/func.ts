import type { Validator } from '../../types/validator.js';
import { scalarNode } from '../engine/bounds/scalar.js';
import { define } from '../engine/define.js';

type AnyFunction = { call(...args: unknown[]): unknown }['call'];

/**
 * A function. To assert what it takes and returns, use `contract`.
 *
 * @example
 * const options = object({ onDone: opt(func) });
 */
export const func: Validator<AnyFunction, AnyFunction> = define(
  scalarNode({ type: 'function', is: (value) => typeof value === 'function' }),
);
