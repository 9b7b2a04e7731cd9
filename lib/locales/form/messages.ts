import type { MessageFacts } from '../../../types/issue.js';
import { en } from '../../issues/messages.js';
import type { Catalogue } from '../language.js';
import { boundDemand, NOT_VALID, typeDemand } from './demands.js';
import { subjectOf } from './subject.js';

type Entry = (facts: MessageFacts) => string;

const REQUIRED = 'is required';

const says =
  (demand: string | Entry): Entry =>
  (facts) =>
    `${subjectOf(facts)} ${typeof demand === 'string' ? demand : demand(facts)}`;

/** Words the bound that was broken. A rule of the user's may give the same code without one. */
const bounded = (code: string, otherwise: string | Entry): Entry =>
  function entry(facts) {
    return says(boundDemand(facts, code) ?? otherwise)(facts);
  };

/** A lone `literal(true)` is a box that has to be ticked. */
const choiceDemand: Entry = ({ expected }) =>
  expected === 'true' ? 'must be checked' : 'must be one of the available options';

const tooLarge = bounded('SIZE_TOO_LARGE', 'has too many items');

/**
 * English for the person who fills in a form. A message names the field and the one thing that is
 * wrong with it, and shows no value and no pattern.
 *
 * @example
 * schema({ password: string.length.min(8) }, { locale: formMessages })({ password: 'abc' });
 * // Password must be at least 8 characters
 */
export const formMessages: Catalogue = Object.freeze({
  default: says(NOT_VALID),
  MISSING_REQUIRED: says(REQUIRED),
  ADDITIONAL_PROPERTY: says('is not a field of this form'),
  INVALID_TYPE: says(typeDemand),
  NOT_INTEGER: says('must be a whole number'),
  ENUM_MISMATCH: says(choiceDemand),
  NO_MATCH: bounded('NO_MATCH', NOT_VALID),
  NOT_ALLOWED: says('is not allowed'),
  CUSTOM: says(NOT_VALID),
  STRING_TOO_SHORT: bounded('STRING_TOO_SHORT', 'is too short'),
  STRING_TOO_LONG: bounded('STRING_TOO_LONG', 'is too long'),
  PATTERN_MISMATCH: bounded('PATTERN_MISMATCH', 'is not in the right format'),
  INVALID_FORMAT: bounded('INVALID_FORMAT', ({ expected }) =>
    expected === 'JSON text' ? 'must be valid JSON' : 'is not in the right format',
  ),
  NUMBER_TOO_SMALL: bounded('NUMBER_TOO_SMALL', 'is too small'),
  NUMBER_TOO_LARGE: bounded('NUMBER_TOO_LARGE', 'is too large'),
  NUMBER_NOT_MULTIPLE: bounded('NUMBER_NOT_MULTIPLE', NOT_VALID),
  ARRAY_TOO_SHORT: bounded('ARRAY_TOO_SHORT', 'has too few items'),
  ARRAY_TOO_LONG: bounded('ARRAY_TOO_LONG', 'has too many items'),
  SIZE_TOO_SMALL: bounded('SIZE_TOO_SMALL', 'has too few items'),
  SIZE_TOO_LARGE: (facts: MessageFacts) =>
    facts.expected.startsWith('a form ') ? 'The form has too many fields' : tooLarge(facts),
  DATE_TOO_EARLY: bounded('DATE_TOO_EARLY', 'is too early'),
  DATE_TOO_LATE: bounded('DATE_TOO_LATE', 'is too late'),
  NOT_UNIQUE: bounded('NOT_UNIQUE', 'must be unique'),
  // The key is what the person entered, so it is not shown.
  INVALID_KEY: () => 'This name is not allowed',
  integerKey: () => 'This name must be a whole number',
  arrayIndex: () => 'This position is not in the list',
  TOO_DEEP: () => 'The form is nested too deeply',
  READ_ONLY: says('cannot be changed'),
  UNSUPPORTED_CHANGE: says('cannot be changed in this way'),
  NESTED_WRITE: says('cannot be changed right now'),
  LISTENER_LOOP: () => 'The change could not be completed',
  INVALID_PATCH: () => 'The change could not be applied',
  // This is a mistake in the program, so it keeps the words that tell how to mend it.
  ASYNC_RULE: en.ASYNC_RULE,
  deleteRequired: says(REQUIRED),
  deleteReadOnly: says('cannot be removed'),
  brokenRule: says(NOT_VALID),
});
