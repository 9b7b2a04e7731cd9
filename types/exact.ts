import type { Atom, Typed } from './infer.js';

/** A type in which an optional key cannot be overlooked: each is required, and says whether it was. */
type Spelt<T> = T extends Atom | Date
  ? T
  : T extends ReadonlyMap<infer K, infer V>
    ? { map: [Spelt<K>, Spelt<V>] }
    : T extends ReadonlySet<infer V>
      ? { set: Spelt<V> }
      : T extends readonly unknown[]
        ? { list: { -readonly [K in keyof T]: Spelt<T[K]> } }
        : T extends object
          ? { keys: { -readonly [K in keyof T]-?: SpeltKey<T, K> } }
          : T;

type SpeltKey<T, K extends keyof T> =
  Partial<Pick<T, K>> extends Pick<T, K>
    ? { optional: Spelt<Exclude<T[K], undefined>> }
    : { required: Spelt<T[K]> };

/** What `exactly` asks of a validator. Where the types differ, the error names the direction. */
export type Matching<V extends Typed, T, Own = V['~types']['output']> = [Spelt<Own>] extends [
  Spelt<T>,
]
  ? [Spelt<T>] extends [Spelt<Own>]
    ? unknown
    : { 'the validator has other keys, or refuses values of': T }
  : { 'the validator lacks keys of, or accepts more than': T };
