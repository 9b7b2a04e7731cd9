// Zod without `z.compile`, which on invalid input runs the compiled code first and this after it.
import * as z from 'zod';
import { messagesOf } from '../shapes.js';
import { nested } from './zod.js';

export { kit } from './zod.js';

export const safeParse = (type) => (value) => type.safeParse(value);

const small = () =>
  z.strictObject({
    id: z.int(),
    name: z.string(),
    value: z.string().transform((text) => text.length),
  });

export const requests = {
  messages:
    (type = nested()) =>
    (input) =>
      messagesOf(type.safeParse(input).error),
  standardMessages:
    (type = nested()) =>
    (input) =>
      messagesOf(type['~standard'].validate(input)),
  transform:
    (type = small()) =>
    (input) =>
      type.parse(input),
};
