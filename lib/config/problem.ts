import type { Path } from '../../types/issue.js';
import { renderPath } from '../issues/render.js';
import type { Origin } from './entry.js';

/** Something wrong with a file, a variable or a flag that no validator reports. It never quotes a value. */
export interface Problem {
  code:
    | 'FILE_NOT_FOUND'
    | 'FILE_UNREADABLE'
    | 'FILE_TOO_LARGE'
    | 'FILE_EMPTY'
    | 'UNKNOWN_FORMAT'
    | 'INVALID_ENCODING'
    | 'INVALID_SYNTAX'
    | 'INVALID_TYPE'
    | 'DUPLICATE_KEY'
    | 'TOO_DEEP'
    | 'TOO_MANY_ALIASES'
    | 'AMBIGUOUS_VALUE'
    | 'UNKNOWN_VARIABLE'
    | 'UNKNOWN_FLAG'
    | 'UNKNOWN_ENTRY'
    | 'VARIABLE_CONFLICT'
    | 'UNSET_VARIABLE'
    | 'VARIABLE_LOOP';
  message: string;
  expected: string;
  origin: Origin;
  path?: Path;
  suggestion?: string;
  /** The value at its path is unknown, so what validators say about it is of no use. */
  obscures?: boolean;
}

/** Thrown to give up on a text. It has no `cause`, since parsers quote the line that they refuse. */
export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function refuse(
  code: Problem['code'],
  origin: Origin,
  message: string,
  expected: string,
): never {
  throw new Refusal({ code, origin, message, expected });
}

/** The problem of a refusal. Anything else that was caught is thrown on. */
export function problemOf(thrown: unknown): Problem {
  if (thrown instanceof Refusal) return thrown.problem;
  throw thrown;
}

export const ambiguousValue = (path: Path, ambiguity: string, origin: Origin): Problem => ({
  code: 'AMBIGUOUS_VALUE',
  message: `Ambiguous value for "${renderPath(path)}": ${ambiguity}`,
  expected: 'a value with one reading',
  origin,
  path,
  obscures: true,
});

export const invalidSyntax = (format: string, reason: string, origin: Origin): Problem => ({
  code: 'INVALID_SYNTAX',
  message: `Invalid ${format}: ${reason}`,
  expected: format,
  origin,
});

export const duplicateKey = (path: Path, origin: Origin, first: Origin): Problem => ({
  code: 'DUPLICATE_KEY',
  message: `Duplicate key "${renderPath(path)}"${origin.variable || origin.flag ? '' : `, first set on line ${first.line}`}`,
  expected: 'each key once',
  origin,
  path,
});

export const tooDeep = (depth: number, origin: Origin): Problem => ({
  code: 'TOO_DEEP',
  message: `Data is nested too deeply: the limit is ${depth} levels`,
  expected: `depth <= ${depth}`,
  origin,
});
