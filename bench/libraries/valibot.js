import * as v from 'valibot';
import { messagesOf } from '../shapes.js';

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

const nested = (object = v.strictObject) =>
  object({
    id: v.number(),
    name: v.string(),
    active: v.boolean(),
    address: object({ city: v.string(), zip: v.number() }),
  });
const count = (fallback, ...bounds) =>
  v.optional(v.pipe(v.string(), v.transform(Number), v.integer(), ...bounds), fallback);
const query = () =>
  v.strictObject({
    q: v.pipe(v.string(), v.trim()),
    page: count('1', v.minValue(1)),
    size: count('20', v.minValue(1), v.maxValue(100)),
    exact: v.optional(
      v.pipe(
        v.string(),
        v.transform((text) => text === 'true'),
      ),
      'false',
    ),
  });

export const requests = {
  strip: () => v.parser(nested(v.object)),
  standard:
    (type = nested()) =>
    (input) =>
      type['~standard'].validate(input),
  query: () => v.parser(query()),
  messages:
    (type = nested()) =>
    (input) =>
      messagesOf(v.safeParse(type, input)),
  standardMessages:
    (type = nested()) =>
    (input) =>
      messagesOf(type['~standard'].validate(input)),
};
