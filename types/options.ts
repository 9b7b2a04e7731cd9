import type { Locale } from './issue.js';

/**
 * Options of a call, of a schema, or of the process through `configure`. The nearest wins.
 *
 * @example
 * schema(string, { error_code: 'E_INPUT', redact: true });
 */
export interface Options {
  /** The `code` of every error, in place of `E_SCHEMA`. */
  error_code?: string | undefined;
  /** Guards and contracts: run defaults and conversions on what comes in. */
  parse?: boolean | undefined;
  /** Guards: work on a private copy, copy what is assigned, and hand out copies. */
  copy?: boolean | undefined;
  /** Guards: undeclared keys that read as `undefined` and do not throw. `true` stands for all. */
  probes?: boolean | readonly string[] | undefined;
  /** Parsing: read text as the number, boolean, date or literal that is wanted, everywhere. */
  coerce?: boolean | undefined;
  /** Parsing: drop undeclared keys. */
  strip?: boolean | undefined;
  /** Report each bound that a value breaks, and not only the first. */
  everyBound?: boolean | undefined;
  /** Give each issue `details`: the value, the label and the bound that failed. */
  details?: boolean | undefined;
  /** Any value for the rules of `refineWith`. */
  context?: unknown;
  /** The catalogue of messages. */
  locale?: Locale | undefined;
  /** Keep all values out of messages. */
  redact?: boolean | undefined;
  /** How deep data may nest (512), and how many issues are collected (100). */
  limits?: { depth?: number | undefined; issues?: number | undefined } | undefined;
}

/** What `configure` takes. */
export interface GlobalOptions extends Options {
  /** `false` prevents any attempt to generate code. */
  compile?: boolean | undefined;
}

/** `Options`, under its name in `@studio/schema`. */
export type SchemaOptions = Options;
