import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Flat } from './infer.js';
import type { Path } from './issue.js';
import type { Schema } from './schema.js';

/** A JSON Schema document. It is checked when it is loaded, so any object type will do. */
export type JSONSchema = boolean | object;

export type Draft = 'draft-2020-12' | 'draft-07';

export type Target = Draft | 'openapi-3.0';

/**
 * How `fromJSONSchema` reads a document.
 *
 * @example
 * fromJSONSchema(order, { schemas: { 'address.json': address }, formats: true });
 */
export interface FromJSONSchemaOptions {
  /** By default what `$schema` says, else `'draft-2020-12'`. */
  draft?: Draft | undefined;
  /** The documents that references may lead to, by URI. Nothing is ever fetched. */
  schemas?: { readonly [uri: string]: JSONSchema } | undefined;
  /** Makes `format` an assertion. */
  formats?: boolean | undefined;
}

/**
 * What `toJSONSchema` writes.
 *
 * @example
 * toJSONSchema(person, { target: 'openapi-3.0', io: 'input' });
 */
export interface ToJSONSchemaOptions {
  /** By default `'draft-2020-12'`. */
  target?: Target | undefined;
  /** The stored value, which is the default, or what `parse` takes. */
  io?: 'output' | 'input' | undefined;
  /** What the target cannot say is an error, or with `'open'` is left out. */
  inexpressible?: 'throw' | 'open' | undefined;
}

/**
 * What is thrown for a document that cannot be loaded, or a validator that cannot be exported.
 *
 * @example
 * const { code, keyword, location } = error as JSONSchemaError;
 */
export interface JSONSchemaError extends TypeError {
  code: `E_JSON_SCHEMA_${'INVALID' | 'UNRESOLVED' | 'UNSUPPORTED' | 'INEXPRESSIBLE' | 'OPTION'}`;
  /** On loading: the keyword at fault. */
  keyword?: string;
  /** On loading: the schema that has it, such as `#/properties/name`. */
  location?: string;
  /** On exporting: the place in the data, with `'*'` for any index or key. */
  path?: Path;
}

/**
 * A schema that also implements Standard JSON Schema.
 *
 * @example
 * const name: SchemaWithJSONSchema<string> = withJSONSchema(string);
 */
export interface SchemaWithJSONSchema<T = unknown, I = T> extends Schema<T, I> {
  readonly '~standard': StandardSchemaV1.Props<I, T> & StandardJSONSchemaV1.Props<I, T>;
}

type Side = 'output' | 'input';

/**
 * The type of the values that a document accepts, as far as its common keywords tell.
 *
 * @example
 * type Level = Described<{ enum: ['info', 'warn'] }>; // 'info' | 'warn'
 */
export type Described<S, D extends Side = 'output'> = 0 extends 1 & S
  ? unknown
  : S extends false
    ? never
    : S extends { $ref: string }
      ? unknown
      : Constants<S> & Typed<S, D> & Union<S, 'anyOf', D> & Union<S, 'oneOf', D> & Every<S, D>;

type Mutable<T> = T extends object ? { -readonly [K in keyof T]: Mutable<T[K]> } : T;

type Constants<S> = S extends { const: infer Value }
  ? Mutable<Value>
  : S extends { enum: readonly (infer Value)[] }
    ? Mutable<Value>
    : unknown;

type Union<S, K extends string, D extends Side> =
  S extends Record<K, readonly (infer Branch)[]> ? Described<Branch, D> : unknown;

type Every<S, D extends Side> = S extends { allOf: readonly [infer First, ...infer Rest] }
  ? Described<First, D> & Every<{ allOf: Rest }, D>
  : unknown;

type Typed<S, D extends Side> = S extends { type: infer Type }
  ? OfType<Type extends readonly (infer Each)[] ? Each : Type, S, D>
  : unknown;

interface Scalars {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  null: null;
}

type OfType<Type, S, D extends Side> = Type extends keyof Scalars
  ? Scalars[Type]
  : Type extends 'array'
    ? ArrayOf<S, D>
    : Type extends 'object'
      ? ObjectOf<S, D>
      : unknown;

type Keyword<S, K extends string, Absent> = S extends Record<K, infer Value> ? Value : Absent;

type ArrayOf<S, D extends Side> = S extends { prefixItems: infer Prefix }
  ? TupleOf<Prefix, RestOf<S, Prefix, 'items'>, Keyword<S, 'minItems', 0>, D>
  : S extends { items: readonly unknown[] }
    ? TupleOf<S['items'], RestOf<S, S['items'], 'additionalItems'>, Keyword<S, 'minItems', 0>, D>
    : Described<Keyword<S, 'items', true>, D>[];

/** The schema of the items after a prefix, for which `maxItems` may leave no room. */
type RestOf<S, Prefix, K extends string> = S extends { maxItems: Keyword<Prefix, 'length', never> }
  ? false
  : Keyword<S, K, true>;

/** The first `Least` items are required, and the others of the prefix may be absent. */
type TupleOf<
  Prefix,
  Rest,
  Least,
  D extends Side,
  Done extends unknown[] = [],
> = Prefix extends readonly [infer First, ...infer Others]
  ? Done['length'] extends Least
    ? [...Done, ...Partial<Each<Prefix, D>>, ...Tail<Rest, D>]
    : TupleOf<Others, Rest, Least, D, [...Done, Described<First, D>]>
  : Prefix extends readonly []
    ? [...Done, ...Tail<Rest, D>]
    : unknown[];

type Each<List extends readonly unknown[], D extends Side> = {
  -readonly [K in keyof List]: Described<List[K], D>;
};

type Tail<Rest, D extends Side> = [Rest] extends [false] ? [] : Described<Rest, D>[];

type RequiredKeys<S> = S extends { required: readonly (infer Key extends string)[] }
  ? string extends Key
    ? never
    : Key
  : never;

/** The keys that `parse` fills in. */
type DefaultKeys<P> = { [K in keyof P]: P[K] extends { default: unknown } ? K : never }[keyof P];

type ObjectOf<
  S,
  D extends Side,
  P = Keyword<S, 'properties', Record<never, never>>,
  Needed extends string = Exclude<RequiredKeys<S>, D extends 'input' ? DefaultKeys<P> : never>,
> = Flat<
  { [K in Needed]: K extends keyof P ? Described<P[K], D> : unknown } & {
    [K in Exclude<keyof P, Needed>]?: Described<P[K], D> | undefined;
  } & OtherKeys<S, P, D>
>;

/** An index signature also covers the declared keys, so beside any it can only say `unknown`. */
type OtherKeys<S, P, D extends Side> = S extends { patternProperties: object }
  ? Record<string, unknown>
  : S extends { additionalProperties: false }
    ? unknown
    : [keyof P] extends [never]
      ? Record<string, Described<Keyword<S, 'additionalProperties', true>, D>>
      : Record<string, unknown>;
