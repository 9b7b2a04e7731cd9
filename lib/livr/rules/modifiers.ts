import { copy } from '../../engine/data/copy.js';
import { ruleStep, type Step } from '../nodes/step.js';
import type { Rule, Use } from '../use.js';
import { isBlank, isSimple } from '../values.js';

/** A modifier refuses nothing: what it cannot read as text stays as it is. */
const modifierStep = (use: Use, change: (text: string) => string): Step =>
  ruleStep(use.name, (value) => (isSimple(value) ? change(String(value)) : value));

const plain =
  (change: (text: string) => string): Rule =>
  (use) => {
    use.none();
    return modifierStep(use, change);
  };

const sieve =
  (keepsListed: boolean): Rule =>
  (use) => {
    const listed = new Set(String(use.only(isSimple, 'one string of characters')));
    const keeps = (character: string): boolean => listed.has(character) === keepsListed;
    return modifierStep(use, (text) => [...text].filter(keeps).join(''));
  };

export const modifiers: Record<string, Rule> = {
  trim: plain((text) => text.trim()),
  to_lc: plain((text) => text.toLowerCase()),
  to_uc: plain((text) => text.toUpperCase()),
  remove: sieve(false),
  leave_only: sieve(true),
  default(use: Use) {
    const [given] = use.args;
    use.expect(use.args.length === 1 && given !== undefined, 'one value (a list is written [[]])');
    const original = copy(given);
    return ruleStep(use.name, (value) => (isBlank(value) ? copy(original) : value), {
      optional: false,
    });
  },
};
