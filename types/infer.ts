/** Carries the types of a validator or schema. The property does not exist at run time. */
export interface Typed<T = unknown, I = unknown> {
  readonly '~types': { readonly output: T; readonly input: I };
}

/** A plain test. It is declared as a method so that it may name its own parameter type. */
export type Predicate = { test(value: unknown): unknown }['test'];

/** A plain object of validators. */
export interface Props {
  readonly [key: string]: Spec;
}

/** Anything that may stand where a validator goes. */
export type Spec = Typed | Predicate | Props;

/**
 * The type of the values that a validator or schema accepts.
 *
 * @example
 * const person = schema({ name: string, age: opt(integer) });
 * type Person = Infer<typeof person>; // { name: string; age?: number | undefined }
 */
export type Infer<S> = S extends Typed ? S['~types']['output'] : InferPlain<S, 'output'>;

/**
 * The type that `parse` takes, before defaults and conversions.
 *
 * @example
 * const server = schema({ port: withDefault(integer, 80) });
 * type Input = InferInput<typeof server>; // { port?: number | undefined }
 */
export type InferInput<S> = S extends Typed ? S['~types']['input'] : InferPlain<S, 'input'>;

type Side = 'output' | 'input';

type InferSide<S, D extends Side> = S extends Typed ? S['~types'][D] : InferPlain<S, D>;

type InferPlain<S, D extends Side> = S extends (value: never) => unknown ? Guarded<S> : Shape<S, D>;

/** What a type guard narrows to, or else what the test says that it takes. */
export type Guarded<F> = F extends (value: unknown) => value is infer T
  ? T
  : F extends (value: infer T) => unknown
    ? T
    : unknown;

/** A custom test of `unknown` does not make its key optional; the validator `unknown` does. */
type Absent<S, D extends Side, T = InferSide<S, D>> = undefined extends T
  ? unknown extends T
    ? S extends { optional: true } | { '~fills': D }
      ? unknown
      : never
    : unknown
  : S extends { '~absent': true }
    ? unknown
    : never;

type OptionalKeys<P, D extends Side> = { [K in keyof P]: K & Absent<P[K], D> }[keyof P];

/** The object type that a plain object of validators describes. */
export type Shape<P, D extends Side, O extends keyof P = OptionalKeys<P, D>> = Flat<
  { -readonly [K in Exclude<keyof P, O>]: InferSide<P[K], D> } & {
    -readonly [K in O]?: InferSide<P[K], D>;
  }
>;

/** Makes an editor show one plain object type. */
export type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The tuple type that a list of validators describes. */
export type Items<S extends readonly unknown[], D extends Side> = {
  -readonly [K in keyof S]: InferSide<S[K], D>;
};

/** The type that satisfies each of a list of validators. */
export type Every<S extends readonly unknown[], D extends Side> = S extends readonly [
  infer First,
  ...infer Rest,
]
  ? InferSide<First, D> & Every<Rest, D>
  : unknown;

/** The dictionary type of `map(key, value)`: literal keys may be absent. */
export type Dictionary<K, V> = string extends K
  ? Record<string, V>
  : number extends K
    ? Record<number, V>
    : { [Key in K & (string | number)]?: V };

/**
 * The mark that `brand` puts on a type.
 *
 * @example
 * type UserId = string & Brand<'UserId'>;
 */
export interface Brand<Name extends string> {
  readonly '~brand': { readonly [K in Name]: true };
}

export type Primitive = string | number | boolean | bigint | symbol | null | undefined;

/** Values that the deep mapped types leave as they are. */
export type Atom = Primitive | RegExp | ((...args: never[]) => unknown);

/** Every key optional, at every depth. */
export type DeepPartial<T> = T extends Atom | Date | Map<unknown, unknown> | Set<unknown>
  ? T
  : T extends readonly unknown[]
    ? { [K in keyof T]: DeepPartial<T[K]> }
    : T extends object
      ? { [K in keyof T]?: DeepPartial<T[K]> | undefined }
      : T;

/** Trailing items that accept `undefined` may be left out. */
export type Omissible<A> = A extends [...infer Head, infer Last]
  ? undefined extends Last
    ? unknown extends Last
      ? A
      : [...Omissible<Head>, Last?]
    : A
  : A extends unknown[]
    ? A
    : never;

/** The keys of an object type, or of any branch of a union of them. */
export type AnyKey<T> = keyof T | (T extends object ? keyof T : never);

export type Picked<T, K> = { [P in keyof T as P extends K ? P : never]: T[P] } & {};
