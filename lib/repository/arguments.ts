import type { Path } from '../../types/issue.js';
import { invalidArgument } from './errors.js';
import { faultOfText } from './storage/encoding.js';

/** A driver would turn a lone surrogate into U+FFFD, and so into another record's id. */
export function checkId(id: unknown, path: Path = ['id']): string {
  if (typeof id !== 'string' || faultOfText(id)) throw invalidArgument('an id', id, path);
  return id;
}

export function checkActor(id: unknown): string {
  if (id === '') throw invalidArgument('an id', id);
  return checkId(id, []);
}

/** One id or a list of them, as a list without repeats. */
export function checkIds(ids: unknown): string[] {
  if (!Array.isArray(ids)) return [checkId(ids)];
  return [...new Set(Array.from(ids, (id, index) => checkId(id, [index])))];
}

export function checkFunction(value: unknown, path: Path = []): (argument: unknown) => unknown {
  if (typeof value !== 'function') throw invalidArgument('a function', value, path);
  return value as (argument: unknown) => unknown;
}
