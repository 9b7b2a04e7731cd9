import type { Locale, MessageFacts } from '../../types/issue.js';

const subject = (path: string): string => (path ? `property "${path}" to be ` : '');
const where = (path: string): string => (path ? ` at "${path}"` : '');
const key = ({ key, path }: MessageFacts, expected: string): string =>
  `Expected key "${key}"${path === key ? '' : ` in "${path}"`} to be ${expected}`;

/**
 * The English messages, which are the default.
 *
 * @example
 * const locale = { ...en, MISSING_REQUIRED: ({ path }) => `Please fill in ${path}` };
 */
export const en = {
  default: ({ path, expected, actual }) => `Expected ${subject(path)}${expected} but got ${actual}`,
  MISSING_REQUIRED: ({ path }) => `Missing property "${path}"`,
  ADDITIONAL_PROPERTY: ({ path }) => `Invalid property "${path}"`,
  INVALID_KEY: (facts) => key(facts, facts.expected),
  READ_ONLY: () => 'Invalid assignment on read-only object',
  UNSUPPORTED_CHANGE: ({ path, expected }) => `Invalid change${where(path)}: expected ${expected}`,
  NESTED_WRITE: ({ path }) => `Invalid change${where(path)} during another change`,
  ASYNC_RULE: ({ path }) => `Asynchronous rule${where(path)}: use refineAsync and parseAsync`,
  TOO_DEEP: ({ path }) => `Data is cyclic or nested too deeply${where(path)}`,
  deleteRequired: ({ path }) => `Invalid delete on non-optional property "${path}"`,
  deleteReadOnly: () => 'Invalid delete on read-only object',
  arrayIndex: ({ path }) => `Expected property "${path}" to be a valid array index`,
  integerKey: (facts) => key(facts, 'an integer string'),
  brokenRule: ({ path, expected }) => `Expected ${subject(path)}valid for ${expected}`,
} satisfies Locale;
