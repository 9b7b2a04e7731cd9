import { existsSync } from 'node:fs';
import { mkdir, realpath, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { PGlite, Transaction } from '@electric-sql/pglite';
import { isRepositoryError, repositoryError } from '../errors.js';
import { connectionError, statementError } from './driver.js';
import type { Connection, Driver, Statement } from './driver.js';
import { lockFolder } from './folder-lock.js';
import { missingPeer } from './peers.js';

export function embeddedDriver(database: PGlite): Driver {
  function fail(cause: unknown): never {
    throw database.closed ? connectionError(cause) : statementError(cause);
  }

  function connectionTo(target: PGlite | Transaction): Connection {
    return {
      async query<Row>({ text, values }: Statement): Promise<Row[]> {
        return (await target.query<Row>(text, values).catch(fail)).rows;
      },
      async exec(script) {
        await target.exec(script).catch(fail);
      },
    };
  }

  async function transaction<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    let workHasFailed = false;
    try {
      return await database.transaction(async (tx) => {
        try {
          return await work(connectionTo(tx));
        } catch (error) {
          workHasFailed = true;
          throw error;
        }
      });
    } catch (error) {
      if (workHasFailed) throw error;
      return fail(error);
    }
  }

  const connection = connectionTo(database);
  return {
    client: database,
    connect: (work) => work(connection),
    transaction,
    close: () => Promise.resolve(),
  };
}

async function openFolder(Database: typeof PGlite, path: string): Promise<Driver> {
  await mkdir(path, { recursive: true });
  const folder = await realpath(path);
  const unlock = await lockFolder(folder);
  try {
    const files = join(folder, 'pgdata');
    if (!existsSync(files)) {
      // A process that ends in the middle of this leaves no half of a database to be opened.
      const draft = join(folder, 'pgdata.new');
      await rm(draft, { recursive: true, force: true });
      await (await Database.create(draft)).close();
      await rename(draft, files);
    }
    const database = await Database.create(files);
    return { ...embeddedDriver(database), close: () => database.close().finally(unlock) };
  } catch (error) {
    await unlock();
    throw error;
  }
}

/** A driver with a PGlite database of its own: in a folder, or in memory. */
export async function openEmbedded(path: string | undefined): Promise<Driver> {
  const { PGlite } = await import('@electric-sql/pglite').catch(
    missingPeer('@electric-sql/pglite'),
  );
  try {
    if (path !== undefined) return await openFolder(PGlite, path);
    const database = await PGlite.create();
    return { ...embeddedDriver(database), close: () => database.close() };
  } catch (cause) {
    if (isRepositoryError(cause)) throw cause;
    const message = `Cannot open the database in ${path ?? 'memory'}: ${(cause as Error).message}`;
    throw repositoryError('E_CONNECTION', message, { cause });
  }
}
