import {
  array,
  coerce,
  contract,
  date,
  integer,
  mapOf,
  number,
  opt,
  schema,
  setOf,
  snapshot,
  string,
  transaction,
  tuple,
  watch,
  type Patch,
} from 'holdtrue';
import { exact } from './exact.js';

const s = schema({
  name: string,
  rows: array({ id: integer }),
  pair: tuple([string, number]),
  map: mapOf(string, { n: number }),
  set: setOf(string),
  when: opt(date),
});

const reader = s.read({});
exact<typeof reader.rows, readonly { readonly id: number }[]>(true);
exact<typeof reader.pair, readonly [string, number]>(true);
exact<typeof reader.map, ReadonlyMap<string, { readonly n: number }>>(true);
exact<typeof reader.set, ReadonlySet<string>>(true);
// @ts-expect-error -- read-only
reader.name = '';
// @ts-expect-error -- read-only at depth
reader.rows[0].id = 1;
// @ts-expect-error -- no mutating methods
reader.rows.push({ id: 1 });
// @ts-expect-error -- undeclared
void reader.nmae;

const writer = s.write();
writer.rows.push({ id: 1 });
// @ts-expect-error -- the wrong type
writer.name = 1;
export const shot = snapshot(writer);
exact<typeof shot, typeof reader>(true);
export const count = transaction(writer, (state) => state.rows.length);
exact<typeof count, number>(true);
watch(writer, 'rows.*', (change) => exact<typeof change.patches, Patch[]>(change.patches && true));
export const verified = s.verify(reader);
exact<typeof verified, typeof writer>(true);

const result = s.safeParse({});
if (result.success) exact<typeof result.data.name, string>(true);
else exact<typeof result.error.code, string>(true);

export const repeat = contract({ args: [string, opt(integer)], returns: string }, (text, n) => {
  exact<[typeof text, typeof n], [string, number | undefined]>(true);
  return text.repeat(n ?? 1);
});
exact<Parameters<typeof repeat>, [string, (number | undefined)?]>(true);
exact<ReturnType<typeof repeat>, string>(true);
// @ts-expect-error -- the wrong argument
repeat(1);
// @ts-expect-error -- the wrong result
contract({ args: [], returns: string }, () => 1);

export const sum = contract(
  { args: [], rest: number, returns: number },
  async (...all) => all.length,
);
exact<[Parameters<typeof sum>, ReturnType<typeof sum>], [number[], Promise<number>]>(true);

export const half = contract({ args: [coerce(number)], parse: true }, (n) => n / 2);
exact<[Parameters<typeof half>, ReturnType<typeof half>], [[number | string], number]>(true);

// @ts-expect-error -- the function gets readers
contract({ args: [array(number)], readonly: true }, (list) => list.sort());
