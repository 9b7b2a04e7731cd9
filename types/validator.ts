import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { AnyKey, Picked, Typed } from './infer.js';
import type { Path } from './issue.js';
import type { Options } from './options.js';

/** What validators and schemas tell about themselves. */
export interface Introspection {
  /** `'Object'`, `'Array'`, `'Map'`, `'literal'`, `'string'`, `'integer'` and so on. */
  readonly type?: string;
  readonly properties?: { readonly [key: string]: Validator };
  readonly items?: Validator;
  readonly keys?: Validator;
  readonly values?: Validator | readonly unknown[];
  readonly validators?: readonly Validator[];
  /** Whether an object may lack the key that this describes. */
  readonly optional?: boolean;
  toString(): string;
}

/**
 * A predicate and type guard that can also explain itself. `I` is what `parse` takes for it.
 *
 * @example
 * interface Tree { children: Tree[] }
 * const tree: Validator<Tree> = object({ children: array(lazy(() => tree)) });
 */
export interface Validator<T = unknown, I = unknown> extends Typed<T, I>, Introspection {
  (value: unknown): value is T;
  /** Returns the value, or throws an error whose paths start with `path`. */
  verify(value: unknown, options?: Options, path?: string | Readonly<Path>): T;
  readonly '~standard': StandardSchemaV1.Props<I, T>;
}

export interface OptionalValidator<T, I = T> extends Validator<T, I> {
  readonly optional: true;
}

/** A validator for which `parse` needs no input. */
export interface FillingValidator<T, I> extends Validator<T, I> {
  readonly '~fills': 'input';
}

/** A key of this validator may be absent, but is never `undefined`. */
export interface ExactOptionalValidator<T, I = T> extends Validator<T, I> {
  readonly '~absent': true;
}

/** What a wrapper such as `meta` keeps of the validator within: that its key may be absent. */
export type Absence<S> = S extends { '~absent': true } ? { readonly '~absent': true } : unknown;

/** Your own text for an issue, or a function of the value. One that gives nothing leaves the usual text. */
export type Message<T = unknown> = string | { word(value: T): string | undefined }['word'];

/** How a bound or a format words its issue. */
export type Wording<T> = Message<T> | { message?: Message<T> | undefined };

/** A bound that is a property takes its message through `with`. */
export interface Wordable<T, Self> {
  with(message: Wording<T>): Self;
}

/** Inclusive bounds on a value of the type `T`. Each gives a new validator. */
export interface Bounds<Limit, Self, T = Limit> {
  min(limit: Limit, message?: Wording<T>): Self;
  max(limit: Limit, message?: Wording<T>): Self;
  range(min: Limit, max: Limit, message?: Wording<T>): Self;
}

export interface NumericBounds<N, Self> extends Bounds<N, Self> {
  above(limit: N, message?: Wording<N>): Self;
  below(limit: N, message?: Wording<N>): Self;
  /** Exact for decimals: 4.35 is a multiple of 0.01. */
  multipleOf(step: N, message?: Wording<N>): Self;
}

export interface NumberValidator
  extends Validator<number, number>, NumericBounds<number, NumberValidator> {}

export interface IntegerValidator
  extends Validator<number, number>, NumericBounds<number, IntegerValidator> {
  /** Only integers that a number holds exactly. */
  readonly safe: IntegerValidator & Wordable<number, IntegerValidator>;
}

export interface BigintValidator
  extends Validator<bigint, bigint>, NumericBounds<bigint, BigintValidator> {}

export interface StringValidator extends Validator<string, string> {
  /** Bounds on the length in UTF-16 units. */
  readonly length: Bounds<number, StringValidator, string>;
  regexp(pattern: RegExp, message?: Wording<string>): StringValidator;
  startsWith(text: string, message?: Wording<string>): StringValidator;
  endsWith(text: string, message?: Wording<string>): StringValidator;
  includes(text: string, message?: Wording<string>): StringValidator;
}

export interface DateValidator extends Validator<Date, Date>, Bounds<Date, DateValidator> {
  /** Before the moment of the check. */
  readonly past: DateValidator & Wordable<Date, DateValidator>;
  /** After the moment of the check. */
  readonly future: DateValidator & Wordable<Date, DateValidator>;
}

export interface LiteralValidator<T> extends Validator<T, T> {
  readonly values: readonly T[];
}

export interface ObjectValidator<T, I = T> extends Validator<T, I> {
  readonly properties: { readonly [K in keyof T]-?: Validator<T[K], unknown> };
}

export interface ArrayValidator<T, I = T> extends Validator<T[], I[]> {
  readonly items: Validator<T, I>;
  readonly length: Bounds<number, ArrayValidator<T, I>, T[]>;
  /** No two items are deeply equal, or have an equal `key`. */
  unique<K extends keyof NonNullable<T>>(
    key?: K | ((item: T) => unknown),
    message?: Wording<T[]>,
  ): ArrayValidator<T, I>;
  unique(options: { message: Message<T[]> }): ArrayValidator<T, I>;
}

export interface SizedValidator<T, I = T> extends Validator<T, I> {
  readonly size: Bounds<number, SizedValidator<T, I>, T>;
}

/** What `meta` attaches to a validator. */
export interface Notes {
  description?: string;
  /** Stands for the path in messages. */
  label?: string;
  /** Replaces the message about this value. */
  message?: Message;
  /** Replaces the message about its key being absent. */
  missing?: Message<undefined>;
  /** The environment variable that sets this value in `loadConfig`. Of several, the first that is set wins. */
  env?: string | readonly string[];
  /** Whether `loadConfig` reads this value from the file that `<variable>_FILE` names, as for a secret. */
  envFile?: boolean;
}

/** How `refine` reports a value that fails its test. */
export interface RuleOptions<T = never> {
  message?: Message<T>;
  code?: string;
  /** Where the issue goes, from the refined value. */
  path?: string | Readonly<Path>;
}

/** The keys of an object that a rule reads. It is asked as soon as these are valid, and gets no others. */
export interface Uses<K> {
  uses?: readonly K[];
}

/**
 * The keys that `uses` or `pick` may name. TypeScript first checks them without an inline `object(…)`,
 * when `T` is still unknown, and any key has to pass then.
 */
export type UsableKey<T> = unknown extends T ? string : AnyKey<T>;

/** The part of a value that a rule with `uses` gets. */
export type Used<T, K> = [K] extends [never] ? T : T extends object ? Picked<T, K> : T;

/** One issue that a rule of `refineWith` reports. */
export interface Finding<T = never> extends RuleOptions<T> {
  message: Message<T>;
}

/**
 * What a rule of `refineWith` works with.
 *
 * @example
 * refineWith(string, (name, { report, context }: RuleTools<{ taken: Set<string> }>) => {
 *   if (context.taken.has(name)) report('That name is taken');
 * });
 */
export interface RuleTools<Context = unknown, T = never> {
  report: (issue: string | Finding<T>) => void;
  /** The option `context` of the call or the guard. */
  context: Context;
}

/** What `walk` tells about one place in the data. */
export interface Visit {
  /** `'*'` stands for any index or key. */
  path: Path;
  /** Such as `{ min: 1, max: 9 }` or `{ minLength: 2, regexp: /^a/ }`. */
  bounds: Record<string, unknown>;
  notes: Notes & {
    brand?: string;
    secret?: true;
    default?: unknown;
    defaultOn?: readonly unknown[];
    stripped?: true;
  };
  optional: boolean;
}
