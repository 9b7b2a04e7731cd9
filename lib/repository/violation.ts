import type { RepositoryError } from '../../types/repository.js';
import { repositoryError } from './errors.js';
import type { Encoded } from './model/model.js';

/** What a store knows about a write that one of its keys or limits refused. */
export interface Violation {
  kind: 'duplicate' | 'reference' | 'size';
  /** The name of the structure, or of the primary key. */
  name: string;
  table: string | undefined;
  /** The record that was being written. */
  record?: Encoded | undefined;
  /** The id that a reference would be left without. */
  target?: string | undefined;
  hint?: string;
}

const VIOLATION = Symbol.for('holdtrue.repository.violation');

/** The error that a store throws, for `explain` to put in terms of the models. */
export function violationError(
  violation: Violation,
  message: string,
  cause?: unknown,
): RepositoryError {
  const error = repositoryError('E_DATABASE', message, { cause });
  return Object.defineProperty(error, VIOLATION, { value: violation });
}

export const violationOf = (error: unknown): Violation | undefined =>
  (error as { [VIOLATION]?: Violation } | null | undefined)?.[VIOLATION];
