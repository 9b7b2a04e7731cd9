// The seam between the repository and a database. Each database implements it in a folder of its own.
import type { MongoAccess, Stamps } from '../../types/repository.js';
import type { Catalogue } from './model/catalogue.js';
import type { Field } from './model/fields.js';
import type { Encoded, Model } from './model/model.js';
import type { StoredReference, Table } from './model/references.js';
import type { ValueRules } from './model/values.js';
import type { OpenOptions } from './options.js';
import type { Condition } from './query/condition.js';

/** A record as it is stored. `data` need not fit the model, and is `undefined` if it is unreadable. */
export interface Row {
  id: string;
  data: unknown;
  stamps: Stamps;
}

/** The new data for a row that was read with a lock. */
export interface Rewrite {
  row: Row;
  record: Encoded;
}

/**
 * What the transaction means to do with a row. Of two transactions that write it, one waits or
 * starts again. A row that is locked for a change may still get new references.
 */
export type Lock = 'change' | 'removal';

export interface SortKey {
  field: Field;
  descends: boolean;
}

export interface Query {
  where: Condition;
  /** It includes the id, so there are no ties. */
  order: readonly SortKey[];
  /** The values, one for each key of the order, after which the rows begin. */
  after?: readonly unknown[] | undefined;
  skip?: number | undefined;
  limit?: number | undefined;
  lock?: Lock | undefined;
}

/** That the record `id` refers to the record `target`. */
export interface IdPair {
  id: string;
  target: string;
}

/** What works with and without a transaction. A write that breaks a key throws a `violation`. */
export interface Connection {
  get(model: Model, id: string, lock?: Lock): Promise<Row | undefined>;
  find(model: Model, query: Query): Promise<Row[]>;
  count(model: Model, where: Condition): Promise<number>;
  /** Outside a transaction it takes one record only. */
  insert(model: Model, records: readonly Encoded[], actor: string | null): Promise<Row[]>;
  /** The links of one side of a pair that the other side lacks, in the order of their ids. */
  oneSidedLinks(reference: StoredReference, inverse: StoredReference): Promise<IdPair[]>;
  readHistory(namespace: string): Promise<string | undefined>;
  /** `models` has the model that each collection stands for. */
  sql(
    strings: TemplateStringsArray,
    values: unknown[],
    models: CollectionModels,
  ): Promise<unknown[]>;
}

export type CollectionModels = WeakMap<object, () => Table>;

/** References are checked when a savepoint is released and at the commit, so writes need no order. */
export interface Transaction extends Connection {
  update(model: Model, rewrites: readonly Rewrite[], actor: string | null): Promise<Row[]>;
  delete(model: Model, rows: readonly Row[]): Promise<void>;
  savepoint(): Promise<void>;
  release(catalogue: Catalogue): Promise<void>;
  /** Undoes all since the savepoint. `hasRunCallback` says that a user's code ran since then. */
  rollBack(hasRunCallback: boolean): Promise<void>;
  /** Keeps out other migrations, and as far as the database can, other writes. */
  lockForMigration(catalogue: Catalogue): Promise<void>;
  /** Drops the indexes and keys of these models that are not wanted, and returns their names. */
  dropStructures(catalogue: Catalogue, isWanted: (name: string) => boolean): Promise<string[]>;
  writeHistory(namespace: string, text: string): Promise<void>;
}

export interface Store {
  /** The pool or the database, which several repositories may share. */
  readonly client: object;
  /** Makes what the models need and the database lacks, and adds them to the history. */
  install(catalogue: Catalogue): Promise<void>;
  /** Runs work outside any transaction. `writes` says that it is one write. */
  connect<T>(work: (connection: Connection) => Promise<T>, writes: boolean): Promise<T>;
  /** Work that is not `repeatable` runs again only where the database cannot wait for a lock. */
  transact<T>(work: (transaction: Transaction) => Promise<T>, repeatable: boolean): Promise<T>;
  mongo(model: Model, transaction: Transaction | undefined): MongoAccess;
  close(): Promise<void>;
}

/** A kind of database. */
export interface Backend {
  values: ValueRules;
  /** The namespace that the options ask for. Throws if the database cannot have it. */
  namespaceOf(options: OpenOptions): string;
  /** With `isShared`, it uses the connections that this process has for the same options. */
  open(options: OpenOptions, isShared: boolean): Promise<Store>;
}
