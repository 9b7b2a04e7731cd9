import * as S from 'sury';

export const kit = {
  string: S.string,
  number: S.number,
  boolean: S.boolean,
  text: (min, max) => S.maxLength(min ? S.minLength(S.string, min) : S.string, max),
  pattern: (pattern) => S.pattern(S.string, pattern),
  integer: (min, max) => S.lte(S.gte(S.int32, min), max),
  atLeast: (min) => S.gte(S.number, min),
  literal: S.schema,
  oneOf: S.union,
  optional: (type) => S.optional(type),
  array: S.array,
  object: (props) => S.strict(S.schema(props)),
  union: (_, branches) => S.union(branches),
};

export const is = (type) => S.isInput(type);
