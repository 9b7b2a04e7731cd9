import type { LiteralValidator } from '../../types/validator.js';
import { isObject } from '../engine/data/values.js';
import { define } from '../engine/define.js';
import { demand } from '../issues/error.js';
import { literalNode } from './literal.js';

type Enum = Readonly<Record<string, string | number>>;

/** For a numeric member `A = 1`, TypeScript also writes the key `1` with the value `'A'`. */
function isReverseName(members: Enum, key: string): boolean {
  const name = members[key];
  return (
    typeof name === 'string' && typeof members[name] === 'number' && String(members[name]) === key
  );
}

/**
 * One of the values of a TypeScript enum, or of an object of constants.
 *
 * @example
 * enum Level { Low, High }
 * const level = enumOf(Level);
 */
export function enumOf<const E extends Enum>(members: E): LiteralValidator<E[keyof E]> {
  demand(isObject(members), 'enum', members);
  const names = Object.keys(members).filter((key) => !isReverseName(members, key));
  const values = [...new Set(names.map((name) => members[name]))];
  const isMember = (value: unknown): boolean =>
    typeof value === 'string' || typeof value === 'number';
  demand(values.length && values.every(isMember), 'enum', members);
  return define(literalNode(values));
}
