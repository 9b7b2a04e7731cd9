import type { PGlite } from '@electric-sql/pglite';
import type { Pool } from 'pg';
import { repositoryError } from '../errors.js';
import type { OpenOptions } from '../options.js';
import type { Driver } from './driver.js';
import { embeddedDriver, openEmbedded } from './embedded.js';
import { openPool, poolDriver } from './pool.js';

const hasAll = (client: unknown, ...names: string[]): boolean =>
  typeof client === 'object' && client !== null && names.every((name) => name in client);

export async function openDriver(options: OpenOptions): Promise<Driver> {
  const { path, url, client, prepare = true } = options;
  if (url !== undefined) return openPool(url, prepare);
  if (client === undefined) return openEmbedded(path);
  if (hasAll(client, 'connect', 'totalCount')) return poolDriver(client as Pool, prepare);
  if (hasAll(client, 'exec', 'transaction', 'waitReady')) return embeddedDriver(client as PGlite);
  throw repositoryError('E_OPTIONS', 'Expected "client" to be a pg.Pool or a PGlite', {
    path: ['client'],
    hint: 'A pg.Client has one connection, which transactions cannot share.',
  });
}
