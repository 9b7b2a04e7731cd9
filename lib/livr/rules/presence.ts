import { isObject } from '../../engine/data/values.js';
import { FORMAT_ERROR, Refusal, ruleStep } from '../nodes/step.js';
import type { Rule } from '../use.js';
import { isBlank } from '../values.js';

const REQUIRED = new Refusal('REQUIRED');
const CANNOT_BE_EMPTY = new Refusal('CANNOT_BE_EMPTY');

function nonEmptyList(value: unknown): unknown {
  if (Array.isArray(value)) return value.length ? value : CANNOT_BE_EMPTY;
  return value === undefined || value === '' ? CANNOT_BE_EMPTY : FORMAT_ERROR;
}

export const presenceRules: Record<string, Rule> = {
  required(use) {
    use.none();
    return ruleStep(use.name, (value) => (isBlank(value) ? REQUIRED : value), { optional: false });
  },
  not_empty(use) {
    use.none();
    return ruleStep(use.name, (value) => (value === '' ? CANNOT_BE_EMPTY : value));
  },
  not_empty_list(use) {
    use.none();
    return ruleStep(use.name, nonEmptyList, { optional: false, spans: true });
  },
  any_object(use) {
    use.none();
    return ruleStep(use.name, (value) =>
      isBlank(value) || isObject(value) ? value : FORMAT_ERROR,
    );
  },
};
