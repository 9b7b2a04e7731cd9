export { fromLIVR } from './from-livr.js';
export { toLIVRErrors } from './to-errors.js';

export type {
  LIVRAlias,
  LIVRCheck,
  LIVRErrors,
  LIVROptions,
  LIVRRule,
  LIVRRuleBuilder,
  LIVRRules,
} from './notation.js';
