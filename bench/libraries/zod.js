import * as z from 'zod';

const jitless = process.execArgv.includes('--disallow-code-generation-from-strings');
z.config({ jitless });
const compile = (type) => (jitless ? type : z.compile(type, { strict: true }));

export const kit = {
  string: z.string(),
  number: z.number(),
  boolean: z.boolean(),
  text: (min, max) => z.string().min(min).max(max),
  pattern: (pattern) => z.string().regex(pattern),
  integer: (min, max) => z.int().min(min).max(max),
  atLeast: (min) => z.number().min(min),
  literal: z.literal,
  oneOf: z.enum,
  optional: z.optional,
  array: z.array,
  object: z.strictObject,
  union: z.discriminatedUnion,
};

export function is(type) {
  const compiled = compile(type);
  return (value) => z.validate(compiled, value);
}

export function parse(type) {
  const compiled = compile(type);
  return (value) => compiled.parse(value);
}

export function safeParse(type) {
  const compiled = compile(type);
  return (value) => compiled.safeParse(value);
}

export const contract = (args, output, fn) =>
  z.function({ input: compile(z.tuple(args)), output: compile(output) }).implement(fn);
