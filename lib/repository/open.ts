import type { Props } from '../../types/infer.js';
import type { Repository, RepositoryOptions } from '../../types/repository.js';
import { Database } from './connection/database.js';
import { openDriver } from './connection/open-driver.js';
import { Catalogue } from './model/catalogue.js';
import { checkOptions } from './options.js';
import { createRepository } from './repository.js';
import { checkReferences, install } from './storage/install.js';
import { explain } from './writes/violations.js';

/**
 * Opens a store of valid records on PostgreSQL, and makes the tables and indexes that it lacks.
 *
 * @example
 * const repo = await openRepository({ user: { id: idOf('user'), name: string } }, { path: './data' });
 * await repo.user.insert({ id: 'u1', name: 'Ada' });
 */
export async function openRepository<M extends Props>(
  models: M,
  options: RepositoryOptions<NoInfer<M>> = {},
): Promise<Repository<M>> {
  const checked = checkOptions(options);
  const catalogue = new Catalogue(models, checked);
  const driver = await openDriver(checked);
  const database = new Database(driver, checkReferences(catalogue));
  try {
    await database.write(undefined, ({ session }) => install(session, catalogue));
  } catch (error) {
    await driver.close();
    throw explain(catalogue, error, { action: 'open' });
  }
  return createRepository({ catalogue, database, actor: null, scope: undefined }) as Repository<M>;
}
