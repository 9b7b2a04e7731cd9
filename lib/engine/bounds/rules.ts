import type { Issue } from '../../../types/issue.js';
import type { Bounds, Message, Wording } from '../../../types/validator.js';
import { demand, demandMessage, demandOptions } from '../../issues/error.js';
import type { Emitter } from '../compiler/emitter.js';
import type { Rule } from './rule.js';

/** The name of a validator with its bounds, such as `string with length >= 1 and <= 2`. */
export function nameWith(base: string, rules: readonly Rule[]): string {
  const phrases = rules
    .filter((rule) => rule.text)
    .map(({ subject, text }, i, named) =>
      subject && subject !== named[i - 1]?.subject ? `${subject} ${text}` : text,
    );
  return phrases.length ? `${base} ${phrases.join(' and ')}` : base;
}

/** The name of a validator with only one of its bounds. */
export function nameWithOnly(rule: Rule, name: string, rules: readonly Rule[]): string {
  const phrases = nameWith('', rules);
  if (!name.endsWith(phrases)) return name;
  return nameWith(name.slice(0, name.length - phrases.length), [rule]);
}

/** The message that a bound was given, alone or as an option. A number is none: `map` passes an index. */
export function messageOf(wording: Wording<never> | undefined): Message<never> | undefined {
  if (typeof wording === 'string' || typeof wording === 'function') return wording;
  if (wording === undefined || typeof wording === 'number') return undefined;
  demandOptions(wording, 'message');
  demandMessage(wording.message);
  return wording.message;
}

/** A rule with the message that it was given. */
export const worded = (rule: Rule, wording: Wording<never> | undefined): Rule =>
  wording === undefined ? rule : { ...rule, message: messageOf(wording) };

export function satisfiesRules(
  rules: readonly Rule[],
  value: unknown,
  remainingDepth: number,
): boolean {
  for (let i = 0; i < rules.length; i++)
    if (!rules[i].test(value as never, remainingDepth)) return false;
  return true;
}

/** `input` is the variable that `v` was parsed from. */
export function emitRules(rules: readonly Rule[], g: Emitter, v: string, input = v): void {
  for (const { source, test, callsUser } of rules) {
    if (source) g.require(source(v, g));
    else g.requireTest(test, v, callsUser && input);
  }
}

/** Up to this many members, those of a container that is too large are reported on as well. */
export const MANY_MEMBERS = 1000;

/** The bounds that are asked before the members, so that a huge container is refused at once. */
export const upperBounds = (rules: readonly Rule[] = []): Rule[] =>
  rules.filter((rule) => rule.count === 'max');

/** `min`, `max` and `range`, each of which gives the validator that `extend` makes. */
export function bounds<Limit, V>(
  rule: (side: 'min' | 'max', limit: Limit) => Rule,
  extend: (...rules: Rule[]) => V,
): Bounds<Limit, V, never> {
  return Object.freeze<Bounds<Limit, V, never>>({
    min: (limit, wording) => extend(worded(rule('min', limit), wording)),
    max: (limit, wording) => extend(worded(rule('max', limit), wording)),
    range(min, max, wording) {
      const rules = [worded(rule('min', min), wording), worded(rule('max', max), wording)];
      demand(min <= max, 'range', [min, max]);
      return extend(...rules);
    },
  });
}

export const isCount = (limit: number): boolean =>
  limit >= 0 && (Number.isInteger(limit) || limit === Infinity);

/** Bounds on `length`. */
export function lengthRule(kind: 'STRING' | 'ARRAY', side: 'min' | 'max', limit: number): Rule {
  demand(isCount(limit), 'length', limit);
  const min = side === 'min';
  const operator = min ? '>=' : '<=';
  return {
    code: `${kind}_TOO_${min ? 'SHORT' : 'LONG'}`,
    name: `${side}Length`,
    count: side,
    limit,
    subject: 'with length',
    text: `${operator} ${limit}`,
    test: min ? (v: string) => v.length >= limit : (v: string) => v.length <= limit,
    source: (v, g) => `${v}.length${operator}${g.constant(limit)}`,
  };
}

/** Bounds on the number of entries. */
export function sizeRule(size: (value: never) => number, side: 'min' | 'max', limit: number): Rule {
  demand(isCount(limit), 'size', limit);
  const min = side === 'min';
  const code: Issue['code'] = min ? 'SIZE_TOO_SMALL' : 'SIZE_TOO_LARGE';
  return {
    code,
    name: `${side}Size`,
    count: side,
    limit,
    subject: 'with size',
    text: `${min ? '>=' : '<='} ${limit}`,
    test: (value) => (min ? size(value) >= limit : size(value) <= limit),
  };
}
