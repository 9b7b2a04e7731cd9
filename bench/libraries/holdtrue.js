import * as h from 'holdtrue';

export const kit = {
  string: h.string,
  number: h.number,
  boolean: h.boolean,
  text: (min, max) => h.string.length.range(min, max),
  pattern: (pattern) => h.string.regexp(pattern),
  integer: (min, max) => h.integer.range(min, max),
  atLeast: (min) => h.number.min(min),
  literal: h.literal,
  oneOf: (values) => h.literal(...values),
  optional: h.opt,
  array: h.array,
  object: h.object,
  union: (_, branches) => h.one(...branches),
};

export const is = (type) => h.schema(type).is;
export const once = (type, value) => h.schema(type).is(value);
export const parse = (type) => h.schema(type).parse;
export const safeParse = (type) => h.schema(type).safeParse;
export const contract = (args, returns, fn) => h.contract({ args, returns }, fn);

const config = h.schema({
  name: h.string,
  db: { host: h.string, pool: { min: h.integer.min(0), max: h.integer.min(0) } },
});
export const tableSchema = h.schema({ rows: h.array({ id: h.integer, done: h.boolean }) });

export const readConfig = config.read;
export const writeConfig = config.write;
export const readTable = tableSchema.read;
export const writeTable = tableSchema.write;
export const { watch } = h;
