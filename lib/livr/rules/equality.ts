import { read } from '../../engine/data/values.js';
import { malformed } from '../malformed.js';
import { Refusal, ruleStep, type Step } from '../nodes/step.js';
import type { Rule, Use } from '../use.js';
import { isSimple, toNumber, type Simple } from '../values.js';
import { onSimple } from './simple.js';

const NOT_ALLOWED_VALUE = new Refusal('NOT_ALLOWED_VALUE');
const FIELDS_NOT_EQUAL = new Refusal('FIELDS_NOT_EQUAL');

/** Values match by their spelling, and the output is the first that was written in the rule. */
function choice(use: Use, allowed: readonly Simple[]): Step {
  const bySpelling = new Map(allowed.map((value) => [String(value), value] as const).reverse());
  return ruleStep(
    use.name,
    onSimple((value) => bySpelling.get(String(value)) ?? NOT_ALLOWED_VALUE),
  );
}

/** Either field may have become a number by its own rules. */
const isEqual = (value: Simple, other: unknown): boolean =>
  isSimple(other) &&
  (String(value) === String(other) ||
    (typeof value !== typeof other && toNumber(value) === toNumber(other)));

const isName = (value: unknown): value is string => typeof value === 'string';

export const equalityRules: Record<string, Rule> = {
  eq: (use) => choice(use, [use.only(isSimple, 'one string, number or boolean')]),
  one_of(use: Use) {
    // `null` passes like any blank, listed or not.
    const allowed = use.list().filter((value) => value !== null);
    use.expect(allowed.length && allowed.every(isSimple), 'strings, numbers or booleans');
    return choice(use, allowed);
  },
  equal_to_field(use) {
    const other = use.only(isName, 'the name of a field');
    const { path, field } = use.place;
    const { name, siblings } = field ?? malformed(path, 'an item of a list has no field beside it');
    siblings.dependents.add(name);
    const apply = onSimple((value) =>
      !siblings.current || isEqual(value, read(siblings.current, other)) ? value : FIELDS_NOT_EQUAL,
    );
    // A field without rules is in the input only, so a stored value has nothing to be compared with.
    const settle = siblings.declared.has(other) ? apply : onSimple((value) => value);
    return ruleStep(use.name, apply, { settle });
  },
};
