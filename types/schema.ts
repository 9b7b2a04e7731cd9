import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Reader, Writer } from './guard.js';
import type { Typed } from './infer.js';
import type { DetailedIssue, Issue, SchemaError } from './issue.js';
import type { Options } from './options.js';
import type { Introspection } from './validator.js';

type Detailed = Options & { details: true };

/** What `safeParse` gives. */
export type ParseResult<T, I extends Issue = Issue> =
  | { success: true; data: T; error?: undefined }
  | { success: false; error: SchemaError<I>; data?: undefined };

/**
 * A validator with the methods that check and parse. Calling it returns the value or throws.
 *
 * @example
 * const name: Parser<string> = parser(string);
 */
export interface Parser<T = unknown, I = unknown> extends Typed<T, I>, Introspection {
  (value: unknown, options?: Options): T;
  /** Whether the value is valid. */
  is(this: void, value: unknown): value is T;
  /** Every issue of the value, with its details. */
  check(this: void, value: unknown, options: Detailed): DetailedIssue[];
  /** Every issue of the value; empty when it is valid. */
  check(this: void, value: unknown, options?: Options): Issue[];
  /** A new value, with defaults and conversions applied. Throws on invalid input. */
  parse(this: void, input: unknown, options?: Options): T;
  /** As `parse`, but gives the error, whose issues have their details. */
  safeParse(this: void, input: unknown, options: Detailed): ParseResult<T, DetailedIssue>;
  /** As `parse`, but gives the error and does not throw it. */
  safeParse(this: void, input: unknown, options?: Options): ParseResult<T>;
  /** As `parse`, and awaits asynchronous rules and conversions. */
  parseAsync(this: void, input: unknown, options?: Options): Promise<T>;
  /** As `safeParse` with details, and awaits asynchronous rules and conversions. */
  safeParseAsync(
    this: void,
    input: unknown,
    options: Detailed,
  ): Promise<ParseResult<T, DetailedIssue>>;
  /** As `safeParse`, and awaits asynchronous rules and conversions. */
  safeParseAsync(this: void, input: unknown, options?: Options): Promise<ParseResult<T>>;
  readonly '~standard': StandardSchemaV1.Props<I, T>;
}

/**
 * A parser that also makes guards. Calling it returns the value or throws.
 *
 * @example
 * const name: Schema<string> = schema(string);
 */
export interface Schema<T = unknown, I = unknown> extends Parser<T, I> {
  /** A deeply read-only view of valid data. */
  read(this: void, data: unknown, options?: Options): Reader<T>;
  /**
   * A writer of complete data, made from a parsed copy of `initial`.
   *
   * @example
   * const state = settings.create({ theme: 'light', recent: [] });
   */
  create(this: void, initial: I | Reader<I>, options?: Options): Writer<T>;
  /** A view of empty, partial or complete data that validates every change. */
  write(this: void, data?: unknown, options?: Options): Writer<T>;
  /** Checks that the data of a guard is complete and valid, and returns it. */
  verify(this: void, guard: unknown, options?: Options): T;
}
