import type { Reader } from './guard.js';
import type { Infer, IsSame, Items, Omissible, Spec } from './infer.js';
import type { Options } from './options.js';

/** What `contract` asserts. The other options apply to its errors, readers and parsing. */
export interface Terms extends Options {
  args: readonly Spec[];
  /** The validator of every further argument. */
  rest?: Spec;
  /** The validator of the result, which is awaited if it is a promise. */
  returns?: Spec;
  /** Hand the function readers, so that it cannot change its caller's data. */
  readonly?: boolean;
}

type Rest<C, D extends 'output' | 'input'> = C extends { rest: infer R } ? Items<[R], D>[0][] : [];

type Stored<C extends Terms> = [...Items<C['args'], 'output'>, ...Rest<C, 'output'>];

type Readers<A> = { [K in keyof A]: Reader<A[K]> };

/** The parameters that the function under contract receives. */
export type Received<C extends Terms> = C extends { readonly: true }
  ? Readers<Stored<C>>
  : Stored<C>;

type Given<C extends Terms, D extends 'output' | 'input'> = [
  ...Omissible<Items<C['args'], D>>,
  ...Rest<C, D>,
];

/** The parameters that a caller passes. */
type Passed<C extends Terms> = C extends { parse: true }
  ? Given<C, 'input'>
  : C extends { readonly: true }
    ? Readers<Given<C, 'output'>>
    : Given<C, 'output'>;

/** A reader or a snapshot is welcome where the function declares that it only reads. */
type Welcome<Given, Declared> = { t: Declared } extends { t: Given }
  ? Given
  : Reader<Given> extends Given
    ? Given
    : Reader<Given> extends Declared
      ? Reader<Given>
      : Given;

/** The first of a list of parameters, as a list of one, which keeps its name. */
type First<A> = A extends [unknown, ...infer Others]
  ? A extends [...infer Head, ...Others]
    ? Head
    : never
  : never;

type Retyped<A, T> = { [K in keyof A]: T } extends infer List extends unknown[] ? List : never;

type Omittable<A, T> = { [K in keyof A]?: T | undefined } extends infer List extends unknown[]
  ? List
  : never;

/** The parameters `Given`, with the names of those that the function declares. */
type WithNames<Given, Declared> = Declared extends [infer Type, ...infer Others]
  ? Given extends [infer Next, ...infer Later]
    ? [...Retyped<First<Declared>, Welcome<Next, Type>>, ...WithNames<Later, Others>]
    : '0' extends keyof Given
      ? Given extends [(infer Next)?, ...infer Later]
        ? [...Omittable<First<Declared>, Welcome<Next, Type>>, ...WithNames<Later, Others>]
        : []
      : Unnamed<Given, Type>
  : Unnamed<Given, Declared extends (infer Type)[] ? Type : never>;

type Unnamed<Given, Type> = {
  [K in keyof Given]: Welcome<Given[K], Type>;
} extends infer List extends unknown[]
  ? List
  : never;

/** The parameters that a caller passes to a function that declares these. */
export type Named<C extends Terms, Declared> = WithNames<Passed<C>, Required<Declared>>;

type Method<C extends Terms> = (this: never, ...args: Received<C>) => Returned<C>;

/** What `contract` gives without a function: a decorator, of the standard kind or the experimental. */
export interface Decorator<C extends Terms> {
  <M extends Method<C>>(method: M, context: { kind: 'method' }): M;
  <M extends Method<C>>(target: object, key: PropertyKey, descriptor: { value?: M }): void;
}

/** Parsing copies, so it takes a reader too. */
type Result<C, R> = C extends { parse: true }
  ? Items<[R], 'input'>[0] | Reader<Items<[R], 'input'>[0]>
  : Items<[R], 'output'>[0];

/** What the function under contract may return. */
export type Returned<C extends Terms> = C extends { returns: infer R }
  ? Result<C, R> | PromiseLike<Result<C, R>>
  : unknown;

/** What a caller gets from a function that returns `R`. */
export type Delivered<C extends Terms, R> = C extends { returns: infer S }
  ? IsSame<R, Infer<S>> extends true
    ? R
    : R extends PromiseLike<unknown>
      ? Promise<Infer<S>>
      : Infer<S>
  : R;
