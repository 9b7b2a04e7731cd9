import * as v from 'valibot';

export const kit = {
  string: v.string(),
  number: v.number(),
  boolean: v.boolean(),
  text: (min, max) => v.pipe(v.string(), v.minLength(min), v.maxLength(max)),
  pattern: (pattern) => v.pipe(v.string(), v.regex(pattern)),
  integer: (min, max) => v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max)),
  atLeast: (min) => v.pipe(v.number(), v.minValue(min)),
  literal: v.literal,
  oneOf: v.picklist,
  optional: v.optional,
  array: v.array,
  object: v.strictObject,
  union: v.variant,
};

export const is = (type) => (value) => v.is(type, value);
export const once = v.is;
