import type { Primitive } from '../../types/infer.js';
import type { LiteralValidator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import type { Node } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { render } from '../issues/render.js';
import { booleanFromNumber, booleanFromText } from './boolean.js';

/** Up to this many values, comparing one by one is faster than a Set. */
const FEW = 12;

export function literalNode(values: readonly unknown[]): Node {
  const set = new Set(values);
  const allowed = Object.freeze([...values]);
  return {
    kind: 'literal',
    name() {
      const names = values.map((value) => render(value));
      const last = names.pop()!;
      return names.length ? `${names.join(', ')} or ${last}` : last;
    },
    test: values.length > FEW ? (value) => set.has(value) : (value) => values.includes(value),
    code: 'ENUM_MISMATCH',
    emit(g, v) {
      g.require(
        values.length > FEW || set.has(NaN)
          ? `${g.constant(set)}.has(${v})`
          : values.map((value) => `${v}===${g.constant(value)}`).join('||'),
      );
      return v;
    },
    view: { type: 'literal', values: allowed },
    allowed,
    optional: set.has(undefined),
    keepsValid: true,
    fromText(text, words) {
      if (set.has(text)) return text;
      const truth = booleanFromText(text, words);
      const index = values.findIndex(
        (value) =>
          typeof value !== 'symbol' && value !== undefined && `${value as string}` === text,
      );
      return index >= 0 ? values[index] : set.has(truth) ? truth : text;
    },
    fromNumber: (number) =>
      [number, booleanFromNumber(number), String(number)].find((each) => set.has(each)) ?? number,
  };
}

/**
 * One of these primitives.
 *
 * @example
 * const level = literal('debug', 'info', 'warn');
 */
export function literal<const T extends Primitive[]>(...values: T): LiteralValidator<T[number]> {
  if (!values.length) throw new Error('Require at least one argument');
  for (const value of values) demand(Object(value) !== value, 'literal', value);
  return define(literalNode(values));
}
