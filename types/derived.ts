import type { Flat } from './infer.js';
import type { ObjectValidator, Validator } from './validator.js';

// Each of these works on every branch of a union.

export type Omitted<T, K> = { [P in keyof T as P extends K ? never : P]: T[P] } & {};

export type Optional<T, K> = T extends unknown
  ? Flat<Omitted<T, K> & { [P in keyof T as P extends K ? P : never]?: T[P] | undefined }>
  : never;

export type Mandatory<T, K> = T extends unknown
  ? Flat<Omitted<T, K> & { [P in keyof T as P extends K ? P : never]-?: Exclude<T[P], undefined> }>
  : never;

export type Merged<T, U> = T extends unknown ? MergedObject<T, U> : never;

/** For a type that is known to be no union. It costs the compiler half as much. */
export type MergedObject<T, U> = keyof T & keyof U extends never
  ? Flat<T & U>
  : Flat<Omitted<T, keyof U> & U>;

type IsUnion<T, Whole = T> = T extends unknown ? ([Whole] extends [T] ? never : true) : never;

/** What is derived from the type `Source`. A union has no `properties`. */
export type Derived<Source, T, I> = [IsUnion<Source>] extends [never]
  ? ObjectValidator<T, I>
  : Validator<T, I>;
