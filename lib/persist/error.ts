import type { Issue } from '../../types/issue.js';
import type { PersistError } from '../../types/persist.js';
import { own } from '../issues/stack.js';

type Code = PersistError['code'];

const made = new WeakSet<object>();

export function persistError(
  code: Code,
  message: string,
  { issues = [], cause }: { issues?: Issue[]; cause?: unknown } = {},
): PersistError {
  const error = Object.assign(new Error(message, cause === undefined ? {} : { cause }), {
    code,
    issues,
  });
  made.add(error);
  return own(error);
}

/** What was thrown, as the cause of an error with this code, unless it is such an error already. */
export function asPersistError(thrown: unknown, code: Code, message: string): PersistError {
  if (made.has(thrown as object)) return thrown as PersistError;
  return persistError(code, message, { cause: thrown });
}
