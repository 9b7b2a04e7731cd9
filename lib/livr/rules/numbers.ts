import { Refusal, ruleStep, type Step } from '../nodes/step.js';
import type { Rule, Use } from '../use.js';
import { toNumber, type Simple } from '../values.js';
import { onSimple } from './simple.js';

const NOT_NUMBER = new Refusal('NOT_NUMBER');
const TOO_LOW = new Refusal('TOO_LOW');
const TOO_HIGH = new Refusal('TOO_HIGH');

/** A rule for one kind of number. `given` is the value before it was read as one. */
function kind(code: string, is: (number: number, given: Simple) => boolean): Rule {
  const refusal = new Refusal(code);
  const apply = onSimple((value) => {
    const number = toNumber(value);
    return !Number.isNaN(number) && is(number, value) ? number : refusal;
  });
  return (use) => {
    use.none();
    return ruleStep(use.name, apply);
  };
}

/** Text for an integer beyond the safe range would come out as a different integer. */
const isInteger = (number: number, given: Simple): boolean =>
  typeof given === 'string' ? Number.isSafeInteger(number) : Number.isInteger(number);

const isDecimal = (_: number, given: Simple): boolean =>
  typeof given !== 'string' || /^-?\d+(\.\d+)?$/.test(given);

const rangeStep = (use: Use, min: number, max: number): Step =>
  ruleStep(
    use.name,
    onSimple((value) => {
      const number = toNumber(value);
      if (Number.isNaN(number)) return NOT_NUMBER;
      return number < min ? TOO_LOW : number > max ? TOO_HIGH : number;
    }),
  );

export const numberRules: Record<string, Rule> = {
  integer: kind('NOT_INTEGER', isInteger),
  positive_integer: kind('NOT_POSITIVE_INTEGER', (n, given) => n > 0 && isInteger(n, given)),
  decimal: kind('NOT_DECIMAL', isDecimal),
  positive_decimal: kind('NOT_POSITIVE_DECIMAL', (n) => n > 0),
  min_number: (use) => rangeStep(use, use.bounds(1, 'number')[0], Infinity),
  max_number: (use) => rangeStep(use, -Infinity, use.bounds(1, 'number')[0]),
  number_between(use) {
    const [min, max] = use.bounds(2, 'number');
    return rangeStep(use, min, max);
  },
};
