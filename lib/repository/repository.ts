import { put } from '../engine/data/values.js';
import { checkActor, checkFunction } from './arguments.js';
import { createCollection } from './collection.js';
import type { Context } from './context.js';
import { templateStatement } from './query/template.js';
import { migrate } from './writes/migrate.js';
import { explain } from './writes/violations.js';

/** The table that each collection stands for in `sql`. */
const tables = new WeakMap<object, string>();

/** A repository, or within a transaction its `tx`. */
export function createRepository(context: Context): object {
  const { catalogue, database, scope } = context;

  function rethrow(error: unknown): never {
    throw explain(catalogue, error);
  }

  const repository = {
    relations: catalogue.relations,

    as: (userId: unknown) => createRepository({ ...context, actor: checkActor(userId) }),

    async transaction(given: unknown) {
      const work = checkFunction(given);
      const result = database.writeOnce(scope, (unit) =>
        unit.call((inner) => work(createRepository({ ...context, scope: inner }))),
      );
      return result.catch(rethrow);
    },

    migrate: (migrations: unknown = {}) => migrate(context, migrations),

    async sql(strings: TemplateStringsArray, ...values: unknown[]) {
      const statement = templateStatement(strings, values, tables);
      return database.writeAlone(scope, (to) => to.query(statement)).catch(rethrow);
    },

    ...(!scope && { close: () => database.close() }),
  };

  for (const model of catalogue.models.values()) {
    const collection = createCollection(context, model);
    tables.set(collection, model.table);
    put(repository, model.name, collection);
  }
  return Object.freeze(repository);
}
