import * as h from 'holdtrue';
import { fromJSONSchema, toJSONSchema } from 'holdtrue/json-schema';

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
export const { reconcile, watch } = h;

const card = {
  id: h.integer,
  text: h.string,
  done: h.boolean,
  tags: h.array(h.string),
  owner: { name: h.string, score: h.integer.min(0) },
};
const boardOf = (cards) => h.object({ title: h.string, cards });
const plainBoard = boardOf(h.array(card));
const taggedBoard = boardOf(
  h.array(
    h.one(
      { ...card, done: h.literal(false) },
      { ...card, done: h.literal(true), doneBy: h.string },
    ),
  ),
);
const boards = {
  plain: h.schema(plainBoard),
  ruled: h.schema(h.refine(plainBoard, ({ cards }) => cards.length <= 1000)),
  tagged: h.schema(taggedBoard),
  unique: h.schema(boardOf(h.array(card).unique('id'))),
  ruledList: h.schema(boardOf(h.refine(h.array(card), (cards) => cards.length <= 1000))),
  byId: h.schema(boardOf(h.map(h.string, card))),
  inMap: h.schema(boardOf(h.mapOf(h.string, card))),
  loaded: h.schema(fromJSONSchema(toJSONSchema(taggedBoard))),
};

export const store = (data, variant = 'plain') => boards[variant].write(data);
export const onPatches = (state, listener) => h.watch(state, ({ patches }) => listener(patches));
export const batch = h.transaction;

export function updates(data, variant) {
  const state = store(data, variant);
  return (change) => (change(state), state);
}

export function versions(data, variant) {
  const state = store(data, variant);
  return (change) => (change(state), h.snapshot(state));
}

/** An edit of several writes is one change, as a recipe of Immer is. */
export function patchedVersions(data, variant, listener) {
  const state = store(data, variant);
  onPatches(state, listener);
  return (change) => (h.transaction(state, change), h.snapshot(state));
}
