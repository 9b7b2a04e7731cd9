import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { PGlite } from '@electric-sql/pglite';
import type { Pool } from 'pg';
import { share, type Held } from '../connection/sharing.js';
import { repositoryError } from '../errors.js';
import { checkNamespace, hasMembers, type OpenOptions } from '../options.js';
import type { Backend, Store, Transaction } from '../store.js';
import { PostgresConnection, PostgresTransaction, WatchedSql } from './connection.js';
import { isDeadlock, serverErrorOf, type Driver } from './driver.js';
import { embeddedDriver } from './embedded.js';
import { openFolder, openInMemory } from './folder.js';
import { install } from './install.js';
import { openPool, poolDriver } from './pool.js';
import { takeTurns } from './turns.js';

const MAX_ATTEMPTS = 10;

async function retryDeadlocks<T>(work: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (attempt === MAX_ATTEMPTS || !isDeadlock(serverErrorOf(error))) throw error;
      // The winner needs a moment to take the lock, or the two would meet again.
      await sleep((1 + Math.random()) * 20 * attempt);
    }
  }
}

function driverOf(client: unknown, prepare: boolean): Driver {
  if (hasMembers(client, 'connect', 'totalCount')) return poolDriver(client as Pool, prepare);
  if (hasMembers(client, 'exec', 'transaction', 'waitReady'))
    return embeddedDriver(client as PGlite);
  throw repositoryError('E_OPTIONS', 'Expected "client" to be a pg.Pool or a PGlite', {
    path: ['client'],
    hint: 'A MongoClient works too. A pg.Client has one connection, which transactions cannot share.',
  });
}

async function openDriver(options: OpenOptions, isShared: boolean): Promise<Held<Driver>> {
  const { path, url, client, prepare = true } = options;
  if (client !== undefined) {
    return { resource: driverOf(client, prepare), close: () => Promise.resolve() };
  }
  async function open(): Promise<Held<Driver>> {
    if (url !== undefined) return openPool(url, prepare);
    if (path === undefined) return openInMemory();
    const folder = resolve(path);
    return isShared ? takeTurns((onWanted) => openFolder(folder, onWanted)) : openFolder(path);
  }
  const place = url === undefined ? [path && resolve(path)] : [url, prepare];
  return isShared ? share(JSON.stringify(place), open) : open();
}

function storeOn({ resource: driver, close }: Held<Driver>): Store {
  function transact<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return driver.transaction(async (sql) => {
      const watched = new WatchedSql(sql);
      const result = await work(new PostgresTransaction(watched));
      if (watched.failure) throw watched.failure;
      return result;
    });
  }

  return {
    client: driver.client,
    install: (catalogue) =>
      retryDeadlocks(() =>
        driver.transaction((sql) => install(sql, new PostgresConnection(sql), catalogue)),
      ),
    connect(work, writes) {
      const run = (): ReturnType<typeof work> =>
        driver.connect((sql) => work(new PostgresConnection(sql)));
      return writes ? retryDeadlocks(run) : run();
    },
    transact: (work, repeatable) =>
      repeatable ? retryDeadlocks(() => transact(work)) : transact(work),
    mongo() {
      throw repositoryError(
        'E_UNSUPPORTED',
        'Cannot use mongo(): this repository is on PostgreSQL',
        {
          hint: 'Use repo.sql.',
        },
      );
    },
    close,
  };
}

export const postgres: Backend = {
  values: { maxDepth: 512, identify: () => undefined, detach: (value) => value },
  namespaceOf: ({ namespace = 'holdtrue' }) =>
    checkNamespace(namespace, /^(?!pg_)[A-Za-z_]\w{0,62}$/),
  open: async (options, isShared) => storeOn(await openDriver(options, isShared)),
};
