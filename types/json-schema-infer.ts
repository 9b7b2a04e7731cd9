import type { Flat } from './infer.js';
import type { Validator } from './validator.js';

/** How a schema is being read. */
interface Context {
  side: 'output' | 'input';
  /** What `#` stands for. */
  root: unknown;
  /** The type that `nullable: true` adds. */
  nullable: null;
  /** The annotation of the properties that must be absent. */
  barred: string;
  /** The references followed since the last object or array, where a type may become recursive. */
  seen: string;
}

type With<C extends Context, Root, Seen extends string> = {
  side: C['side'];
  root: Root;
  nullable: C['nullable'];
  barred: C['barred'];
  seen: Seen;
};

type Start<Side, Root, Draft, Direction> = {
  side: Side;
  root: Root;
  nullable: [Draft] extends ['openapi-3.0'] ? null : never;
  barred: [Direction] extends ['request']
    ? 'readOnly'
    : [Direction] extends ['response']
      ? 'writeOnly'
      : never;
  seen: never;
};

/** The validator of the schema `S` in the document `Root`, unless the caller has named its type `T`. */
export type DocumentValidator<T, S, Root, Draft, Direction> = [T] extends [never]
  ? Validator<
      Described<S, Start<'output', Root, Draft, Direction>>,
      Described<S, Start<'input', Root, Draft, Direction>>
    >
  : Validator<T, T>;

type Components<Document> = Keyword<Keyword<Document, 'components', unknown>, 'schemas', unknown>;

/** A name that is written out has to be one of the document's, where its type has them. */
export type ComponentName<Document, Name extends string> = string extends Name
  ? Name
  : unknown extends Components<Document>
    ? Name
    : Name extends keyof Components<Document>
      ? Name
      : keyof Components<Document> & string;

export type ComponentValidator<T, Document, Name extends string, Direction> = DocumentValidator<
  T,
  0 extends 1 & Document
    ? true
    : string extends Name
      ? true
      : Keyword<Components<Document>, Name, true>,
  Document,
  Document extends { openapi: `3.1${string}` } ? 'openapi-3.1' : 'openapi-3.0',
  Direction
>;

/** The type of the values that a schema accepts, as far as its common keywords tell. */
type Described<S, C extends Context> = 0 extends 1 & S
  ? unknown
  : S extends false
    ? never
    : S extends { $ref: infer Reference extends string }
      ? Referred<Reference, Within<S, C>> | Null<S, C>
      : Asserted<S, Within<S, C>> | Null<S, C>;

type Asserted<S, C extends Context> = Constants<S> &
  Typed<S, C> &
  Union<S, 'anyOf', C> &
  Union<S, 'oneOf', C> &
  Every<S, C>;

type Null<S, C extends Context> = S extends { nullable: true } ? C['nullable'] : never;

/** A schema with an `$id` of its own is the root of the references in it. */
type Within<S, C extends Context> = S extends { $id: infer Id }
  ? Id extends `#${string}`
    ? C
    : With<C, S, C['seen']>
  : C;

/** TypeScript works out a property or an item only when asked, so there a reference may recur. */
type Member<S, C extends Context> = Described<S, With<C, C['root'], never>>;

type Referred<Reference extends string, C extends Context> = [Reference] extends [C['seen']]
  ? unknown
  : Described<Target<Reference, C['root']>, With<C, C['root'], C['seen'] | Reference>>;

/** The schema that a local reference leads to, or else `true`. */
type Target<Reference, Root> = Reference extends `#${infer Pointer}` ? At<Root, Pointer> : true;

type At<Value, Pointer> = Pointer extends ''
  ? Value
  : Pointer extends `/${infer Key}/${infer Rest}`
    ? At<Keyword<Value, Unescaped<Key>, true>, `/${Rest}`>
    : Pointer extends `/${infer Key}`
      ? Keyword<Value, Unescaped<Key>, true>
      : true;

type Unescaped<Key extends string> = Key extends `${infer Head}~${infer Digit}${infer Tail}`
  ? `${Head}${Digit extends '1' ? '/' : '~'}${Unescaped<Tail>}`
  : Key;

export type Mutable<T> = T extends object ? { -readonly [K in keyof T]: Mutable<T[K]> } : T;

type Constants<S> = S extends { const: infer Value }
  ? Mutable<Value>
  : S extends { enum: readonly (infer Value)[] }
    ? Mutable<Value>
    : unknown;

type Union<S, K extends string, C extends Context> =
  S extends Record<K, readonly (infer Branch)[]> ? Described<Branch, C> : unknown;

type Every<S, C extends Context> = S extends { allOf: readonly [infer First, ...infer Rest] }
  ? Described<First, C> & Every<{ allOf: Rest }, C>
  : unknown;

type Typed<S, C extends Context> = S extends { type: infer Type }
  ? OfType<Type extends readonly (infer Each)[] ? Each : Type, S, C>
  : unknown;

interface Scalars {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  null: null;
}

type OfType<Type, S, C extends Context> = Type extends keyof Scalars
  ? Scalars[Type]
  : Type extends 'array'
    ? ArrayOf<S, C>
    : Type extends 'object'
      ? S extends NamesKeys
        ? ObjectOf<S, C>
        : { [key: string]: Member<Keyword<S, 'additionalProperties', true>, C> }
      : unknown;

/** Any other object is a dictionary, which can recur only if it is written as an index signature. */
type NamesKeys =
  | { properties: unknown }
  | { required: unknown }
  | { patternProperties: unknown }
  | { additionalProperties: false };

type Keyword<S, K extends string, Absent> = S extends Record<K, infer Value> ? Value : Absent;

type ArrayOf<S, C extends Context> = S extends { prefixItems: infer Prefix }
  ? TupleOf<Prefix, RestOf<S, Prefix, 'items'>, Keyword<S, 'minItems', 0>, C>
  : S extends { items: readonly unknown[] }
    ? TupleOf<S['items'], RestOf<S, S['items'], 'additionalItems'>, Keyword<S, 'minItems', 0>, C>
    : Member<Keyword<S, 'items', true>, C>[];

/** The schema of the items after a prefix, for which `maxItems` may leave no room. */
type RestOf<S, Prefix, K extends string> = S extends { maxItems: Keyword<Prefix, 'length', never> }
  ? false
  : Keyword<S, K, true>;

/** The first `Least` items are required, and the others of the prefix may be absent. */
type TupleOf<
  Prefix,
  Rest,
  Least,
  C extends Context,
  Done extends unknown[] = [],
> = Prefix extends readonly [infer First, ...infer Others]
  ? Done['length'] extends Least
    ? [...Done, ...Partial<Each<Prefix, C>>, ...Tail<Rest, C>]
    : TupleOf<Others, Rest, Least, C, [...Done, Described<First, C>]>
  : Prefix extends readonly []
    ? [...Done, ...Tail<Rest, C>]
    : unknown[];

type Each<List extends readonly unknown[], C extends Context> = {
  -readonly [K in keyof List]: Described<List[K], C>;
};

type Tail<Rest, C extends Context> = [Rest] extends [false] ? [] : Described<Rest, C>[];

type RequiredKeys<S> = S extends { required: readonly (infer Key extends string)[] }
  ? string extends Key
    ? never
    : Key
  : never;

/** A schema, and the one that it refers to. */
type Sources<S, C extends Context> = S | Target<Keyword<S, '$ref', unknown>, C['root']>;

/** The keys of the properties that have an annotation. */
type KeysWith<P, Annotation, C extends Context> = {
  [K in keyof P]: [Extract<Sources<P[K], C>, Annotation>] extends [never] ? never : K;
}[keyof P];

/** The keys that `parse` fills in. */
type FilledKeys<P, C extends Context> = C['side'] extends 'input'
  ? KeysWith<P, { default: unknown }, C>
  : never;

type BarredKeys<P, C extends Context> = [C['barred']] extends [never]
  ? never
  : KeysWith<P, Record<C['barred'], true>, C>;

type ObjectOf<
  S,
  C extends Context,
  P = Keyword<S, 'properties', Record<never, never>>,
  Barred = BarredKeys<P, C>,
  Needed extends string = Exclude<RequiredKeys<S>, FilledKeys<P, C> | Barred>,
> = Flat<
  { [K in Needed]: K extends keyof P ? Member<P[K], C> : unknown } & {
    [K in Exclude<keyof P, Needed>]?: K extends Barred ? undefined : Member<P[K], C> | undefined;
  } & OtherKeys<S, P, C>
>;

/** An index signature also covers the declared keys, so beside any it can only say `unknown`. */
type OtherKeys<S, P, C extends Context> = S extends { patternProperties: object }
  ? Record<string, unknown>
  : S extends { additionalProperties: false }
    ? unknown
    : [keyof P] extends [never]
      ? Record<string, Described<Keyword<S, 'additionalProperties', true>, C>>
      : Record<string, unknown>;
