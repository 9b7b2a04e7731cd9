import type { Path } from '../../types/issue.js';
import { isObject, type Fields } from '../engine/data/values.js';
import { unwrap } from '../index.js';
import { render } from '../issues/render.js';
import { didYouMean, invalidArgument, repositoryError } from './errors.js';
import { faultOfText } from './model/values.js';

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

/** The options of a call, of which `names` are all that it has. */
export function checkOptionNames(options: unknown, names: readonly string[]): Fields {
  if (!isObject(options)) throw invalidArgument('an object of options', options);
  const name = Object.keys(options).find((key) => !names.includes(key));
  if (name === undefined) return unwrap(options);
  const message = `Invalid option ${render(name)}${didYouMean(name, names)}`;
  const hint = `The options are: ${names.join(', ')}.`;
  throw repositoryError('E_ARGUMENT', message, { path: [name], hint });
}

export function checkFunction(value: unknown, path: Path = []): (argument: unknown) => unknown {
  if (typeof value !== 'function') throw invalidArgument('a function', value, path);
  return value as (argument: unknown) => unknown;
}
