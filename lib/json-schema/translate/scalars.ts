import type { NumberValidator } from '../../../types/validator.js';
import type { Rule } from '../../engine/bounds/rule.js';
import { lengthRule } from '../../engine/bounds/rules.js';
import type { Node } from '../../engine/node.js';
import { integer, number } from '../../validators/number.js';
import { nodeOf } from '../../validators/spec.js';
import { string, stringWith } from '../../validators/string/index.js';
import { toRegExp } from '../document/pattern.js';
import type { Keywords, Subschema } from '../document/subschema.js';
import { brief } from '../nodes/name.js';

/** The keywords of numbers, by the bound that means the same. */
export const NUMBER_KEYWORDS = {
  min: 'minimum',
  above: 'exclusiveMinimum',
  max: 'maximum',
  below: 'exclusiveMaximum',
  multipleOf: 'multipleOf',
} as const;

export function translateNumber(keywords: Keywords, whole: boolean): Node {
  let validator: NumberValidator = whole ? integer : number;
  for (const bound of Object.keys(NUMBER_KEYWORDS) as (keyof typeof NUMBER_KEYWORDS)[]) {
    const limit = keywords[NUMBER_KEYWORDS[bound]];
    if (limit !== undefined) validator = validator[bound](limit);
  }
  return nodeOf(validator);
}

function countCodePoints(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i += text.codePointAt(i)! > 0xffff ? 2 : 1) count++;
  return count;
}

/** A code point takes one unit or two, so most strings need no counting. */
function codePointRule(side: 'min' | 'max', limit: number): Rule {
  return {
    ...lengthRule('STRING', side, limit),
    test:
      side === 'min'
        ? (text: string) => text.length >= limit * 2 || countCodePoints(text) >= limit
        : (text: string) => text.length <= limit || countCodePoints(text) <= limit,
    source: undefined,
  };
}

export function translateString({ keywords, format = [] }: Subschema): Node {
  const { minLength, maxLength, pattern } = keywords;
  const rules = [
    ...(minLength ? [codePointRule('min', minLength)] : []),
    ...(maxLength === undefined ? [] : [codePointRule('max', maxLength)]),
    ...(pattern === undefined ? [] : nodeOf(string.regexp(toRegExp(pattern)!)).rules!),
    ...format,
  ];
  return rules.length ? brief(nodeOf(stringWith(rules))) : nodeOf(string);
}
