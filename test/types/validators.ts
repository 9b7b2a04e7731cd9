import type { StandardSchemaV1 } from '@standard-schema/spec';
import * as h from 'holdtrue';
import {
  array,
  boolean,
  integer,
  literal,
  number,
  object,
  opt,
  schema,
  string,
  type Infer,
  type InferInput,
} from 'holdtrue';
import { exact, type Same } from './exact.js';

declare const input: unknown;
declare function output<S>(spec: S): Infer<S>;
declare function accepted<S>(spec: S): InferInput<S>;
declare function is<Expected>(): <Actual>(value: Actual) => (same: Same<Actual, Expected>) => void;

// @ts-expect-error -- the assertion itself can fail
is<string | number>()(output(string))(true);

is<string>()(output(string.length.min(1).regexp(/x/).startsWith('x')))(true);
is<number>()(output(integer.safe.min(0).multipleOf(2)))(true);
is<bigint>()(output(h.bigint.min(1n)))(true);
is<symbol>()(output(h.symbol))(true);
is<Date>()(output(h.date.past))(true);
is<URL>()(output(h.instance(URL)))(true);
is<'a' | 1 | null>()(output(literal('a', 1, null)))(true);
is<string | null>()(output(h.nullable(string)))(true);
is<string | number>()(output(h.one(string, number)))(true);
is<unknown>()(output(h.not(string)))(true);
is<string[]>()(output(array(string).length.min(1).unique()))(true);
is<unknown[]>()(output(array.any))(true);
is<Record<string, unknown>>()(output(object.any))(true);
is<Record<string, number>>()(output(h.map(string, number).size.max(1)))(true);
is<Record<number, string>>()(output(h.map(integer, string)))(true);
is<{ a?: number; b?: number }>()(output(h.map(literal('a', 'b'), number)))(true);
is<Set<string>>()(output(h.setOf(string)))(true);
is<Map<string, { a: number }>>()(output(h.mapOf(string, { a: number })))(true);
is<[string, number]>()(output(h.tuple([string, number])))(true);
is<[string, (number | undefined)?]>()(output(h.tuple([string, opt(number)])))(true);
is<[string, ...boolean[]]>()(output(h.tuple([string], boolean)))(true);
is<{ a: string } & { b: number }>()(output(h.all({ a: string }, { b: number })))(true);
is<{ a: string }>()(
  output(
    h.all(
      { a: string },
      h.validator(() => true),
    ),
  ),
)(true);
is<{ [key: string]: unknown; a: string }>()(output(object.loose({ a: string })))(true);
is<{ [key: string]: string | number; a: string }>()(output(object.loose({ a: string }, number)))(
  true,
);
is<number>()(output(h.validator((n: number) => n > 0)))(true);
is<string>()(
  output(
    h.secret(
      h.meta(
        h.refine(string, (text) => text.length),
        {},
      ),
    ),
  ),
)(true);
is<string & h.Brand<'Id'>>()(output(h.brand(string, 'Id')))(true);

const isDate = (value: unknown): value is Date => value instanceof Date;
const person = object({
  name: string,
  age: opt(integer),
  born: isDate,
  nested: { ok: schema(boolean) },
  any: h.unknown,
  custom: (v) => v !== 1,
});
interface Person {
  name: string;
  born: Date;
  nested: { ok: boolean };
  custom: unknown;
  age?: number | undefined;
  any?: unknown;
}
exact<Infer<typeof person>, Person>(true);
exact<Infer<ReturnType<typeof schema<typeof person>>>, Person>(true);
exact<StandardSchemaV1.InferOutput<typeof person>, Person>(true);
// @ts-expect-error -- the assertion itself can fail
exact<Infer<typeof person>, { name: string }>(true);

if (person(input)) exact<typeof input, Person>(true);
if (schema(string).is(input)) exact<typeof input, string>(true);
is<Person>()(schema(person)(input))(true);
is<string[]>()([input].filter(string))(true);

interface Tree {
  children: Tree[];
}
const tree: h.Validator<Tree> = object({ children: array(h.lazy(() => tree)) });
is<Tree>()(output(tree))(true);

const filled: h.Validator<Tree> = object({
  children: h.withDefault(array(h.lazy(() => filled)), []),
});
declare function body<T>(s: h.Schema<T>): T;
is<{ n: number }>()(body(schema({ n: h.coerce(integer) })))(true);
is<{ a: string; b: boolean; c: 1; d: Date }>()(
  accepted({ a: string, b: boolean, c: literal(1), d: h.date }),
)(true);

const form = object({
  port: h.withDefault(h.coerce(integer), 80),
  size: h.convert(string, (text) => text.length, integer),
  theme: h.fallback(literal('a', 'b'), 'a'),
  level: h.lowercased(literal('info')),
  data: h.json(array(number)),
  twice: h.computed(number, (parent: { port: number }) => parent.port * 2),
});
is<{
  port: number;
  size: number;
  theme: 'a' | 'b';
  level: 'info';
  data: number[];
  twice: number;
}>()(output(form))(true);
is<{
  size: string;
  level: string;
  data: string;
  port?: string | number | undefined;
  theme?: unknown;
  twice?: number | undefined;
}>()(accepted(form))(true);

const user = object({ id: integer, name: opt(string), tags: array({ text: string }) });
is<{ id: number }>()(output(h.pick(user, ['id'])))(true);
is<{ name?: string | undefined }>()(output(h.omit(user, ['id', 'tags'])))(true);
is<{ id?: number | undefined }>()(output(h.partial(h.pick(user, ['id']))))(true);
is<{ name: string }>()(output(h.required(h.pick(user, ['name']))))(true);
is<{ id: string; more?: boolean | undefined }>()(
  output(h.extend(h.pick(user, ['id']), { id: string, more: opt(boolean) })),
)(true);
is<{ tags?: { text?: string | undefined }[] | undefined }>()(
  output(h.deepPartial(h.pick(user, ['tags']))),
)(true);

// @ts-expect-error -- not a validator
object({ a: 'x' });
// @ts-expect-error -- one needs two
h.one(string);
// @ts-expect-error -- a bound of the wrong type
number.min('1');
// @ts-expect-error -- no such key
h.pick(user, ['nmae']);
// @ts-expect-error -- no such key
array(user).unique('nmae');
// @ts-expect-error -- a default of the wrong type
h.withDefault(integer, 'x');
// @ts-expect-error -- the function does not give what `to` takes
h.convert(string, (text) => text, integer);
