import type { NumericBounds } from '../../../types/validator.js';
import { demand } from '../../issues/error.js';
import type { Rule } from './rule.js';
import { bounds, worded } from './rules.js';

type Numeric = number | bigint;

const COMPARISONS = {
  min: ['>=', (limit: Numeric) => (v: Numeric) => v >= limit],
  max: ['<=', (limit: Numeric) => (v: Numeric) => v <= limit],
  above: ['>', (limit: Numeric) => (v: Numeric) => v > limit],
  below: ['<', (limit: Numeric) => (v: Numeric) => v < limit],
} as const;

const isNumeric = (limit: unknown): boolean =>
  typeof limit === 'bigint' || (typeof limit === 'number' && limit === limit);

function comparison(name: keyof typeof COMPARISONS, limit: Numeric): Rule {
  demand(isNumeric(limit), 'bound', limit);
  const [operator, test] = COMPARISONS[name];
  return {
    code: operator[0] === '>' ? 'NUMBER_TOO_SMALL' : 'NUMBER_TOO_LARGE',
    name,
    limit,
    text: `${operator} ${limit}`,
    test: test(limit),
    source: (v, g) => `${v}${operator} ${g.constant(limit)}`,
  };
}

/** A number as it is written: its digits, and the power of ten that scales them. */
function decimal(value: Numeric): [digits: bigint, exponent: number] {
  const [mantissa, exponent = 0] = String(value).split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), +exponent - fraction.length];
}

function multipleOf(step: Numeric): Rule {
  demand(isNumeric(step) && step > 0 && step < Infinity, 'step', step);
  const [stepDigits, stepExponent] = decimal(step);
  return {
    code: 'NUMBER_NOT_MULTIPLE',
    name: 'multipleOf',
    limit: step,
    text: `multiple of ${step}`,
    test(value: Numeric) {
      if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) {
        return (value as number) % (step as number) === 0;
      }
      const [digits, exponent] = decimal(value);
      const scale = 10n ** BigInt(Math.abs(exponent - stepExponent));
      return !(exponent < stepExponent
        ? digits % (stepDigits * scale)
        : (digits * scale) % stepDigits);
    },
  };
}

/** The bounds of numbers, integers and bigints. */
export function numericBounds<V>(extend: (...rules: Rule[]) => V): NumericBounds<Numeric, V> {
  return {
    ...bounds<Numeric, V>(comparison, extend),
    above: (limit, wording) => extend(worded(comparison('above', limit), wording)),
    below: (limit, wording) => extend(worded(comparison('below', limit), wording)),
    multipleOf: (step, wording) => extend(worded(multipleOf(step), wording)),
  };
}

export const INTEGER_TEXT = /^[+-]?\d+$/;
