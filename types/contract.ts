import type { Reader } from './guard.js';
import type { Infer, Items, Omissible, Spec } from './infer.js';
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
export type Passed<C extends Terms> = C extends { parse: true }
  ? Given<C, 'input'>
  : C extends { readonly: true }
    ? Readers<Given<C, 'output'>>
    : Given<C, 'output'>;

type Result<C, R> = Items<[R], C extends { parse: true } ? 'input' : 'output'>[0];

/** What the function under contract may return. */
export type Returned<C extends Terms> = C extends { returns: infer R }
  ? Result<C, R> | PromiseLike<Result<C, R>>
  : unknown;

/** What a caller gets from a function that returns `R`. */
export type Delivered<C extends Terms, R> = C extends { returns: infer S }
  ? R extends PromiseLike<unknown>
    ? Promise<Infer<S>>
    : Infer<S>
  : R;
