// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore -- The package is an optional peer. Without it, only `mongo()` loses its types. */
import type { ClientSession, Collection as MongoCollection } from 'mongodb';
import type { Infer, Props } from './infer.js';
import type { Issue, Path } from './issue.js';
import type { FieldName, Filter, FindOptions, Include, Including } from './repository-queries.js';
import type { GivenStamps, IdInput, Input, Stamps, Stored } from './repository-records.js';
import type { WithPlainIds } from './repository-records.js';

export type { Filter, FindOptions, Including } from './repository-queries.js';
export type { Id, IdOptions, Stamps, Stored } from './repository-records.js';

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

/**
 * `get` and `find` with the option `include`, whose types need all the models.
 *
 * @example
 * const posts: IncludeMethods<Post, 'post', typeof models> = repo.post;
 */
export interface IncludeMethods<T, Name extends string, M> {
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
  readonly [Name in keyof M & string]: IncludeMethods<Infer<M[Name]>, Name, M> &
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
