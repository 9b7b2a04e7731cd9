import type { IfConst, LIVROutput } from '../../types/livr.js';
import type { Validator } from '../../types/validator.js';
import { isObject } from '../engine/data/values.js';
import { define } from '../engine/define.js';
import { expectThat } from './malformed.js';
import type { LIVROptions, LIVRRules } from './notation.js';
import { Translator } from './translator.js';
import { vocabulary } from './vocabulary.js';

/**
 * A validator from LIVR 2.0 rules. `parse` gives LIVR's output, and as a predicate it describes
 * that output. Its type comes from rules that are written `as const`. Malformed rules throw a
 * TypeError with the code `E_LIVR`.
 *
 * @example
 * const signup = schema(fromLIVR({ email: ['required', 'email'], age: 'positive_integer' }));
 * signup.parse({ email: 'ada@example.com', age: '36' }); // { email: 'ada@example.com', age: 36 }
 */
export function fromLIVR<Rules extends LIVRRules, const Options extends LIVROptions>(
  rules: Rules & IfConst<Rules>,
  options?: Options & Record<Exclude<keyof Options, keyof LIVROptions>, never>,
): Validator<LIVROutput<Rules, Options>, unknown>;
/**
 * A validator from LIVR 2.0 rules that are not written `as const`, or whose type you name.
 *
 * @example
 * const signup = schema(fromLIVR<Signup>(JSON.parse(text)));
 */
export function fromLIVR<T = Record<string, unknown>>(
  rules: LIVRRules,
  options?: LIVROptions,
): Validator<T, unknown>;
export function fromLIVR(rules: LIVRRules, options: LIVROptions = {}): Validator {
  expectThat(isObject(options), ['options'], 'an object', options);
  const { aliases = [], rules: custom = {}, trim = false, ...others } = options as LIVROptions;
  for (const name of Object.keys(others)) {
    expectThat(false, ['options'], 'aliases, rules or trim', name);
  }
  expectThat(typeof trim === 'boolean', ['options', 'trim'], 'a boolean', trim);

  const translator = new Translator(vocabulary(custom, aliases), trim);
  // A mistake in an alias shows at load, whether or not these rules use it.
  aliases.forEach(({ name }, index) => translator.rehearse(name, ['options', 'aliases', index]));
  return define(translator.root(rules));
}
