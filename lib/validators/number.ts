import type { IntegerValidator, NumberValidator, Wording } from '../../types/validator.js';
import { INTEGER_TEXT, numericBounds } from '../engine/bounds/numeric.js';
import type { Rule } from '../engine/bounds/rule.js';
import { scalarNode, type Scalar } from '../engine/bounds/scalar.js';
import { define, NODE, type Carrier } from '../engine/define.js';

const integerFromText = (text: string): unknown =>
  INTEGER_TEXT.test(text) && Number.isSafeInteger(+text) ? +text : text;

/** Reads decimal text as a number, unless it is an integer that would lose digits. */
function numberFromText(text: string): unknown {
  if (INTEGER_TEXT.test(text)) return integerFromText(text);
  return /^[+-]?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? +text : text;
}

const NUMBER: Scalar = {
  type: 'number',
  is: Number.isFinite,
  fromText: numberFromText,
};

const INTEGER: Scalar = {
  type: 'integer',
  is: Number.isInteger,
  code: (value) => (Number.isFinite(value) ? 'NOT_INTEGER' : 'INVALID_TYPE'),
  fromText: integerFromText,
};

function numberWith(rules: readonly Rule[]): NumberValidator {
  return define(
    scalarNode(NUMBER, rules),
    numericBounds((...more) => numberWith([...rules, ...more])),
  );
}

const safeRange = (wording?: Wording<number>): Rule[] =>
  numericBounds((...rules) => rules).range(
    Number.MIN_SAFE_INTEGER,
    Number.MAX_SAFE_INTEGER,
    wording,
  );

/** All integers share this getter. One of its own would keep each alive until a full collection. */
function safe(this: Carrier): IntegerValidator {
  const rules = this[NODE].rules!;
  return integerWith([...rules, ...safeRange()], {
    with: (wording: Wording<number>) => integerWith([...rules, ...safeRange(wording)]),
  });
}

function integerWith(rules: readonly Rule[], methods?: object): IntegerValidator {
  const extend = (...more: Rule[]): IntegerValidator => integerWith([...rules, ...more]);
  return define(
    scalarNode(INTEGER, rules),
    { ...numericBounds(extend), ...methods },
    { safe: { get: safe } },
  );
}

/**
 * A finite number. Its bounds chain.
 *
 * @example
 * const price = number.above(0).multipleOf(0.01);
 */
export const number: NumberValidator = numberWith([]);

/**
 * A whole number. Its bounds chain.
 *
 * @example
 * const port = integer.range(1, 65535);
 */
export const integer: IntegerValidator = integerWith([]);
