import type { Message, StringValidator } from '../../types/validator.js';
import type { Rule } from '../engine/bounds/rule.js';
import { nameWith, worded } from '../engine/bounds/rules.js';
import { scalarNode } from '../engine/bounds/scalar.js';
import { isObject } from '../engine/data/values.js';
import { demand, demandMessage } from '../issues/error.js';
import { stringWith } from '../validators/string/index.js';

/**
 * A format. `with` takes its options and your own message, and comes before any bounds.
 *
 * @example
 * const link = url.with({ protocols: ['https'], message: 'Enter a secure link' }).length.max(2000);
 */
export interface Format<Options = unknown> extends StringValidator {
  with(options: (Options & Worded) | Message<string>): StringValidator;
}

interface Worded {
  /** Replaces the message about text that is not in the format. */
  message?: Message<string> | undefined;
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

/** A locale rewords one format by this name, whatever its options. */
export interface FormatRule extends Rule {
  format: string;
}

function stringOf(name: string, rules: readonly Rule[], methods?: object): StringValidator {
  return stringWith(
    rules,
    (scalar, all) => Object.assign(scalarNode(scalar, all), { name: () => nameWith(name, all) }),
    methods,
  );
}

/** The validator of strings that have a syntax. `tuning` has its options, other than `message`. */
export function format<Options = unknown>(
  plain: Syntax,
  tuning?: Tuning<Options>,
): Format<Options> {
  const named = (rule: Rule): FormatRule => ({ ...rule, format: plain.name });

  function tune(wanted: unknown): StringValidator {
    const isMessage = typeof wanted === 'string' || typeof wanted === 'function';
    const all = isMessage ? { message: wanted } : wanted;
    demand(isObject(all), `options of ${plain.name}`, all);
    const { message, ...options } = all as Worded;
    demandMessage(message);
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    const conditions = given.flatMap(([name, value]) => {
      demand(tuning && Object.hasOwn(tuning.options, name), `option of ${plain.name}`, name);
      return tuning.options[name as keyof Options](value as never) ?? [];
    });
    const syntax = tuning?.syntax?.(options as Options) ?? plain;
    const rules = [syntaxRule(syntax)];
    if (syntax !== plain || conditions.length) rules.push(optionsRule(given, conditions));
    return stringOf(
      syntax.name,
      rules.map((rule) => worded(named(rule), message)),
    );
  }
  return stringOf(plain.name, [named(syntaxRule(plain))], { with: tune }) as Format<Options>;
}

function syntaxRule({ name, standard = name, test }: Syntax): Rule {
  return { code: 'INVALID_FORMAT', name: 'format', limit: standard, text: '', test };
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
    test:
      conditions.length === 1
        ? conditions[0].test
        : (text: string) => conditions.every(({ test }) => test(text)),
  };
}

/** The choices of an option as a list. None at all would refuse every value, so it is an error. */
export function listOf<T>(choices: Choices<T>, what: string, isValid: (choice: T) => boolean): T[] {
  const list = (Array.isArray(choices) ? Array.from(choices) : [choices]) as T[];
  demand(list.length, `list of ${what}s`, choices);
  for (const choice of list) demand(isValid(choice), what, choice);
  return list;
}
