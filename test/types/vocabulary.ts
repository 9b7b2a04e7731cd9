import {
  array,
  boolean,
  coerce,
  contract,
  date,
  enumOf,
  exactOpt,
  extend,
  integer,
  literal,
  map,
  meta,
  number,
  object,
  omit,
  one,
  opt,
  partial,
  pick,
  plain,
  refine,
  refineWith,
  required,
  schema,
  snapshot,
  string,
  stripped,
  withDefault,
  type Infer,
  type InferInput,
  type RuleTools,
} from 'holdtrue';
import { exact } from './exact.js';

string.length.min(8, (text) => (exact<typeof text, string>(true), text));
array(number).length.max(1, {
  message: (list) => (exact<typeof list, number[]>(true), list.join()),
});
date.past.with('Not yet').min(new Date(0), 'Too old');

const fields = { name: string, pw: string, again: opt(string) };
refine(
  fields,
  (value) => {
    exact<typeof value, { pw: string; again?: string | undefined }>(true);
    return value.pw === value.again;
  },
  { uses: ['pw', 'again'] },
);
export const inline = refine(object({ pw: string, n: integer }), ({ pw }) => pw.length, {
  uses: ['pw'],
});
exact<Infer<typeof inline>, { pw: string; n: number }>(true);
refineWith(object({ pw: string }), ({ pw }, { report }) => report(pw), { uses: ['pw'] });
// @ts-expect-error -- no such key
refine(object({ pw: string }), (value) => value, { uses: ['pwd'] });
// @ts-expect-error -- a key that it does not use
refine(fields, (value) => value.name, { uses: ['pw'] });
// @ts-expect-error -- no such key
refine(fields, () => true, { uses: ['pwd'] });
refineWith(
  fields,
  ({ name }, { report, context }: RuleTools<Set<string>>) => context.has(name) && report('Taken'),
);

enum Level {
  Low,
  High,
}
export const level = enumOf(Level);
exact<Infer<typeof level>, (typeof Level)[keyof typeof Level]>(true);
export const low: Level = schema(level)(0);

export const changes = object({ a: exactOpt(string), b: meta(exactOpt(number), {}) });
exact<Infer<typeof changes>, { a?: string; b?: number }>(true);

export const scores = required(map(literal('a', 'b'), number));
exact<Infer<typeof scores>, { a: number; b: number }>(true);

export const user = pick(stripped({ name: string, age: integer }), ['name']);
exact<Infer<typeof user>, { name: string }>(true);

export const size = withDefault(integer, 9, { on: [null, ''] });
exact<[Infer<typeof size>, InferInput<typeof size>], [number, number | null | '' | undefined]>(
  true,
);

export const flag = coerce(boolean, { loose: true });
exact<InferInput<typeof flag>, boolean | string | number>(true);

const shape = one({ k: literal('a'), n: number }, { k: literal('b'), s: string });
export const derived = {
  pick: pick(shape, ['k', 'n']),
  omit: omit(shape, ['n']),
  partial: partial(shape, ['n', 's']),
  extend: extend(shape, { id: integer }),
};
exact<Infer<typeof derived.pick>, { k: 'a'; n: number } | { k: 'b' }>(true);
exact<Infer<typeof derived.omit>, { k: 'a' } | { k: 'b'; s: string }>(true);
exact<
  Infer<typeof derived.partial>,
  { k: 'a'; n?: number | undefined } | { k: 'b'; s?: string | undefined }
>(true);
exact<
  Infer<typeof derived.extend>,
  { k: 'a'; n: number; id: number } | { k: 'b'; s: string; id: number }
>(true);

const list = schema(array(number));
const first = contract({ args: [list] }, (items: readonly number[]) => items[0]);
first(list.read([1]));
first(snapshot(list.write([1])));
const sort = contract({ args: [list] }, (items) => items.sort());
// @ts-expect-error -- the function changes its argument
sort(list.read([1]));
sort(plain(list.read([1])));

export class Account {
  @contract({ args: [number.above(0)], returns: number })
  deposit(amount: number): number {
    return amount;
  }

  // @ts-expect-error -- the method takes another type
  @contract({ args: [number] })
  rename(name: string): string {
    return name;
  }
}
