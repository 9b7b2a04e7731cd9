import type { Issue, Path } from '../../types/issue.js';
import type { RepositoryError, RepositoryErrorCode } from '../../types/repository.js';
import { render } from '../issues/render.js';
import { withHint } from '../issues/stack.js';
import { suggest } from '../issues/suggest.js';

const MARK = Symbol.for('holdtrue.repository.error');

export interface Details {
  model?: string | undefined;
  id?: string | undefined;
  path?: Path;
  issues?: Issue[];
  hint?: string | undefined;
  cause?: unknown;
}

export function repositoryError(
  code: RepositoryErrorCode,
  message: string,
  { model, id, path = [], issues, hint, cause }: Details = {},
): RepositoryError {
  const error: RepositoryError = Object.assign(
    new Error(message, cause === undefined ? undefined : { cause }),
    { code, path, issues: issues ?? [{ code: code.slice(2), path, message, expected: '' }] },
  );
  if (model !== undefined) error.model = model;
  if (id !== undefined) error.id = id;
  Object.defineProperty(error, MARK, { value: true });
  return hint ? withHint(error, hint) : error;
}

/**
 * Whether a repository threw this. For a record that fails its validator, see `isSchemaError`.
 *
 * @example
 * if (isRepositoryError(error) && error.code === 'E_DUPLICATE') reply(409, error.path);
 */
export function isRepositoryError(error: unknown): error is RepositoryError {
  return typeof error === 'object' && error !== null && MARK in error;
}

/** What messages call a record: `post "p1"`. */
export const recordName = (model: string, id: string): string => `${model} ${render(id)}`;

export function notFound(model: string, id: string): RepositoryError {
  const message = `There is no ${recordName(model, id)}`;
  return repositoryError('E_NOT_FOUND', message, { model, id, path: ['id'] });
}

/** A record in the wrong place may hold secrets, so no members are shown. */
function describe(value: unknown): string {
  if (typeof value !== 'object' || value === null || !Object.keys(value).length)
    return render(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}

export function invalidArgument(
  expected: string,
  value: unknown,
  path: Path = [],
): RepositoryError {
  return repositoryError('E_ARGUMENT', `Expected ${expected} but got ${describe(value)}`, { path });
}

export function connectionError(cause: unknown): RepositoryError {
  // The error for a host with several addresses has a code, but no message.
  const { message, code } = cause as NodeJS.ErrnoException;
  const text = `The connection to the database failed: ${message || code}`;
  return repositoryError('E_CONNECTION', text, { cause });
}

export function collision(cause?: unknown): RepositoryError {
  const hint = 'Nothing of it was stored. Run it again.';
  return repositoryError('E_CONFLICT', 'The transaction collided with another', { cause, hint });
}

export function patternTooLarge(cause: unknown): RepositoryError {
  const message = 'Invalid filter: a pattern is more than the database can compile';
  return repositoryError('E_ARGUMENT', message, { cause });
}

/** The end of a message about a name that may be misspelt. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const suggestion = suggest(name, candidates);
  return suggestion === undefined ? '' : `. Did you mean ${render(suggestion)}?`;
}
