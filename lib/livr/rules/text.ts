import { malformed } from '../malformed.js';
import { Refusal, ruleStep, type Step } from '../nodes/step.js';
import type { Rule, Use } from '../use.js';
import { onSimple } from './simple.js';

const TOO_SHORT = new Refusal('TOO_SHORT');
const TOO_LONG = new Refusal('TOO_LONG');
const WRONG_FORMAT = new Refusal('WRONG_FORMAT');

/** These rules turn a number or a boolean into text. */
const textStep = (use: Use, apply: (text: string) => string | Refusal): Step =>
  ruleStep(
    use.name,
    onSimple((value) => apply(String(value))),
  );

const lengthStep = (use: Use, min: number, max: number): Step =>
  textStep(use, (text) => (text.length < min ? TOO_SHORT : text.length > max ? TOO_LONG : text));

function patternOf(use: Use): RegExp {
  const [source, flag = '', ...surplus] = use.args;
  use.expect(
    (typeof source === 'string' || source instanceof RegExp) &&
      (flag === '' || flag === 'i') &&
      !surplus.length,
    'a pattern, and perhaps the flag "i"',
  );
  // With `g` or `y` a pattern would remember where it last matched.
  const flags = typeof source === 'string' ? '' : source.flags.replace(/[gy]/g, '');
  try {
    return new RegExp(source, flags.includes(flag) ? flags : flags + flag);
  } catch (cause) {
    return malformed(use.place.path, (cause as SyntaxError).message, { cause });
  }
}

export const textRules: Record<string, Rule> = {
  string(use) {
    use.none();
    return textStep(use, (text) => text);
  },
  min_length: (use) => lengthStep(use, use.bounds(1, 'length')[0], Infinity),
  max_length: (use) => lengthStep(use, 0, use.bounds(1, 'length')[0]),
  length_equal(use) {
    const [length] = use.bounds(1, 'length');
    return lengthStep(use, length, length);
  },
  length_between(use) {
    const [min, max] = use.bounds(2, 'length');
    return lengthStep(use, min, max);
  },
  like(use) {
    const pattern = patternOf(use);
    return textStep(use, (text) => (pattern.test(text) ? text : WRONG_FORMAT));
  },
};
