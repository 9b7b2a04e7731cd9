// Puts the errors of the driver in the repository's terms.
import type { MongoError } from 'mongodb';
import type { RepositoryError } from '../../../types/repository.js';
import { collision, connectionError, isRepositoryError } from '../errors.js';
import { patternTooLarge, repositoryError } from '../errors.js';
import type { Encoded } from '../model/model.js';
import { primaryKeyName } from '../model/names.js';
import { violationError } from '../violation.js';

export const CODES = {
  unauthorized: 13,
  overflow: 15,
  authenticationFailed: 18,
  indexNotFound: 27,
  namespaceExists: 48,
  maxTimeExpired: 50,
  indexExistsByOtherName: 85,
  noSuchTransaction: 251,
  transactionExpired: 290,
  tooLargeForCache: 388,
  duplicateKey: 11000,
  invalidPattern: 51091,
};

const CONNECTION_FAULT =
  /^(Mongo)?(Network|ServerSelection|Pool|TopologyClosed|NotConnected|ClientClosed|ServerClosed|OperationTimeout|WaitQueue|WriteConcern)/;

/** The server is starting or shutting down, or is no longer the primary. */
const UNAVAILABLE: unknown[] = [91, 134, 189, 10107, 11600, 11602, 13435, 13436];

/** The error of the driver that is behind one of ours, or that a user's own call threw. */
const driverErrorOf = (error: unknown): Partial<MongoError> | undefined =>
  (isRepositoryError(error) ? error.cause : error) ?? undefined;

export const codeOf = (error: unknown): unknown => driverErrorOf(error)?.code;

export const hasLabel = (error: unknown, label: string): boolean =>
  driverErrorOf(error)?.hasErrorLabel?.(label) === true;

/** Gives a handler that lets the errors with one code pass. */
export const ignoring =
  (code: number) =>
  (error: unknown): void => {
    if (codeOf(error) !== code) throw error;
  };

/** It has no `cause`, whose message shows the values, and they may be secret. */
export function duplicateKey(model: string, index: string, record?: Encoded): RepositoryError {
  const name = index === '_id_' ? primaryKeyName(model) : index;
  return violationError({ kind: 'duplicate', name, table: model, record }, 'Duplicate key');
}

export function limitError(problem: string, cause: unknown): RepositoryError {
  return repositoryError('E_LIMIT', `The transaction ${problem}`, {
    cause,
    hint: 'Nothing of it was stored. Do the work in several smaller calls.',
  });
}

/** `records` are those that were being written to the model, in the order in which they were sent. */
export function translate(
  cause: unknown,
  model = '',
  records: readonly Encoded[] = [],
): RepositoryError {
  if (isRepositoryError(cause)) return cause;
  // A bulk write wraps whatever went wrong, also with the network.
  const { errorResponse } = cause as { errorResponse?: unknown };
  if (errorResponse instanceof Error) return translate(errorResponse, model, records);
  const { name, code, message } = cause as MongoError;
  if (code === CODES.duplicateKey) {
    const position = (cause as { writeErrors?: { index: number }[] }).writeErrors?.[0]?.index;
    const index = / index: (.*?) (dup key|collation):/s.exec(message)?.[1] ?? '';
    return duplicateKey(model, index, records[position ?? 0]);
  }
  if (code === CODES.invalidPattern) return patternTooLarge(cause);
  if (code === CODES.tooLargeForCache)
    return limitError("is too large for the server's cache", cause);
  if (code === CODES.overflow) {
    return repositoryError('E_UNSTORABLE', 'Cannot store a value that is so deep', {
      model,
      cause,
    });
  }
  // After these a write may or may not be stored.
  const isUnsure =
    ['UnknownTransactionCommitResult', 'RetryableWriteError'].some((each) =>
      hasLabel(cause, each),
    ) || CONNECTION_FAULT.test(name);
  if (isUnsure || code === CODES.authenticationFailed) return connectionError(cause);
  if (hasLabel(cause, 'TransientTransactionError')) return collision(cause);
  if (UNAVAILABLE.includes(code)) return connectionError(cause);
  return repositoryError('E_DATABASE', message, { cause });
}
