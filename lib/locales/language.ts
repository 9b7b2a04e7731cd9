import type { IssueCode, MessageFacts, MessageForm } from '../../types/issue.js';

/**
 * A locale that has every message.
 *
 * @example
 * const locale: Catalogue = { ...ru, MISSING_REQUIRED: ({ path }) => `Заполните поле «${path}»` };
 */
export type Catalogue = {
  readonly [Id in IssueCode | MessageForm]: (facts: MessageFacts) => string;
};

/** The names of validators that a language translates. */
export type Noun =
  | 'string'
  | 'number'
  | 'integer'
  | 'bigint'
  | 'boolean'
  | 'symbol'
  | 'function'
  | 'date'
  | 'object'
  | 'array'
  | 'defined'
  | 'JSON text'
  | 'email'
  | 'url'
  | 'uuid'
  | 'hostname'
  | 'ip'
  | 'ipv4'
  | 'ipv6'
  | 'dataUrl'
  | 'ascii'
  | 'isoDate'
  | 'isoTime'
  | 'isoDateTime'
  | 'isoTime without an offset'
  | 'isoDateTime without an offset'
  | 'isoDuration'
  | 'duration'
  | 'byteSize'
  | 'e164'
  | 'creditCard';

/** What a guard says that it expected in place of a change that it does not support. */
export type Reason =
  | 'a plain value, not an accessor'
  | 'data that is not frozen'
  | 'a transaction that is not async'
  | 'a valid array length'
  | 'an ordinary property, with no change of prototype or attributes';

/** The messages that each language writes as a whole. The others are put together from demands. */
export type Standalone =
  | 'MISSING_REQUIRED'
  | 'ADDITIONAL_PROPERTY'
  | 'READ_ONLY'
  | 'NESTED_WRITE'
  | 'LISTENER_LOOP'
  | 'INVALID_PATCH'
  | 'ASYNC_RULE'
  | 'TOO_DEEP'
  | 'deleteRequired'
  | 'deleteReadOnly'
  | 'arrayIndex'
  | 'integerKey'
  | 'brokenRule';

type Phrase<Part = string> = (part: Part) => string;

/** What a value must be or do: the part of a sentence that follows its subject. */
export interface Demands {
  be: Phrase;
  notBe: Phrase;
  /** For a validator that has no translation, or a rule of the user's. */
  satisfy: Phrase;
  min: Phrase;
  max: Phrase;
  above: Phrase;
  below: Phrase;
  multipleOf: Phrase;
  minCharacters: Phrase<number>;
  maxCharacters: Phrase<number>;
  minItems: Phrase<number>;
  maxItems: Phrase<number>;
  regexp: Phrase;
  startsWith: Phrase;
  endsWith: Phrase;
  includes: Phrase;
  notBefore: Phrase;
  notAfter: Phrase;
  uniqueBy: Phrase;
  unique: string;
  distinctKey: string;
  past: string;
  future: string;
}

/** The words and the grammar that a catalogue is made from. */
export interface Language {
  /** Each in the form that `demands.be` needs. */
  nouns: Record<Noun, string>;
  encoded: Phrase;
  subnet: Phrase;
  instance: Phrase;
  /** A noun with the options of its format. */
  restricted: (noun: string, options: string) => string;
  /** A noun with the units that it may be written in. */
  inUnits: (noun: string, units: string) => string;
  or: string;
  and: string;
  length: string;
  demands: Demands;
  reasons: Record<Reason, string>;

  wrongValue: (facts: MessageFacts, demand: string) => string;
  wrongKey: (facts: MessageFacts, demand: string) => string;
  wrongChange: (facts: MessageFacts, reason: string) => string;
  messages: Pick<Catalogue, Standalone>;
}
