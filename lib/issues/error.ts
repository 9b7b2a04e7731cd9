import type { Issue, SchemaError } from '../../types/issue.js';
import { toIssue, type Fault } from './fault.js';
import { render } from './render.js';
import type { Settings } from './settings.js';
import { own, withHint, withoutStack } from './stack.js';

const MARK = Symbol.for('holdtrue.error');

/**
 * The error for some issues. The first gives its message and its class. With `willBeClaimed`, the
 * caller passes it to `atCaller`, which gives it its stack.
 */
export function toError(issues: Issue[], settings: Settings, willBeClaimed = false): SchemaError {
  const [{ code, message, hint }]: (Issue & { hint?: string })[] = issues;
  const Class =
    code === 'ADDITIONAL_PROPERTY' ? ReferenceError : code === 'READ_ONLY' ? Error : TypeError;
  const bare = willBeClaimed ? withoutStack(Class, message) : new Class(message);
  const error = Object.assign(bare, { code: settings.error_code, issues });
  if (hint) withHint(error, hint);
  return own(Object.defineProperty(error, MARK, { value: true }));
}

export function errorFor(fault: Fault, settings: Settings): SchemaError {
  return toError([toIssue(fault, settings)], settings);
}

/** Throws the error for one fault. */
export function fail(fault: Fault, settings: Settings): never {
  throw errorFor(fault, settings);
}

/** Throws unless a part of a definition is in order. Such an error is a bug, so it has no code. */
export function demand(condition: unknown, what: string, value: unknown): asserts condition {
  if (!condition) throw own(new TypeError(`Invalid ${what} ${render(value)}`));
}

/** Throws unless some options are an object with no other keys than these. A misspelt one would do nothing. */
export function demandOptions(options: unknown, ...names: string[]): void {
  demand(typeof options === 'object' && options && !Array.isArray(options), 'options', options);
  for (const name of Object.keys(options)) demand(names.includes(name), 'option', name);
}

export function demandMessage(message: unknown, what = 'message'): void {
  demand(message === undefined || /^(string|function)$/.test(typeof message), what, message);
}

/**
 * Whether this is a validation error, from any copy of the package and with any `error_code`.
 *
 * @example
 * try { person(input); } catch (error) { if (isSchemaError(error)) report(error.issues); }
 */
export function isSchemaError(error: unknown): error is SchemaError {
  return typeof error === 'object' && error !== null && MARK in error;
}

/** For an error that is not the fault of the caller at hand, or has no caller: it is reported, not thrown. */
export function reportError(error: unknown): void {
  const { reportError: report = console.error } = globalThis as {
    reportError?: (error: unknown) => void;
  };
  report(error);
}
