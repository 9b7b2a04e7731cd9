import type { MessageFacts } from '../../types/issue.js';
import type { Catalogue, Language, Reason } from './language.js';
import { translate, translateType } from './names.js';

/** For each name of a bound: the demand that it makes, given its limit. */
type Wordings = Record<string, (limit: never, expected: string) => string | undefined>;

/** Makes every message from the words of a language, so that none can be missing in one of them. */
export function catalogueOf(language: Language): Catalogue {
  const { demands, reasons } = language;
  const be = (noun: string | undefined): string | undefined => noun && demands.be(noun);
  const beValid = (expected: string): string =>
    be(translate(expected, language)) ?? demands.satisfy(expected);

  /** The message that words the broken bound, or else `unbound`, or else the whole validator. */
  const message =
    (wordings: Wordings, unbound?: (expected: string) => string | undefined) =>
    (facts: MessageFacts): string => {
      const { bound, expected } = facts;
      const demand =
        bound && Object.hasOwn(wordings, bound.name)
          ? wordings[bound.name](bound.limit as never, expected)
          : unbound?.(expected);
      return language.wrongValue(facts, demand ?? beValid(expected));
    };

  const wrongType = message({}, (expected) =>
    be(translate(expected, language) ?? translateType(expected, language)),
  );
  const quoted = (demand: (text: string) => string) => (text: string) =>
    demand(JSON.stringify(text));

  return Object.freeze({
    default: message({}),
    INVALID_TYPE: wrongType,
    NOT_INTEGER: message({}, () => be(language.nouns.integer)),
    ENUM_MISMATCH: message({}),
    NO_MATCH: message({}),
    CUSTOM: message({}, demands.satisfy),
    NOT_ALLOWED: message({}, (expected) => {
      const negated = /^not\((.+)\)$/.exec(expected)?.[1];
      const noun = negated && translate(negated, language);
      return noun && demands.notBe(noun);
    }),
    STRING_TOO_SHORT: message({ minLength: demands.minCharacters }),
    STRING_TOO_LONG: message({ maxLength: demands.maxCharacters }),
    PATTERN_MISMATCH: message({
      regexp: (pattern: RegExp) => demands.regexp(String(pattern)),
      startsWith: quoted(demands.startsWith),
      endsWith: quoted(demands.endsWith),
      includes: quoted(demands.includes),
    }),
    INVALID_FORMAT: message({
      format: (_, expected) => be(translateType(expected, language)),
      formatOptions(options: object, expected) {
        const noun = translateType(expected, language);
        return noun && be(language.restricted(noun, JSON.stringify(options)));
      },
      units(units: string[], expected) {
        const noun = translateType(expected, language);
        return noun && be(language.inUnits(noun, units.join(', ')));
      },
    }),
    NUMBER_TOO_SMALL: message({ min: demands.min, above: demands.above }),
    NUMBER_TOO_LARGE: message({ max: demands.max, below: demands.below }),
    NUMBER_NOT_MULTIPLE: message({ multipleOf: demands.multipleOf }),
    ARRAY_TOO_SHORT: message({ minLength: demands.minItems }),
    ARRAY_TOO_LONG: message({ maxLength: demands.maxItems }),
    SIZE_TOO_SMALL: message({ minSize: demands.minItems }),
    SIZE_TOO_LARGE: message({ maxSize: demands.maxItems }),
    DATE_TOO_EARLY: message({
      min: (limit: Date) => demands.notBefore(limit.toISOString()),
      future: () => demands.future,
    }),
    DATE_TOO_LATE: message({
      max: (limit: Date) => demands.notAfter(limit.toISOString()),
      past: () => demands.past,
    }),
    NOT_UNIQUE: message(
      {
        unique: (key: unknown) =>
          typeof key === 'string' ? demands.uniqueBy(key) : demands.unique,
      },
      (expected) => (expected === 'a key that stays distinct' ? demands.distinctKey : undefined),
    ),
    INVALID_KEY: (facts) => language.wrongKey(facts, beValid(facts.expected)),
    UNSUPPORTED_CHANGE(facts) {
      const known = Object.hasOwn(reasons, facts.expected);
      return language.wrongChange(
        facts,
        known ? reasons[facts.expected as Reason] : facts.expected,
      );
    },
    ...language.messages,
  });
}
