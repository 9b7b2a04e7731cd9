import type { ClientSession, FindOptions } from 'mongodb';
import { repositoryError } from '../errors.js';
import type { Encoded, Model } from '../model/model.js';
import type { StoredReference, Table } from '../model/references.js';
import { targetsOf } from '../model/routes.js';
import { newStamps } from '../model/stamps.js';
import { BY_ID, EVERY_RECORD, hasId, type Condition } from '../query/condition.js';
import { BATCH_SIZE, batchesOf } from '../query/rows.js';
import type { Connection, IdPair, Query, Row } from '../store.js';
import { FORMAT_ID, formatTable, type DocumentRow } from './documents.js';
import { translate } from './errors.js';
import { filterOf, queryFilters, sortOf, type MongoFilter } from './filter.js';
import type { Collection, Server } from './server.js';

interface CallOptions {
  session?: ClientSession;
}

export type Call<T> = (collection: Collection, options: CallOptions) => Promise<T>;

/** Reads, and the insert of records whose references are checked elsewhere. */
export class MongoConnection implements Connection {
  constructor(protected readonly server: Server) {}

  /** Every call on the server goes through here. `records` are those that it writes. */
  async call<T>(table: Table, work: Call<T>, records?: readonly Encoded[]): Promise<T> {
    try {
      return await work(this.server.collection(table), {});
    } catch (error) {
      throw translate(error, table.name, records);
    }
  }

  async get(model: Table, id: string): Promise<DocumentRow | undefined> {
    const document = await this.call(model, (from, options) => from.findOne({ _id: id }, options));
    return document ? this.server.rowOf(document) : undefined;
  }

  async find(model: Table, query: Query): Promise<DocumentRow[]> {
    const { order, skip = 0, limit = Infinity } = query;
    const filters = queryFilters(query, this.server.encode);
    if (filters.length === 1) return this.findPage(model, filters[0], order, skip, limit);
    // A record that changes between two of the queries may be found by both.
    const rows = new Map<string, DocumentRow>();
    for (const filter of filters) {
      const page = await this.findPage(model, filter, order, 0, skip + limit - rows.size);
      for (const row of page) rows.set(row.id, row);
    }
    return [...rows.values()].slice(skip);
  }

  count(model: Model, where: Condition): Promise<number> {
    const filter = filterOf(where, this.server.encode);
    return this.call(model, (from, options) => from.countDocuments(filter, options)).then(Number);
  }

  async insert(model: Model, records: readonly Encoded[], actor: string | null): Promise<Row[]> {
    const [record] = records;
    const row = this.server.newRow(model, record, newStamps(Date.now(), actor));
    await this.call(model, (into, options) => into.insertOne(row.document, options), records);
    return [row];
  }

  /** The links of a reference, in batches, each with those of their targets that exist. */
  async *linksOf(reference: StoredReference): AsyncGenerator<[IdPair[], Row[]]> {
    for await (const rows of batchesOf(this, reference.model, EVERY_RECORD)) {
      const links = rows.flatMap(({ id, data }) =>
        [...targetsOf(reference.routes, data).keys()].sort().map((target) => ({ id, target })),
      );
      const where = hasId([...new Set(links.map(({ target }) => target))]);
      yield [links, await this.find(reference.target, { where, order: BY_ID })];
    }
  }

  async oneSidedLinks(reference: StoredReference, inverse: StoredReference): Promise<IdPair[]> {
    const found: IdPair[][] = [];
    for await (const [links, targets] of this.linksOf(reference)) {
      const held = new Map(targets.map(({ id, data }) => [id, targetsOf(inverse.routes, data)]));
      found.push(links.filter(({ id, target }) => !held.get(target)?.has(id)));
    }
    return found.flat();
  }

  async readHistory(namespace: string): Promise<string | undefined> {
    const format = await this.call(formatTable(namespace), (from, options) =>
      from.findOne({ _id: FORMAT_ID }, options),
    );
    return format?.history as string | undefined;
  }

  sql(): Promise<never> {
    const message = 'Cannot use sql: this repository is on MongoDB';
    const hint = 'Use mongo() of a collection, as in repo.post.mongo().';
    return Promise.reject(repositoryError('E_UNSUPPORTED', message, { hint }));
  }

  private async findPage(
    model: Table,
    filter: MongoFilter,
    order: Query['order'],
    skip: number,
    limit: number,
  ): Promise<DocumentRow[]> {
    // To the server, a limit of 0 is no limit.
    if (limit === 0) return [];
    const page: FindOptions = { sort: sortOf(order) };
    if (skip > 0) page.skip = skip;
    if (limit < Infinity) page.limit = limit;
    // With room for one more, the server closes the cursor along with its last batch.
    if (limit <= BATCH_SIZE) page.batchSize = limit + 1;
    const documents = await this.call(model, (from, options) =>
      from.find(filter, { ...page, ...options }).toArray(),
    );
    return documents.map(this.server.rowOf);
  }
}
