import type { StringValidator } from '../../types/validator.js';
import type { Rule } from '../engine/bounds/rule.js';
import { nameWith } from '../engine/bounds/rules.js';
import { scalarNode } from '../engine/bounds/scalar.js';
import { isObject } from '../engine/data/values.js';
import { demand } from '../issues/error.js';
import { stringWith } from '../validators/string/index.js';

/**
 * A format that takes options. They come before any bounds.
 *
 * @example
 * const link = url.with({ protocols: ['https'] }).length.max(2000);
 */
export interface Format<Options> extends StringValidator {
  with(options: Options): StringValidator;
}

/** The value of an option that takes one choice or several. */
export type Choices<T> = T | readonly T[];

export interface Syntax {
  /** What messages call it. */
  name: string;
  /** What JSON Schema calls it, where that is another name. */
  standard?: string;
  test: (text: string) => boolean;
}

/** What one option asks of a text that has the right syntax. */
export interface Condition {
  /** What it adds to the name of the format. */
  text: string;
  test: (text: string) => boolean;
}

export interface Tuning<Options> {
  /** For each option: checks its value and gives its condition, or nothing if it asks for none. */
  options: {
    [Name in keyof Options]-?: (value: NonNullable<Options[Name]>) => Condition | undefined;
  };
  /** The syntax to use instead, where the options ask for another. */
  syntax?: (options: Options) => Syntax | undefined;
}

function stringOf(syntax: Syntax, more: readonly Rule[], methods?: object): StringValidator {
  const { name, standard = name, test } = syntax;
  return stringWith(
    [{ code: 'INVALID_FORMAT', name: 'format', limit: standard, text: '', test }, ...more],
    (scalar, rules) =>
      Object.assign(scalarNode(scalar, rules), { name: () => nameWith(name, rules) }),
    methods,
  );
}

/** The validator of strings that have a syntax. */
export const format = (syntax: Syntax): StringValidator => stringOf(syntax, []);

/** The same, with a method `with` that takes options. */
export function tunableFormat<Options>(plain: Syntax, tuning: Tuning<Options>): Format<Options> {
  function tune(options: Options): StringValidator {
    demand(isObject(options), `options of ${plain.name}`, options);
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    const conditions = given.flatMap(([name, value]) => {
      demand(Object.hasOwn(tuning.options, name), `option of ${plain.name}`, name);
      return tuning.options[name as keyof Options](value as never) ?? [];
    });
    const syntax = tuning.syntax?.(options);
    const rules = syntax || conditions.length ? [optionsRule(given, conditions)] : [];
    return stringOf(syntax ?? plain, rules);
  }
  return stringOf(plain, [], { with: tune }) as Format<Options>;
}

function optionsRule(given: [string, unknown][], conditions: readonly Condition[]): Rule {
  // `walk` hands the limit out, and the caller may go on to change its own lists.
  const detached = (value: unknown): unknown =>
    Array.isArray(value) ? Object.freeze(value.slice()) : value;
  return {
    code: 'INVALID_FORMAT',
    name: 'formatOptions',
    isDependent: true,
    limit: Object.freeze(Object.fromEntries(given.map(([name, value]) => [name, detached(value)]))),
    text: conditions.map(({ text }) => text).join(' and '),
    test: (text: string) => conditions.every(({ test }) => test(text)),
  };
}

/** The choices of an option as a list. None at all would refuse every value, so it is an error. */
export function listOf<T>(choices: Choices<T>, what: string, isValid: (choice: T) => boolean): T[] {
  const list = (Array.isArray(choices) ? Array.from(choices) : [choices]) as T[];
  demand(list.length, `list of ${what}s`, choices);
  for (const choice of list) demand(isValid(choice), what, choice);
  return list;
}
