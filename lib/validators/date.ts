import type { DateValidator, Wording } from '../../types/validator.js';
import type { Rule } from '../engine/bounds/rule.js';
import { bounds, worded } from '../engine/bounds/rules.js';
import { scalarNode, type Scalar } from '../engine/bounds/scalar.js';
import { isDate } from '../engine/data/values.js';
import { define } from '../engine/define.js';
import { demand } from '../issues/error.js';

/** `+date` gives the same, in several times the time. */
const timeOf = (date: Date): number => Date.prototype.getTime.call(date);

const isValidDate = (value: unknown): value is Date =>
  isDate(value) && !Number.isNaN(timeOf(value));

/** A day, or a moment with its offset: a time without one would be a guess. */
const ISO = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/;

function dateFromText(text: string): unknown {
  const time = ISO.test(text) ? Date.parse(text) : NaN;
  if (Number.isNaN(time)) return text;
  // `Date` turns 30 February into a day in March.
  const day = +text.slice(8, 10);
  return day <= 28 || new Date(text.slice(0, 10)).getUTCDate() === day ? new Date(time) : text;
}

const dateFromNumber = (time: number): unknown =>
  +new Date(time) === time ? new Date(time) : time;

const DATE: Scalar = {
  type: 'date',
  is: isValidDate,
  fromText: dateFromText,
  fromNumber: dateFromNumber,
};

function limitRule(name: 'min' | 'max', limit: Date): Rule {
  demand(isValidDate(limit), 'date', limit);
  const time = +limit;
  const min = name === 'min';
  return {
    code: min ? 'DATE_TOO_EARLY' : 'DATE_TOO_LATE',
    name,
    limit: new Date(time),
    text: `${min ? '>=' : '<='} ${limit.toISOString()}`,
    test: (value: Date) => (min ? +value >= time : +value <= time),
  };
}

function tenseRule(name: 'past' | 'future'): Rule {
  const past = name === 'past';
  return {
    code: past ? 'DATE_TOO_LATE' : 'DATE_TOO_EARLY',
    name,
    limit: true,
    text: `in the ${name}`,
    test: (value: Date) => (past ? +value <= Date.now() : +value > Date.now()),
  };
}

const copy = (value: Date): Date => new Date(timeOf(value));

function dateWith(rules: readonly Rule[], methods?: object): DateValidator {
  const extend = (...more: Rule[]): DateValidator => dateWith([...rules, ...more]);
  const tense = (rule: Rule): DateValidator =>
    dateWith([...rules, rule], { with: (wording: Wording<Date>) => extend(worded(rule, wording)) });
  const node = scalarNode(DATE, rules);
  return define(
    {
      ...node,
      keepsValid: false,
      run(value, run) {
        node.run!(value, run);
        return run.mode.parsing && isDate(value) ? copy(value) : value;
      },
      emit: (g, v) => `${g.constant(copy)}(${node.emit!(g, v)})`,
    },
    { ...bounds(limitRule, extend), ...methods },
    {
      past: { get: () => tense(tenseRule('past')) },
      future: { get: () => tense(tenseRule('future')) },
    },
  );
}

/**
 * A valid `Date`. Its bounds chain.
 *
 * @example
 * const born = date.min(new Date('1900-01-01')).past;
 */
export const date: DateValidator = dateWith([]);
