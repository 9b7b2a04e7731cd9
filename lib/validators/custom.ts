import type { Guarded, Predicate } from '../../types/infer.js';
import type { Validator } from '../../types/validator.js';
import { define, NODE } from '../engine/define.js';
import { requireSync } from '../engine/interpreter/halt.js';
import type { Node } from '../engine/node.js';
import { demand } from '../issues/error.js';

type Name = string | (() => string);

/** The node of a user's test. With `asserts`, a test that returns nothing passes. */
export function customNode(test: (value: unknown) => unknown, name?: Name, asserts = false): Node {
  return {
    kind: 'custom',
    name: () => (typeof name === 'function' ? name() : name) || test.name || '<custom validator>',
    test(value) {
      const result = test(value);
      if (result === true) return true;
      // Such as `integer.min`, which would otherwise accept nearly anything.
      if (typeof result === 'function' && NODE in result) {
        throw new TypeError(`Invalid validator "${test.name}": it makes a validator, so call it`);
      }
      return !!requireSync(result) || (asserts && result === undefined);
    },
    code: 'CUSTOM',
    spans: true,
  };
}

/**
 * A validator from your own test. A test that returns nothing passes, so it may be an assertion.
 * A function given as `verify` takes the place of that method.
 *
 * @example
 * const even = validator((n: number) => n % 2 === 0, 'an even number');
 */
export function validator<F extends Predicate>(
  test: F,
  name?: Name,
  verify?: Validator<Guarded<F>>['verify'],
): Validator<Guarded<F>, Guarded<F>> {
  demand(typeof test === 'function', 'validator', test);
  demand(name === undefined || /^(string|function)$/.test(typeof name), 'name', name);
  demand(verify === undefined || typeof verify === 'function', 'function', verify);
  const own = verify && { verify: { value: verify } };
  return define(customNode(test, name, true), {}, own);
}
