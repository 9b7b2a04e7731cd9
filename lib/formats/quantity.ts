import type { NumberValidator, Validator, Wording } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { wrap } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { convert } from '../validators/converters/convert.js';
import { number } from '../validators/number.js';
import { one } from '../validators/one/index.js';
import { nodeOf } from '../validators/spec.js';
import { string } from '../validators/string/index.js';

type Limit = number | string;

/**
 * A number that `parse` also reads from text with a unit. Bounds take a number or such text. It is
 * not negative, unless a lower bound of your own allows that.
 *
 * @example
 * const timeout: Quantity = duration.range('100ms', '5m');
 */
export interface Quantity extends Validator<number, number | string> {
  min(limit: Limit, message?: Wording<number>): Quantity;
  max(limit: Limit, message?: Wording<number>): Quantity;
  range(min: Limit, max: Limit, message?: Wording<number>): Quantity;
  above(limit: Limit, message?: Wording<number>): Quantity;
  below(limit: Limit, message?: Wording<number>): Quantity;
  multipleOf(step: Limit, message?: Wording<number>): Quantity;
}

export interface Measure {
  /** What messages call it. */
  name: string;
  /** The size of each unit. A number without one is stored as it is. */
  units: Readonly<Record<string, number>>;
  /** The validator of the stored number. */
  stored: NumberValidator;
  /** How many amounts a text may add up, as `1h30m` does two. */
  maxParts: number;
  /** Adjusts an amount that was written in a larger unit. */
  round?: (amount: number) => number;
}

/** A number holds 15 digits exactly. */
const AMOUNT = '(?:\\d{1,15}(?:\\.\\d{1,15})?|\\.\\d{1,15})';
const PART = /(?=[\d.])(\d*)\.?(\d*) ?([a-z]*)/gi;

function readText(text: string, { units, round }: Measure): number {
  let total = 0;
  // `matchAll` would copy the pattern at each call. The last `exec` sets it back to the start.
  for (let part = PART.exec(text); part; part = PART.exec(text)) {
    const [, whole, fraction, unit] = part;
    const size = unit ? units[unit] : 1;
    // Dividing last keeps `1.1h` exact.
    const amount = (Number(whole + fraction) * size) / 10 ** fraction.length;
    total += round && size > 1 ? round(amount) : amount;
  }
  return text.includes('-') ? 0 - total : total;
}

/** The validator of what `parse` takes. It reports one issue, which lists the units. */
function inputOf(pattern: RegExp, { name, units }: Measure): Validator<Limit> {
  const names = Object.keys(units);
  const expected = `${name} in ${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
  // A locale gets the units as the limit of a bound.
  const bound = { name: 'units', format: name, limit: Object.freeze(names) };
  const union = nodeOf(one(number, string.regexp(pattern)));
  return define(
    wrap('quantity', union, {
      name: () => expected,
      emit(g, v) {
        g.require(g.test(union, v));
        return v;
      },
      run(value, run) {
        if (union.test(value, 1)) return value;
        if (typeof value !== 'string') return run.reject('INVALID_TYPE', expected, value);
        return run.reject('INVALID_FORMAT', expected, value, { bound });
      },
    }),
  );
}

export function quantity(measure: Measure): Quantity {
  const part = `${AMOUNT} ?(?:${Object.keys(measure.units).join('|')})`;
  const more = measure.maxParts > 1 ? `(?: ?${part}){0,${measure.maxParts - 1}}` : '';
  const pattern = new RegExp(`^\\s*-?(?:${AMOUNT}|${part}${more})\\s*$`);
  const input = inputOf(pattern, measure);
  const read = (value: Limit): number =>
    typeof value === 'string' ? readText(value, measure) : value;

  function limitOf(limit: Limit): number {
    demand(typeof limit !== 'string' || pattern.test(limit), String(input), limit);
    return read(limit);
  }

  /** `own` has the user's bounds alone. `stored` also has the floor of 0, until they give a lower bound. */
  function bounded(own: NumberValidator, stored = own): Quantity {
    const keepingFloor =
      (bound: 'max' | 'below' | 'multipleOf') => (limit: Limit, message?: Wording<number>) =>
        bounded(own[bound](limitOf(limit), message), stored[bound](limitOf(limit), message));
    const replacingFloor = (bound: 'min' | 'above') => (limit: Limit, message?: Wording<number>) =>
      bounded(own[bound](limitOf(limit), message));
    return define(nodeOf(convert(input, read, stored)), {
      min: replacingFloor('min'),
      above: replacingFloor('above'),
      max: keepingFloor('max'),
      below: keepingFloor('below'),
      multipleOf: keepingFloor('multipleOf'),
      range: (min: Limit, max: Limit, message?: Wording<number>) =>
        bounded(own.range(limitOf(min), limitOf(max), message)),
    });
  }

  return bounded(measure.stored, measure.stored.min(0));
}
