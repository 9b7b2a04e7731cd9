import * as h from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import { email, isoDateTime, url, uuid } from 'holdtrue/formats';
import { fromJSONSchema, toJSONSchema } from 'holdtrue/json-schema';
import { messagesOf } from '../shapes.js';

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

const nested = () =>
  h.object({
    id: h.number,
    name: h.string,
    active: h.boolean,
    address: { city: h.string, zip: h.number },
  });
const query = (read) => ({
  q: h.trimmed(h.string),
  page: h.withDefault(read(h.integer.min(1)), 1),
  size: h.withDefault(read(h.integer.range(1, 100)), 20),
  exact: h.withDefault(read(h.boolean), false),
});
const signUp = {
  email: h.trimmed(h.lowercased(email)),
  user: h.string.regexp(/^[a-z0-9_]{3,20}$/),
  password: h.string,
  again: h.string,
  plan: h.withDefault(h.literal('free', 'pro'), 'free'),
};
const length = h.convert(h.string, (text) => text.length, h.integer);
const small = (value) => ({ id: h.integer, name: h.string, value });
const converting = (value) => () => h.schema(small(value)).parse;
const standardOf = (type) => (input) => type['~standard'].validate(input);

export const requests = {
  strip: () => h.schema(nested(), { strip: true }).parse,
  stripOnCall:
    (s = h.schema(nested())) =>
    (input) =>
      s.parse(input, { strip: true }),
  bareStandard: () => standardOf(nested()),
  standard: () => standardOf(h.schema(nested())),
  query: () => h.schema(query(h.coerce)).parse,
  queryByOption: () =>
    h.schema(
      query((type) => type),
      { coerce: true },
    ).parse,
  signUp: () => h.schema(h.refine(signUp, ({ password, again }) => password === again)).parse,
  identifiers: () => h.schema({ id: uuid, email, site: url, at: isoDateTime }).parse,
  messages:
    (s = h.schema(nested())) =>
    (input) =>
      messagesOf(s.safeParse(input).error),
  standardMessages:
    (validate = standardOf(nested())) =>
    (input) =>
      messagesOf(validate(input)),
  coerce: converting(h.coerce(h.integer)),
  convert: converting(length),
  fallback: converting(h.fallback(h.integer, 3)),
  computed: converting(h.computed(h.integer, ({ name }) => name.length + 2)),
  'default factory': converting(h.withDefault(h.integer, () => 3)),
  lazy: converting(h.lazy(() => length)),
  'tuple with a default': converting(h.tuple([h.integer, h.withDefault(h.integer, 3)])),
  'default of a JSON Schema': converting(fromJSONSchema({ type: 'integer', default: 3 })),
  json: converting(h.json(h.array(h.integer))),
  date: converting(h.coerce(h.date)),
  'a form': () => fromForm(small(length)).parse,
};
