import type { Atom, Infer } from './infer.js';
import type { Id, IdInput, Input, Stamps, Stored } from './repository-records.js';

export type List<Item> = readonly Item[] | ReadonlySet<Item>;

/** A dotted path, and the type at its end. */
export interface Field<Name extends string = string, Value = unknown> {
  name: Name;
  value: Value;
}

export type Below<Key extends string, F> =
  F extends Field<infer Rest, infer Value> ? Field<`${Key}.${Rest}`, Value> : never;

/** Each field of `T`. Past five levels any path passes. */
export type Fields<T, Depth extends 0[] = []> = unknown extends T
  ? Field
  : T extends Atom | Date | ReadonlyMap<unknown, unknown>
    ? never
    : Depth['length'] extends 5
      ? Field
      : T extends List<infer Item>
        ? ItemFields<Item, Fields<Item, [...Depth, 0]>>
        : string extends keyof T
          ? Field<string, T[keyof T] extends Atom | Date ? T[keyof T] : unknown>
          : KeyFields<T, keyof T, [...Depth, 0]>;

export type ItemFields<Item, Inner> = Field<`${number}`, Item> | Below<`${number}`, Inner> | Inner;

export type KeyFields<T, K extends keyof T, Depth extends 0[]> = K extends string | number
  ? Field<`${K}`, T[K]> | Below<`${K}`, Fields<T[K], Depth>>
  : never;

/** The `infer` keeps the compiler from unfolding `Fields` for a `T` that it does not know yet. */
export type RecordFields<T> = [Fields<T> | Fields<Stamps>] extends [infer F extends Field]
  ? F
  : never;

export type FieldName<T> = RecordFields<T>['name'];

/** A value to compare with: the whole, an item of a list, or `null` for none. */
export type Operand<V> =
  Input<Exclude<V, undefined>> | (V extends List<infer Item> ? Input<Item> : never) | null;

export interface Operators<V> {
  $eq?: V;
  $ne?: V;
  $gt?: V;
  $gte?: V;
  $lt?: V;
  $lte?: V;
  $in?: readonly V[];
  $nin?: readonly V[];
  $all?: readonly V[];
  $exists?: boolean;
  $regex?: string | RegExp;
  /** Some of the letters `i`, `m`, `s` and `u`. */
  $options?: string;
  $not?: Operators<V>;
}

/**
 * Which records `find` and `count` take, in MongoDB's notation.
 *
 * @example
 * const popular: Filter<Infer<typeof post>> = { likes: { $gte: 100 } };
 */
export type Filter<T> = {
  [F in RecordFields<T> as F['name']]?: Operand<F['value']> | Operators<Operand<F['value']>>;
} & {
  $and?: readonly Filter<T>[];
  $or?: readonly Filter<T>[];
  $not?: Filter<T>;
};

/** The order and the page that `find` gives. */
export interface FindOptions<T, Name extends string = string> {
  /** `1` is ascending and `-1` descending. The id decides ties. */
  sort?: { [Key in FieldName<T>]?: 1 | -1 } | undefined;
  limit?: number | undefined;
  /** How many records to leave out at the start. */
  skip?: number | undefined;
  /** The last record of the page before, or its id. */
  after?: Stored<T> | IdInput<Name> | undefined;
}

/** For each key to add to a record, the path of a reference: `{ author: 'userId' }`. */
export type Include<T> = Readonly<Record<string, ReferencePath<T>>>;

export type ReferencePath<T> =
  RecordFields<T> extends infer F
    ? F extends Field<infer Path, infer Value>
      ? Path extends 'id' | `${string}.${number}` | `${string}.${number}.${string}`
        ? never
        : [IdsIn<Value>] extends [never]
          ? never
          : Path
      : never
    : never;

export type IdsIn<V> = V extends List<infer Item> ? IdsIn<Item> : Extract<V, Id<string>>;

/** What a path leads to. Where it passes through a list, that is a list. */
export type ValueAt<T, Path extends string> =
  T extends List<infer Item>
    ? ValueAt<Item, Path>[]
    : Path extends keyof T
      ? T[Path]
      : Path extends `${infer Key extends keyof T & string}.${infer Rest}`
        ? ValueAt<T[Key], Rest>
        : undefined;

export type RecordOf<M, V> =
  V extends Id<infer Name extends keyof M & string> ? Stored<Infer<M[Name]>> : undefined;

/** The record that a reference names, or the records if it has a list. */
export type Referred<M, V> = [Extract<V, List<unknown>>] extends [never]
  ? RecordOf<M, V>
  : readonly RecordOf<M, IdsIn<V>>[];

/**
 * A record with the keys that `include` adds.
 *
 * @example
 * function show(post: Including<Post, typeof models, { author: 'userId' }>) {}
 */
export type Including<T, M, I extends Include<T>> = Stored<T> & {
  readonly [Key in keyof I]: Referred<M, ValueAt<T, I[Key]>>;
};
