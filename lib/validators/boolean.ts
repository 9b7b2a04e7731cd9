import type { Validator } from '../../types/validator.js';
import { scalarNode } from '../engine/bounds/scalar.js';
import { define } from '../engine/define.js';
import type { Words } from '../engine/node.js';

/** Reads text as a boolean, in any letter case. */
export function booleanFromText(
  text: string,
  { truthy = ['true', '1', 'yes', 'on'], falsy = ['false', '0', 'no', 'off'] }: Words,
): unknown {
  const lower = text.toLowerCase();
  const matches = (word: string): boolean => word.toLowerCase() === lower;
  return truthy.some(matches) || (falsy.some(matches) ? false : text);
}

export const booleanFromNumber = (number: number): unknown =>
  number === 0 || number === 1 ? number === 1 : number;

/**
 * `true` or `false`.
 *
 * @example
 * boolean(0); // false
 */
export const boolean: Validator<boolean, boolean> = define(
  scalarNode({
    type: 'boolean',
    is: (value) => typeof value === 'boolean',
    source: (v) => `${v}===true||${v}===false`,
    fromText: booleanFromText,
    fromNumber: booleanFromNumber,
  }),
);
