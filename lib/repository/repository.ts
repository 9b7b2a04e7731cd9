import { put } from '../engine/data/values.js';
import { checkActor, checkFunction } from './arguments.js';
import { createCollection } from './collection.js';
import type { Context } from './context.js';
import type { CollectionModels } from './store.js';
import { migrate } from './writes/migrate.js';
import { explain } from './writes/violations.js';

/** The model that each collection stands for in `sql`. */
export const collectionModels: CollectionModels = new WeakMap();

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

    migrate: (migrations: unknown = {}, options: unknown = {}) =>
      migrate(context, migrations, options),

    async sql(strings: TemplateStringsArray, ...values: unknown[]) {
      const result = database.writeAlone(scope, (to) => to.sql(strings, values, collectionModels));
      return result.catch(rethrow);
    },

    ...(!scope && { close: () => database.close() }),
  };

  for (const model of catalogue.models.values()) {
    const collection = createCollection(context, model);
    collectionModels.set(collection, () => model);
    put(repository, model.name, collection);
  }
  return Object.freeze(repository);
}
