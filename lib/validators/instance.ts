import type { Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { demand } from '../issues/error.js';

/**
 * An instance of a class.
 *
 * @example
 * const request = object({ url: instance(URL) });
 */
export function instance<T>(Class: abstract new (...args: never[]) => T): Validator<T, T> {
  demand(typeof Class === 'function' && Class.prototype, 'class', Class);
  return define({
    kind: 'instance',
    name: () => `instance of ${Class.name || '<anonymous class>'}`,
    test: (value) => value instanceof Class,
  });
}
