import type { Props } from '../../types/infer.js';
import type { Repository, RepositoryOptions } from '../../types/repository.js';
import { Database } from './connection/database.js';
import { Catalogue } from './model/catalogue.js';
import { isForMongoDB, mongodb } from './mongodb/index.js';
import { checkOptions } from './options.js';
import { postgres } from './postgres/index.js';
import { createRepository } from './repository.js';
import { explain } from './writes/violations.js';

/** All that is known before the database is reached. */
export interface Setup {
  catalogue: Catalogue;
  open: (isShared: boolean) => Promise<object>;
}

/** Throws if the models or the options cannot work. */
export function setUp(models: Props, given: unknown): Setup {
  const options = checkOptions(given);
  const backend = isForMongoDB(options) ? mongodb : postgres;
  const catalogue = new Catalogue(models, options, backend);

  async function open(isShared: boolean): Promise<object> {
    const store = await backend.open(options, isShared);
    try {
      await store.install(catalogue);
    } catch (error) {
      await store.close();
      throw explain(catalogue, error, { action: 'open' });
    }
    const database = new Database(store, catalogue);
    return createRepository({ catalogue, database, actor: null, scope: undefined });
  }

  return { catalogue, open };
}

/**
 * Opens a store of valid records on PostgreSQL or MongoDB, and creates the tables and indexes that
 * it lacks.
 *
 * @example
 * const repo = await openRepository({ user: { id: idOf('user'), name: string } }, { path: './data' });
 * await repo.user.insert({ id: 'u1', name: 'Ada' });
 */
export async function openRepository<M extends Props>(
  models: M,
  options: RepositoryOptions<NoInfer<M>> = {},
): Promise<Repository<M>> {
  return (await setUp(models, options).open(false)) as Repository<M>;
}
