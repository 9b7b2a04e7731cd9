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

export const nested = (object = z.strictObject) =>
  object({
    id: z.number(),
    name: z.string(),
    active: z.boolean(),
    address: object({ city: z.string(), zip: z.number() }),
  });
const query = () =>
  z.strictObject({
    q: z.string().trim(),
    page: z.coerce.number().int().min(1).default(1),
    size: z.coerce.number().int().min(1).max(100).default(20),
    exact: z.coerce.boolean().default(false),
  });
const signUp = () =>
  z
    .strictObject({
      email: z.string().trim().toLowerCase().pipe(z.email()),
      user: z.string().regex(/^[a-z0-9_]{3,20}$/),
      password: z.string(),
      again: z.string(),
      plan: z.enum(['free', 'pro']).default('free'),
    })
    .refine(({ password, again }) => password === again);
const standard =
  (type = compile(nested())) =>
  (input) =>
    type['~standard'].validate(input);

export const requests = {
  strip: () => parse(nested(z.object)),
  stripOnCall: () => parse(nested(z.object)),
  bareStandard: standard,
  standard,
  query: () => parse(query()),
  queryByOption: () => parse(query()),
  signUp: () => parse(signUp()),
  identifiers: () =>
    parse(z.strictObject({ id: z.uuid(), email: z.email(), site: z.url(), at: z.iso.datetime() })),
};
