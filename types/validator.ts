import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Typed } from './infer.js';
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

/** Inclusive bounds. Each gives a new validator. */
export interface Bounds<Limit, Self> {
  min(limit: Limit): Self;
  max(limit: Limit): Self;
  range(min: Limit, max: Limit): Self;
}

export interface NumericBounds<N, Self> extends Bounds<N, Self> {
  above(limit: N): Self;
  below(limit: N): Self;
  /** Exact for decimals: 4.35 is a multiple of 0.01. */
  multipleOf(step: N): Self;
}

export interface NumberValidator
  extends Validator<number, number>, NumericBounds<number, NumberValidator> {}

export interface IntegerValidator
  extends Validator<number, number>, NumericBounds<number, IntegerValidator> {
  /** Only integers that a number holds exactly. */
  readonly safe: IntegerValidator;
}

export interface BigintValidator
  extends Validator<bigint, bigint>, NumericBounds<bigint, BigintValidator> {}

export interface StringValidator extends Validator<string, string> {
  /** Bounds on the length in UTF-16 units. */
  readonly length: Bounds<number, StringValidator>;
  regexp(pattern: RegExp): StringValidator;
  startsWith(text: string): StringValidator;
  endsWith(text: string): StringValidator;
  includes(text: string): StringValidator;
}

export interface DateValidator extends Validator<Date, Date>, Bounds<Date, DateValidator> {
  /** Before the moment of the check. */
  readonly past: DateValidator;
  /** After the moment of the check. */
  readonly future: DateValidator;
}

export interface LiteralValidator<T> extends Validator<T, T> {
  readonly values: readonly T[];
}

export interface ObjectValidator<T, I = T> extends Validator<T, I> {
  readonly properties: { readonly [K in keyof T]-?: Validator<T[K], unknown> };
}

export interface ArrayValidator<T, I = T> extends Validator<T[], I[]> {
  readonly items: Validator<T, I>;
  readonly length: Bounds<number, ArrayValidator<T, I>>;
  /** No two items are deeply equal, or have an equal `key`. */
  unique<K extends keyof NonNullable<T>>(key?: K | ((item: T) => unknown)): ArrayValidator<T, I>;
}

export interface SizedValidator<T, I = T> extends Validator<T, I> {
  readonly size: Bounds<number, SizedValidator<T, I>>;
}

/** What `meta` attaches to a validator. */
export interface Notes {
  description?: string;
  /** Stands for the path in messages. */
  label?: string;
  /** Replaces the message about this value. */
  message?: string;
  /** The environment variable that sets this value in `loadConfig`. */
  env?: string;
  /** Whether `loadConfig` reads this value from the file that `<variable>_FILE` names, as for a secret. */
  envFile?: boolean;
}

/** How `refine` reports a value that fails its test. */
export interface RuleOptions {
  message?: string;
  code?: string;
  /** Where the issue goes, from the refined value. */
  path?: string | Readonly<Path>;
}

/** What `walk` tells about one place in the data. */
export interface Visit {
  /** `'*'` stands for any index or key. */
  path: Path;
  /** Such as `{ min: 1, max: 9 }` or `{ minLength: 2, regexp: /^a/ }`. */
  bounds: Record<string, unknown>;
  notes: Notes & { brand?: string; secret?: true; default?: unknown };
  optional: boolean;
}
