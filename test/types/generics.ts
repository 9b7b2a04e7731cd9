import {
  array,
  contract,
  date,
  mapOf,
  setOf,
  tuple,
  exactly,
  extend,
  func,
  integer,
  literal,
  map,
  nullable,
  object,
  one,
  opt,
  parser,
  pick,
  schema,
  string,
  unknown,
  withDefault,
  type DetailedIssue,
  type Infer,
  type Parser,
  type Schema,
  type SchemaOptions,
  type SchemaReader,
  type SchemaWriter,
  type Spec,
  type Validator,
} from 'holdtrue';
import { exact } from './exact.js';

const result = <T>(item: Validator<T>) => object({ data: item, total: integer });

export function load<T>(item: Validator<T>, body: unknown): T {
  return schema(result(item)).parse(body).data;
}

export function overSchema<T>(item: Schema<T>, body: unknown): T {
  return schema({ data: item }).parse(body).data;
}

export function overParser<T, I>(item: Parser<T, I>, body: unknown): T {
  return parser({ data: item }).parse(body).data;
}

export function overSpec<S extends Spec>(item: S, body: unknown): Infer<S> {
  return schema(object({ data: item, total: integer })).parse(body).data;
}

export function listOf<T>(item: Validator<T>, body: unknown): T[] {
  return schema(object({ items: array(item), next: opt(string) })).parse(body).items;
}

export function maybe<T>(item: Validator<T>, body: unknown): T | undefined {
  return schema(object({ data: opt(item) })).parse(body).data;
}

export function extended<T>(item: Validator<T>, body: unknown): [T, T, string] {
  const page = schema(extend(result(item), { first: item, cursor: string })).parse(body);
  return [page.data, page.first, page.cursor];
}

export function picked<T>(item: Validator<T>, body: unknown): T {
  return schema(pick(result(item), ['data'])).parse(body).data;
}

export function unwrapping<T>(item: Validator<T>): (page: { data: T; total: number }) => T {
  return contract({ args: [result(item)], returns: item }, (page) => page.data);
}

export function echo<T>(item: Validator<T>, value: T): T {
  return contract({ args: [item], returns: item }, (given) => given)(value);
}

export const declared = <T>(item: Validator<T>): Validator<{ data: T }> => object({ data: item });

// A caller of a helper gets the keys that its own validator gives.
export const [plain, optional] = [result(string), result(opt(string))];
exact<Infer<typeof plain>, { data: string; total: number }>(true);
exact<Infer<typeof optional>, { data?: string | undefined; total: number }>(true);

export const mixed = object({
  a: opt(string),
  b: unknown,
  c: one(opt(string), integer),
  d: literal(undefined),
  e: withDefault(integer, 1),
});
exact<
  Infer<typeof mixed>,
  { a?: string | undefined; b?: unknown; c?: string | number | undefined; d?: undefined; e: number }
>(true);

// Recursion through a getter.
const comment = object({
  text: string,
  get replies() {
    return array(comment);
  },
  get parent() {
    return opt(comment);
  },
  get next() {
    return nullable(comment);
  },
  get byId() {
    return map(string, comment);
  },
  get either() {
    return one(comment, string);
  },
});
interface Comment {
  text: string;
  replies: Comment[];
  parent?: Comment | undefined;
  next: Comment | null;
  byId: Record<string, Comment>;
  either: Comment | string;
}
exact<Infer<typeof comment>, Comment>(true);

const user = object({
  name: string,
  get posts() {
    return array(post);
  },
});
const post = object({
  title: string,
  get author() {
    return user;
  },
});
exact<Infer<typeof user>['posts'][0]['author']['name'], string>(true);
schema(user).write().posts[0].author.posts[0].title = '';

// @ts-expect-error A number is no validator.
object({ a: 1 });
object({
  // @ts-expect-error Nor is it beside a getter.
  a: 1,
  get b() {
    return string;
  },
});

// Beside a getter there may be calls, which TypeScript looks at in a second pass.
const leaf = object({ kind: literal('leaf') });
const branch = object({
  kind: literal('branch'),
  name: opt(string),
  tags: array(string).length.max(3),
  size: object({ width: opt(integer) }),
  get children() {
    return array(treeNode);
  },
  get grid() {
    return nullable(array(array(one(leaf, branch))));
  },
});
const treeNode = one(leaf, branch);
type Branch = Infer<typeof branch>;
exact<Branch['children'][0]['kind'], 'leaf' | 'branch'>(true);
exact<Extract<Branch['children'][0], { kind: 'branch' }>['name'], string | undefined>(true);
exact<NonNullable<Branch['grid']>[0][0]['kind'], 'leaf' | 'branch'>(true);

// @ts-expect-error A number is no validator beside a call either.
object({ a: opt(string), b: 1 });
// @ts-expect-error The parameter of an inline test is `unknown`.
object({ a: opt(string), b: (value) => value.length > 0 });

// An exact match with an interface.
interface User {
  name: string;
  age?: number;
  readonly address: { city: string; zip?: string };
  tags: readonly string[];
}
const address = { city: string, zip: opt(string) };
const all = { name: string, age: opt(integer), address, tags: array(string) };
exactly<User>()(object(all)).properties.name('');
exactly<User>()(schema(all)).write();
exactly<Comment>()(comment);
// @ts-expect-error It lacks an optional key.
exactly<User>()(object({ name: string, address, tags: array(string) }));
// @ts-expect-error It lacks one further down.
exactly<User>()(object({ ...all, address: { city: string } }));
// @ts-expect-error It has one more.
exactly<User>()(object({ ...all, extra: opt(string) }));
// @ts-expect-error It requires one that is optional.
exactly<User>()(object({ ...all, age: integer }));
// @ts-expect-error It accepts only some names.
exactly<User>()(object({ ...all, name: literal('a') }));

// A callback, and the names of @studio/schema.
export const onDone: Validator<(count: number) => void> = func;
const options: SchemaOptions = { error_code: 'E' };
export const reader: SchemaReader<User> = schema(
  object({ name: string, address: { city: string }, tags: array(string) }),
).read({}, options);
export const writer: SchemaWriter<{ n: number }> = schema({ n: integer }).write();

// `create` takes the input.
const settings = schema({ theme: string, size: withDefault(integer, 1) });
export const created = settings.create({ theme: 'light' });
exact<typeof created, { theme: string; size: number }>(true);
// @ts-expect-error A key is misspelt.
settings.create({ theme: 'light', sise: 1 });
// @ts-expect-error A key is missing.
settings.create({});

// Details are typed by the code.
const [issue] = settings.check({}, { details: true });
exact<typeof issue, DetailedIssue>(true);
if (issue.code === 'STRING_TOO_SHORT') exact<typeof issue.details.min, number>(true);
// @ts-expect-error That code has no bound.
if (issue.code === 'MISSING_REQUIRED') void issue.details.min;

// Differences count at any level, and in every kind of container.
interface Deep {
  a: { b: { c: { list: { pair: [string, { id: number; note?: string }] }[] } } };
}
const deep = <S extends Spec>(last: S) =>
  object({ a: { b: { c: { list: array({ pair: tuple([string, last]) }) } } } });
exactly<Deep>()(deep({ id: integer, note: opt(string) }));
// @ts-expect-error -- another type
exactly<Deep>()(deep({ id: string, note: opt(string) }));
// @ts-expect-error -- an optional key is missing
exactly<Deep>()(deep({ id: integer }));
exactly<{ a: Record<string, { y: number }> }>()(object({ a: map(string, { y: integer }) }));
// @ts-expect-error -- another type
exactly<{ a: Record<string, { y: number }> }>()(object({ a: map(string, { y: string }) }));
exactly<Map<string, Set<Date>>>()(mapOf(string, setOf(date)));
// @ts-expect-error -- another type
exactly<Map<string, Set<Date>>>()(mapOf(string, setOf(string)));
// @ts-expect-error -- a tuple is no list
exactly<string[]>()(tuple([string]));
type Either = { a: string } | { a: string; b: number };
exactly<Either>()(one({ a: string }, { a: string, b: integer }));
// @ts-expect-error -- a member of the union is missing
exactly<Either>()(object({ a: string }));

declare const nothing: Validator<void>;
export const voidKey = object({ a: nothing });
export const withoutVoid: Infer<typeof voidKey> = {};
