import type { RepositoryError } from '../../../types/repository.js';
import { collision, connectionError, isRepositoryError, repositoryError } from '../errors.js';
import { violationError, type Violation } from '../violation.js';

export interface Statement {
  text: string;
  values?: unknown[];
  /** The same text comes again and again, so it is worth preparing. */
  recurs?: boolean;
  /** How many rows it changes in a `with` clause, which the database does not count. */
  uncountedRows?: number;
}

/** A connection, as either driver has it. */
export interface Sql {
  query<Row>(statement: Statement): Promise<Row[]>;
  /** Runs statements that have no parameters. */
  exec(script: string): Promise<void>;
}

/** What PGlite and a pool have in common. Its own errors are repository errors. */
export interface Driver {
  /** The pool or the database, which several repositories may share. */
  readonly client: object;
  /** Runs work on a connection, outside any transaction. */
  connect<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
}

/** The fields that both drivers give an error from PostgreSQL. */
export interface ServerError extends Error {
  severity: string;
  code: string;
  constraint?: string;
  detail?: string;
  table?: string;
}

const isServerError = (error: unknown): error is ServerError =>
  typeof error === 'object' && error !== null && 'severity' in error;

/** The error from PostgreSQL that is behind one of ours. */
export function serverErrorOf(error: unknown): ServerError | undefined {
  return isRepositoryError(error) && isServerError(error.cause) ? error.cause : undefined;
}

/** Whether PostgreSQL undid a transaction only because of another one. */
export const isDeadlock = (error: ServerError | undefined): boolean =>
  error?.code === '40P01' || error?.code === '40001';

function violationIn({
  code,
  constraint = '',
  table,
  detail = '',
}: ServerError): Violation | undefined {
  const place = { name: constraint, table };
  if (code === '23505') return { kind: 'duplicate', ...place };
  // The detail has the key as (column)=(value), whatever words are around it.
  if (code === '23503')
    return { kind: 'reference', ...place, target: /\)=\((.*)\)/s.exec(detail)?.[1] };
  if (code !== '54000') return undefined;
  const hint = 'An id, and the values in one index, can have about 2,700 bytes.';
  return { kind: 'size', ...place, hint };
}

/** The error for a statement that failed. */
export function statementError(cause: unknown): RepositoryError {
  if (!isServerError(cause)) {
    const { message } = cause as Error;
    // After its `query_timeout`, pg only stops waiting. The statement runs on, and may commit.
    if (message === 'Query read timeout') return connectionError(cause);
    return repositoryError('E_DATABASE', message, { cause });
  }
  if (isDeadlock(cause)) return collision(cause);
  // The severity is translated, so the codes of a server that ends a session are named too.
  const endsSession =
    /^(FATAL|PANIC)$/.test(cause.severity) || /^(57P|25P03|25P04)/.test(cause.code);
  if (endsSession) return connectionError(cause);
  const violation = violationIn(cause);
  if (violation) return violationError(violation, cause.message, cause);
  return repositoryError('E_DATABASE', cause.message, { cause });
}
