import { isObject } from '../engine/data/values.js';
import { expectThat } from './malformed.js';
import type { LIVRAlias, LIVRRuleBuilder } from './notation.js';
import { aliasRule } from './rules/alias.js';
import { customRule } from './rules/custom.js';
import { equalityRules } from './rules/equality.js';
import { formatRules } from './rules/formats.js';
import { modifiers } from './rules/modifiers.js';
import { numberRules } from './rules/numbers.js';
import { presenceRules } from './rules/presence.js';
import { structureRules } from './rules/structures.js';
import { textRules } from './rules/text.js';
import type { Rule } from './use.js';

const camelCase = (name: string): string =>
  name.replace(/_([a-z\d])/g, (_, letter: string) => letter.toUpperCase());

/** Every rule by name, in snake_case and camelCase. Aliases and custom rules replace built-in ones. */
export function vocabulary(
  custom: Readonly<Record<string, LIVRRuleBuilder>>,
  aliases: readonly LIVRAlias[],
): ReadonlyMap<string, Rule> {
  const builtIn = Object.entries({
    ...presenceRules,
    ...equalityRules,
    ...textRules,
    ...numberRules,
    ...formatRules,
    ...structureRules,
    ...modifiers,
  });
  const spellings = (rules: [string, Rule][]): [string, Rule][] => [
    ...rules.map(([name, rule]): [string, Rule] => [camelCase(name), rule]),
    ...rules,
  ];
  return new Map([...spellings(builtIn), ...spellings(ownRules(custom, aliases))]);
}

function ownRules(
  custom: Readonly<Record<string, LIVRRuleBuilder>>,
  aliases: readonly LIVRAlias[],
): [string, Rule][] {
  expectThat(isObject(custom), ['options', 'rules'], 'an object of functions', custom);
  expectThat(Array.isArray(aliases), ['options', 'aliases'], 'a list of aliases', aliases);
  const rules = new Map<string, Rule>();
  for (const [name, builder] of Object.entries(custom)) {
    expectThat(typeof builder === 'function', ['options', 'rules', name], 'a function', builder);
    rules.set(name, customRule(builder, custom));
  }
  for (const [index, alias] of aliases.entries()) {
    const path = ['options', 'aliases', index];
    expectThat(isObject(alias), path, '{ name, rules, error? }', alias);
    const { name, error } = alias;
    const fresh = typeof name === 'string' && name && !rules.has(name);
    expectThat(fresh, [...path, 'name'], 'a name that is not taken', name);
    const code = error === undefined || (typeof error === 'string' && error);
    expectThat(code, [...path, 'error'], 'an error code', error);
    rules.set(name, aliasRule(alias.rules, error, [...path, 'rules']));
  }
  return [...rules];
}
