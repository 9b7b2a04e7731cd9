import type { StringValidator } from '../../../types/validator.js';
import type { Rule } from '../../engine/bounds/rule.js';
import { bounds, lengthRule } from '../../engine/bounds/rules.js';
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
  return define(toNode(STRING, rules), {
    length: bounds((side, limit: number) => lengthRule('STRING', side, limit), extend),
    regexp: (pattern: RegExp) => extend(regexpRule(pattern)),
    startsWith: (part: string) => extend(textRule('startsWith', 'starting with', part)),
    endsWith: (part: string) => extend(textRule('endsWith', 'ending with', part)),
    includes: (part: string) => extend(textRule('includes', 'including', part)),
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
