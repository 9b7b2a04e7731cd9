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
export type Infer<S> = InferSide<S, 'output'>;

/**
 * The type that `parse` takes, before defaults and conversions.
 *
 * @example
 * const server = schema({ port: withDefault(integer, 80) });
 * type Input = InferInput<typeof server>; // { port?: number | undefined }
 */
export type InferInput<S> = InferSide<S, 'input'>;

type Side = 'output' | 'input';

type InferSide<S, D extends Side> = S extends Typed ? S['~types'][D] : InferPlain<S, D>;

type InferPlain<S, D extends Side> = S extends (value: never) => unknown ? Guarded<S> : Shape<S, D>;

/** What a type guard narrows to, or else what the test says that it takes. */
export type Guarded<F> = F extends (value: unknown) => value is infer T
  ? T
  : F extends (value: infer T) => unknown
    ? T
    : unknown;

/** Stands beside a value's type, so that `undefined` alone is not all of it. */
interface Other {
  '~other': true;
}

/**
 * Whether the type in a box lacks `undefined`. Asked in this way, TypeScript says yes for a type
 * parameter, where it would leave `undefined extends T` open.
 */
type IsDefined<Box> = Box extends { t: infer Defined | undefined | void }
  ? Box extends { t: Defined }
    ? true
    : false
  : false;

/** A custom test of `unknown` does not make its key optional; the validator `unknown` does. */
type Absence<S, D extends Side> = S extends
  { optional: true } | { '~absent': true } | { '~fills': D }
  ? undefined
  : never;

/** The condition has `IsDefined` wait for the container. It would otherwise answer once for all. */
type Box<Container, T> = Container extends unknown ? { t: T | Other } : never;

type IfRequired<P, K extends keyof P, D extends Side> =
  IsDefined<Box<P, Absence<P[K], D>>> extends true
    ? IsDefined<Box<P, InferSide<P[K], D>>> extends true
      ? K
      : never
    : never;

/** The keys of a shape with their modifiers, and no more. */
type Modifiers<P, D extends Side> = { -readonly [K in keyof P]?: 0 } & {
  -readonly [K in keyof P as IfRequired<P, K, D>]-?: 0;
};

/**
 * As `Pick` does, this takes the modifiers from `M` only once a member is asked for. So a getter in `P`
 * may refer to the object itself.
 */
type Members<P, D extends Side, M, Keys extends keyof M> = {
  [K in Keys]: Member<P[K & keyof P], D, M>;
} & {};

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- TypeScript forgets a type parameter that a mapped type does not mention
type Member<S, D extends Side, _Modifiers> = InferSide<S, D>;

/** The object type that a plain object of validators describes. */
// The condition keeps this name out of an editor's hover.
export type Shape<P, D extends Side> = P extends unknown
  ? Members<P, D, Modifiers<P, D>, keyof P>
  : never;

/** Whether two types are the very same. TypeScript can tell that of a type parameter too. */
export type IsSame<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

// `Record` would keep the modifiers of a bare `keyof P`. The condition saves work while `P` is not known.
type IsWritable<P> = P extends unknown
  ? IsSame<{ [K in keyof P]: 0 }, Record<keyof P & (string | number), 0>>
  : never;

/** The types of getters are not looked at, since they may depend on the result. */
type WithoutGetters<P> = {
  [K in keyof P as IsWritable<Pick<P, K>> extends true ? K : never]: Spec;
};

/**
 * No further parameters for a plain object of validators that has getters, and an impossible one for any
 * other. To TypeScript a getter is a `readonly` key. Where there is an inline test or a call such as
 * `opt(string)`, it first asks with `Unexamined` for `P`, and asks again only if that passes.
 */
export type IfGetters<P> = string extends keyof P
  ? P extends Props
    ? []
    : [never]
  : IsWritable<P> extends true
    ? [never]
    : P extends WithoutGetters<P>
      ? []
      : [never];

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- for any other type, TypeScript would look at each key
export type Unexamined = { readonly [key: string]: any };

/** It has no keys, but tells an inline test in `P` the type of its parameter. */
export type TestContext<P> = { [K in keyof P as never]: Spec };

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
  ? IsDefined<Box<A, Last>> extends true
    ? A
    : [...Omissible<Head>, Last?]
  : A extends unknown[]
    ? A
    : never;

/** The keys of an object type, or of any branch of a union of them. */
export type AnyKey<T> = keyof T | (T extends object ? keyof T : never);

export type Picked<T, K> = { [P in keyof T as P extends K ? P : never]: T[P] } & {};
