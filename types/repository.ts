// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore -- The package is an optional peer. Without it, only `mongo()` loses its types. */
import type { ClientSession, Collection as MongoCollection } from 'mongodb';
import type { Reader } from './guard.js';
import type { Atom, Flat, Infer, Props } from './infer.js';
import type { Issue, Path } from './issue.js';

/**
 * The id of a record of one model. It is a type error where another model's id goes.
 *
 * @example
 * function greet(id: Id<'user'>) {}
 */
export type Id<Name extends string> = string & { readonly '~model': Name };

/** An id of this model, or a plain string. */
export type IdInput<Name> = string & { readonly '~model'?: Name };

/** What `idOf` takes after the name. */
export interface IdOptions {
  /** With `false` the id need not exist, and no removal follows it. */
  enforce?: boolean | undefined;
  /** The key of the other model that refers back, or `false` if none does. */
  inverse?: string | false | undefined;
}

/** What the repository keeps about each record. */
export interface Stamps {
  readonly createdAt: Date;
  readonly updatedAt: Date;
  readonly createdBy?: string;
  readonly updatedBy?: string;
}

/**
 * A record as the repository gives it: a reader, with its stamps.
 *
 * @example
 * function show(record: Stored<Infer<typeof post>>) {}
 */
export type Stored<T> = T extends unknown ? Reader<Flat<T & Stamps>> : never;

/** Data in which a plain string may stand for each id. */
export type WithPlainIds<T> = T extends { readonly '~model': infer Name }
  ? IdInput<Name>
  : T extends Atom | Date
    ? T
    : T extends Map<infer K, infer V>
      ? Map<WithPlainIds<K>, WithPlainIds<V>>
      : T extends Set<infer V>
        ? Set<WithPlainIds<V>>
        : T extends object
          ? { [K in keyof T]: WithPlainIds<T[K]> }
          : T;

/** The stamps of a record that comes back. After JSON its times are ISO text. */
export type GivenStamps = {
  readonly [Name in keyof Stamps]?: Reader<Stamps[Name]> | string;
};

export type Input<T> = Reader<WithPlainIds<T>>;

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

/** A record with the keys that `include` adds. */
export type Including<T, M, I extends Include<T>> = Stored<T> & {
  readonly [Key in keyof I]: Referred<M, ValueAt<T, I[Key]>>;
};

/** The driver's own collection of a model, and the session of the current transaction. */
export interface MongoAccess {
  collection: MongoCollection<{ _id: string; [key: string]: unknown }>;
  /** Pass it to each call on the collection. Outside a transaction there is none. */
  session?: ClientSession;
}

/** What a removal would do. Nothing has happened until `confirm` is called. */
export interface RemovalPlan<Name extends string = string> {
  readonly removed: readonly { readonly model: Name; readonly id: string }[];
  /** The records that stay, with the paths of the references that they lose. */
  readonly changed: readonly {
    readonly model: Name;
    readonly id: string;
    readonly paths: readonly string[];
  }[];
  /** Does all of it, or throws `E_CONFLICT` if the plan is out of date. */
  confirm(this: void): Promise<void>;
}

/** The records of one model. */
export interface Collection<T, Name extends string = string, Names extends string = string> {
  /** Stores new records: all of them, or none. */
  insert(this: void, records: readonly Input<T>[]): Promise<Stored<T>[]>;
  insert(this: void, record: Input<T>): Promise<Stored<T>>;
  get(this: void, id: IdInput<Name>): Promise<Stored<T> | undefined>;
  find(this: void, filter?: Filter<T>, options?: FindOptions<T, Name>): Promise<Stored<T>[]>;
  count(this: void, filter?: Filter<T>): Promise<number>;
  /** Overwrites a record. One that has an `updatedAt` is refused if it has changed since. */
  replace(this: void, record: Input<T> & GivenStamps): Promise<Stored<T>>;
  /** Does as `replace` if a record has this id, and else as `insert`. */
  upsert(this: void, record: Input<T> & GivenStamps): Promise<Stored<T>>;
  /** Locks a record, gives `change` a writer of it, and stores the result. */
  update(
    this: void,
    id: IdInput<Name>,
    change: (record: WithPlainIds<T> & Stamps) => unknown,
  ): Promise<Stored<T>>;
  /** Does as `update` for each record that matches, all or none, and returns how many matched. */
  updateMany(
    this: void,
    filter: Filter<T>,
    change: (record: WithPlainIds<T> & Stamps) => unknown,
  ): Promise<number>;
  /** Removes records, unless something else refers to one of them. */
  remove(this: void, ids: IdInput<Name> | readonly IdInput<Name>[]): Promise<void>;
  /** Works out what has to go and to change with these records. */
  planRemoval(
    this: void,
    ids: IdInput<Name> | readonly IdInput<Name>[],
  ): Promise<RemovalPlan<Names>>;
  /** The counterpart of `sql` on MongoDB. It throws on PostgreSQL. */
  mongo(this: void): MongoAccess;
}

/** `get` and `find` with the option `include`, whose types need all the models. */
export interface Includes<T, Name extends string, M> {
  get<const I extends Include<T>>(
    this: void,
    id: IdInput<Name>,
    options: { include: I },
  ): Promise<Including<T, M, I> | undefined>;
  find<const I extends Include<T>>(
    this: void,
    filter: Filter<T>,
    options: FindOptions<T, Name> & { include: I },
  ): Promise<Including<T, M, I>[]>;
}

/** One reference from a model to a model. */
export interface Relation {
  readonly from: string;
  /** Dotted, with `*` for the items of a list: `userId`, `tagIds`, `lines.*.productId`. */
  readonly path: string;
  readonly to: string;
  readonly cardinality: 'one-to-one' | 'one-to-many' | 'many-to-one' | 'many-to-many';
  /** Whether a record goes when the one that it refers to does. */
  readonly required: boolean;
  readonly enforced: boolean;
  /** The path in `to` that is kept in step with this one. */
  readonly inverse: string | undefined;
}

/** For each model that has changed, a function from a record as it is stored to the new record. */
export type Migrations<M> = {
  readonly [Name in keyof M]?: Migration<Input<Infer<M[Name]>>>;
};

/** It is declared as a method so that it may name the type of the old record. */
export type Migration<T> = { migrate(old: Record<string, unknown>): T | Promise<T> }['migrate'];

export interface MigrateOptions<M> {
  /** For each model, the keys and indexes to remove even though another version declares them. */
  drop?: { readonly [Name in keyof M]?: readonly (string | readonly string[])[] } | undefined;
}

export type Collections<M> = {
  readonly [Name in keyof M & string]: Includes<Infer<M[Name]>, Name, M> &
    Collection<Infer<M[Name]>, Name, keyof M & string>;
};

export interface Methods<M> {
  readonly relations: readonly Relation[];
  /** The same repository, with this user in `createdBy` and `updatedBy` of what it writes. */
  as(this: void, userId: string): Transaction<M>;
  /** Commits what `work` does when it returns, and undoes all of it when it throws. */
  transaction<R>(this: void, work: (tx: Transaction<M>) => R): Promise<Awaited<R>>;
  /** Rewrites records in one transaction, and drops the indexes that these models have given up. */
  migrate(this: void, migrations?: Migrations<M>, options?: MigrateOptions<M>): Promise<void>;
  /** Runs one statement on PostgreSQL. A collection stands for its table; any other value is a parameter. */
  sql<Row = Record<string, unknown>>(
    this: void,
    text: TemplateStringsArray,
    ...values: unknown[]
  ): Promise<Row[]>;
}

export interface RepositoryMethods<M> extends Methods<M> {
  as(this: void, userId: string): Repository<M>;
  /** Waits for the calls under way, then closes what `openRepository` opened. */
  close(this: void): Promise<void>;
}

/** A repository within a transaction. A `Repository` may stand where one is wanted. */
export type Transaction<M> = Collections<M> & Methods<M>;

/**
 * A collection for each model, and what they share.
 *
 * @example
 * async function seed(repo: Repository<typeof models>) {}
 */
export type Repository<M> = Collections<M> & RepositoryMethods<M>;

/** As much of a `pg` pool as tells one. */
export interface PoolClient {
  readonly totalCount: number;
  connect(): Promise<unknown>;
}

/** As much of a PGlite database as tells one. */
export interface EmbeddedClient {
  readonly waitReady: Promise<void>;
  exec(script: string): Promise<unknown>;
}

/** As much of a MongoClient as tells one. */
export interface DocumentClient {
  db(name?: string): unknown;
  startSession(): unknown;
}

/** For each model, paths or lists of paths. */
export type Keys<M> = {
  readonly [Name in keyof M]?: readonly (
    FieldName<Infer<M[Name]>> | readonly FieldName<Infer<M[Name]>>[]
  )[];
};

/** Where the records are kept, and how. Without `path`, `url` and `client` they are in memory. */
export interface RepositoryOptions<M = Props> {
  /** The folder of an embedded database. */
  path?: string;
  /** The connection string of a PostgreSQL or MongoDB server. */
  url?: string;
  /** A `pg` pool, a PGlite database or a MongoClient of your own, which `close` leaves open. */
  client?: PoolClient | EmbeddedClient | DocumentClient;
  /** The PostgreSQL schema or the MongoDB database: that of a MongoDB URL, or else `holdtrue`. */
  namespace?: string | undefined;
  indexes?: Keys<M> | undefined;
  unique?: Keys<M> | undefined;
  /** `false` for a connection pooler that cannot keep prepared statements. */
  prepare?: boolean | undefined;
}

export type RepositoryErrorCode =
  | 'E_DUPLICATE'
  | 'E_MISSING_REFERENCE'
  | 'E_REFERENCED'
  | 'E_CONFLICT'
  | 'E_NOT_FOUND'
  | 'E_READ_ONLY'
  | 'E_UNSTORABLE'
  | 'E_INVALID_RECORD'
  | 'E_ARGUMENT'
  | 'E_MODEL'
  | 'E_OPTIONS'
  | 'E_MISSING_PEER'
  | 'E_LOCKED'
  | 'E_FORMAT'
  | 'E_CONNECTION'
  | 'E_CLOSED'
  | 'E_LIMIT'
  | 'E_UNSUPPORTED'
  | 'E_DATABASE';

/** What a repository throws, apart from validation errors. */
export interface RepositoryError extends Error {
  code: RepositoryErrorCode;
  /** The model and the id of the record that `path` leads into, where there is one. */
  model?: string;
  id?: string;
  path: Path;
  /** As in a validation error, so that `fieldErrors` takes them. */
  issues: Issue[];
  hint?: string;
}
