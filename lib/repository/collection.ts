import { checkFunction, checkId, checkIds } from './arguments.js';
import type { Context } from './context.js';
import type { Model } from './model/model.js';
import { countQuery, findQuery } from './query/find.js';
import { selectRow } from './storage/table.js';
import { encodeNew, insert } from './writes/insert.js';
import { planRemoval, remove } from './writes/remove.js';
import { replace, update } from './writes/update.js';

/** The methods of one model. Each is async, so that a bad argument rejects and does not throw. */
export function createCollection(context: Context, model: Model): object {
  const { database, scope } = context;
  return Object.freeze({
    async insert(given: unknown) {
      const records = Array.isArray(given)
        ? Array.from(given, (record, index) => encodeNew(model, record, [index]))
        : [encodeNew(model, given, [])];
      const readers = (await insert(context, model, records)).map((row) => model.reader(row));
      return Array.isArray(given) ? readers : readers[0];
    },

    async get(id: unknown) {
      const checked = checkId(id);
      const row = await database.read(scope, (from) => selectRow(from, model, checked));
      return row && model.reader(row);
    },

    async find(filter: unknown = {}, options: unknown = {}) {
      const rows = await database.read(scope, findQuery(model, filter, options));
      return rows.map((row) => model.reader(row));
    },

    async count(filter: unknown = {}) {
      return database.read(scope, countQuery(model, filter));
    },

    async replace(record: unknown) {
      return model.reader(await replace(context, model, record));
    },

    async update(id: unknown, change: unknown) {
      return model.reader(await update(context, model, checkId(id), checkFunction(change)));
    },

    async remove(ids: unknown) {
      await remove(context, model, checkIds(ids));
    },

    async planRemoval(ids: unknown) {
      return planRemoval(context, model, checkIds(ids));
    },
  });
}
