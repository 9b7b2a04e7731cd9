import type { Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';

/**
 * Anything but `undefined`.
 *
 * @example
 * defined(null); // true
 */
export const defined: Validator<NonNullable<unknown> | null, NonNullable<unknown> | null> = define({
  kind: 'defined',
  name: () => 'defined',
  test: (value) => value !== undefined,
});
