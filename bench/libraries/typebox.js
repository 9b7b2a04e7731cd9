import Type from 'typebox';
import Schema from 'typebox/schema';

export const kit = {
  string: Type.String(),
  number: Type.Number(),
  boolean: Type.Boolean(),
  text: (minLength, maxLength) => Type.String({ minLength, maxLength }),
  pattern: ({ source }) => Type.String({ pattern: source }),
  integer: (minimum, maximum) => Type.Integer({ minimum, maximum }),
  atLeast: (minimum) => Type.Number({ minimum }),
  literal: Type.Literal,
  oneOf: Type.Enum,
  optional: Type.Optional,
  array: Type.Array,
  object: (props) => Type.Object(props, { additionalProperties: false }),
  union: (_, branches) => Type.Union(branches),
};

export function is(type) {
  const compiled = Schema.Compile(type);
  return (value) => compiled.Check(value);
}

export const once = (type, value) => Schema.Check(type, value);
