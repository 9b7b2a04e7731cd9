// Zod without `z.compile`, which on invalid input runs the compiled code first and this after it.
export { kit } from './zod.js';

export const safeParse = (type) => (value) => type.safeParse(value);
