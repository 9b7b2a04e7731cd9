import { checkFunction, checkId, checkIds } from './arguments.js';
import type { Context } from './context.js';
import type { Model } from './model/model.js';
import { checkFilter } from './query/filter.js';
import { findRecords, getRecord } from './query/find.js';
import type { Row } from './store.js';
import { encodeNew, insert } from './writes/insert.js';
import { planRemoval, remove } from './writes/remove.js';
import { replace, upsert } from './writes/replace.js';
import { update, updateMany } from './writes/update.js';

/** The methods of one model. They are async, so that a bad argument rejects and does not throw. */
export function createCollection(context: Context, model: Model): object {
  const { database, scope } = context;
  const readerOf = (row: Row): unknown => model.reader(model.record(model.look(row)));

  return Object.freeze({
    async insert(given: unknown) {
      const records = Array.isArray(given)
        ? Array.from(given, (record, index) => encodeNew(model, record, [index]))
        : [encodeNew(model, given, [])];
      const readers = (await insert(context, model, records)).map(readerOf);
      return Array.isArray(given) ? readers : readers[0];
    },

    async get(id: unknown, options?: unknown) {
      return database.read(scope, getRecord(model, id, options));
    },

    async find(filter: unknown = {}, options: unknown = {}) {
      return database.read(scope, findRecords(model, filter, options));
    },

    async count(filter: unknown = {}) {
      const where = checkFilter(model, filter);
      return database.read(scope, (connection) => connection.count(model, where));
    },

    async replace(record: unknown) {
      return readerOf(await replace(context, model, record));
    },

    async upsert(record: unknown) {
      return readerOf(await upsert(context, model, record));
    },

    async update(id: unknown, change: unknown) {
      return readerOf(await update(context, model, checkId(id), checkFunction(change)));
    },

    async updateMany(filter: unknown, change: unknown) {
      return updateMany(context, model, checkFilter(model, filter), checkFunction(change));
    },

    async remove(ids: unknown) {
      await remove(context, model, checkIds(ids));
    },

    async planRemoval(ids: unknown) {
      return planRemoval(context, model, checkIds(ids));
    },

    mongo: () => database.mongo(scope, model),
  });
}
