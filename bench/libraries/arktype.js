import { type } from 'arktype';

export const kit = {
  string: 'string',
  number: 'number',
  boolean: 'boolean',
  text: (min, max) => `${min} <= string <= ${max}`,
  pattern: (pattern) => pattern,
  integer: (min, max) => `${min} <= number.integer <= ${max}`,
  atLeast: (min) => `number >= ${min}`,
  literal: (value) => `'${value}'`,
  oneOf: (values) => values.map((value) => `'${value}'`).join('|'),
  optional: (definition) => [definition, '?'],
  array: (item) => [item, '[]'],
  object: (props) => ({ '+': 'reject', ...props }),
  union: (_, branches) => type.or(...branches),
};

export function is(definition) {
  const compiled = type(definition);
  return (value) => compiled.allows(value);
}

export const once = (definition, value) => type(definition).allows(value);
