import type { StringValidator, Wording } from '../../../types/validator.js';
import type { Rule } from '../../engine/bounds/rule.js';
import { bounds, lengthRule, worded } from '../../engine/bounds/rules.js';
import { scalarNode, type Scalar } from '../../engine/bounds/scalar.js';
import { tagOf } from '../../engine/data/values.js';
import { define } from '../../engine/define.js';
import type { Node } from '../../engine/node.js';
import { demand } from '../../issues/error.js';
import { patternSource } from './pattern.js';

const STRING: Scalar = {
  type: 'string',
  is: (value) => typeof value === 'string',
  source: (v) => `typeof ${v}==="string"`,
  // A larger number may have lost digits already.
  fromNumber: (number) => (Math.abs(number) <= Number.MAX_SAFE_INTEGER ? String(number) : number),
};

function regexpRule(pattern: RegExp): Rule {
  demand(tagOf(pattern) === '[object RegExp]', 'regular expression', pattern);
  // A copy has a `lastIndex` of its own, and without `g` only the sticky flag moves it.
  const own = new RegExp(pattern.source, pattern.flags.replace('g', ''));
  return {
    code: 'PATTERN_MISMATCH',
    name: 'regexp',
    limit: pattern,
    text: `matching ${String(pattern)}`,
    test: own.sticky ? (v: string) => v.search(own) === 0 : (v: string) => own.test(v),
    source: own.sticky
      ? undefined
      : (v, g) => patternSource(own, v) ?? `${g.constant(own)}.test(${v})`,
  };
}

function textRule(name: 'startsWith' | 'endsWith' | 'includes', verb: string, part: string): Rule {
  demand(typeof part === 'string', 'text', part);
  return {
    code: 'PATTERN_MISMATCH',
    name,
    limit: part,
    text: `${verb} ${JSON.stringify(part)}`,
    test: (v: string) => v[name](part),
  };
}

/** A string validator with the bounds of every string. A format brings a `toNode` that names it. */
export function stringWith(
  rules: readonly Rule[],
  toNode: (scalar: Scalar, rules: readonly Rule[]) => Node = scalarNode,
  methods?: object,
): StringValidator {
  const extend = (...more: Rule[]): StringValidator => stringWith([...rules, ...more], toNode);
  const bound =
    <Limit>(rule: (limit: Limit) => Rule) =>
    (limit: Limit, wording?: Wording<string>): StringValidator =>
      extend(worded(rule(limit), wording));
  return define(toNode(STRING, rules), {
    length: bounds((side, limit: number) => lengthRule('STRING', side, limit), extend),
    regexp: bound(regexpRule),
    startsWith: bound((part: string) => textRule('startsWith', 'starting with', part)),
    endsWith: bound((part: string) => textRule('endsWith', 'ending with', part)),
    includes: bound((part: string) => textRule('includes', 'including', part)),
    ...methods,
  });
}

/**
 * A string. Its bounds chain.
 *
 * @example
 * const slug = string.length.range(1, 40).regexp(/^[a-z-]+$/);
 */
export const string: StringValidator = stringWith([]);
