import { format, listOf, type Choices, type Condition, type Format } from './format.js';

/**
 * What `uuid.with` takes.
 *
 * @example
 * uuid.with({ version: [4, 7] });
 */
export interface UuidOptions {
  /** The versions of RFC 9562 that are allowed. */
  version?: Choices<1 | 2 | 3 | 4 | 5 | 6 | 7 | 8> | undefined;
}

/** Each digit is spelt out, since V8 matches that faster than a counted repetition. */
const patternOf = (layout: string): RegExp =>
  new RegExp(`^${layout.replaceAll('x', '[\\da-fA-F]')}$`);

const UUID = /* @__PURE__ */ patternOf('xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx');
const VERSION_INDEX = 14;
const VARIANT_INDEX = 19;

function version(choices: Choices<number>): Condition {
  const versions = listOf(choices, 'UUID version', (n) => Number.isInteger(n) && n >= 1 && n <= 8);
  return {
    text: `of version ${versions.join(' or ')}`,
    // In the other variants that digit is not a version.
    test: (text) =>
      versions.includes(+text[VERSION_INDEX]) && '89abAB'.includes(text[VARIANT_INDEX]),
  };
}

/**
 * A UUID of any version, with its hyphens, in either case.
 *
 * @example
 * const id = uuid.with({ version: 4 });
 */
export const uuid: Format<UuidOptions> = /* @__PURE__ */ format<UuidOptions>(
  { name: 'uuid', test: (text) => UUID.test(text) },
  { options: { version } },
);
