import { schema } from 'holdtrue';
import { fromLIVR, toLIVRErrors } from 'holdtrue/livr';
import { warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

export const livr = (rules, options) => schema(fromLIVR(rules, options));

/** A result of `safeParse` in LIVR's terms. */
export const inLIVRTerms = ({ success, data, error }) =>
  success ? { output: data } : { errors: toLIVRErrors(error.issues) };

/** What the rules make of an input. The interpreter and generated code must agree on it. */
export function outcome(rules, input, options) {
  const validator = fromLIVR(rules, options);
  const result = inLIVRTerms(schema(validator).safeParse(input));
  assert.equals(inLIVRTerms(warm(validator, input).safeParse(input)), result);
  return result;
}

/** Whether a value is a stored value. All ways to ask must agree on it. */
export function isStored(rules, value, options) {
  const validator = fromLIVR(rules, options);
  const verdict = validator(value);
  assert.equals(warm(validator, value).is(value), verdict);
  return verdict;
}
