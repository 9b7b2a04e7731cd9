import type { Pool, PoolClient, QueryConfig } from 'pg';
import type { RepositoryError } from '../../../types/repository.js';
import { peerError } from '../connection/peers.js';
import type { Held } from '../connection/sharing.js';
import { connectionError } from '../errors.js';
import { digest } from '../model/names.js';
import { statementError } from './driver.js';
import type { Driver, Sql, Statement } from './driver.js';

type NameOf = (statement: Statement) => string | undefined;

/** A client that is out of the pool. */
class PooledConnection implements Sql {
  loss: RepositoryError | undefined;

  /** Without a listener, the loss of a connection between two statements ends the process. */
  private readonly onError = (error: Error): void => {
    this.loss ??= connectionError(error);
  };

  constructor(
    private readonly client: PoolClient,
    private readonly nameOf: NameOf,
  ) {
    client.on('error', this.onError);
  }

  query<Row>(statement: Statement): Promise<Row[]> {
    const { text, values } = statement;
    // The extended protocol takes one statement only, as PGlite does.
    const config = { text, values, name: this.nameOf(statement), queryMode: 'extended' };
    return this.send(config as QueryConfig) as Promise<Row[]>;
  }

  async exec(script: string): Promise<void> {
    await this.send(script);
  }

  async rollBack(): Promise<void> {
    // A client that may still be in a transaction must not go back into the pool.
    await this.exec('rollback').catch(this.onError);
  }

  release(): void {
    this.client.release(this.loss);
    this.client.off('error', this.onError);
  }

  private async send(query: QueryConfig | string): Promise<unknown[]> {
    if (this.loss) throw this.loss;
    try {
      return (await this.client.query<object>(query)).rows;
    } catch (cause) {
      const error = statementError(cause);
      if (error.code === 'E_CONNECTION') this.loss = error;
      throw this.loss ?? error;
    }
  }
}

function statementNames(): NameOf {
  const names = new Map<string, string>();
  return ({ text, recurs }) => {
    if (recurs && !names.has(text)) names.set(text, `holdtrue_${digest(text)}`);
    return recurs ? names.get(text) : undefined;
  };
}

/** The pool drops an idle connection that is lost, but without a listener it ends the process. */
function ignoreIdleLoss(): void {}

export function poolDriver(pool: Pool, prepare: boolean): Driver {
  const nameOf = prepare ? statementNames() : () => undefined;
  // It stays after `close`, since other repositories may share the pool.
  if (!pool.listeners('error').includes(ignoreIdleLoss)) pool.on('error', ignoreIdleLoss);

  let losses = 0;
  const lossesWhenTested = new WeakMap<PoolClient, number>();

  /** Connections are often lost together, so after a loss each is tested once before it is used. */
  async function checkOut(spareAttempts: number): Promise<PooledConnection> {
    const client = await pool.connect().catch((cause: unknown) => {
      throw connectionError(cause);
    });
    const connection = new PooledConnection(client, nameOf);
    if (losses === (lossesWhenTested.get(client) ?? 0)) return connection;
    lossesWhenTested.set(client, losses);
    try {
      await connection.exec('select');
      return connection;
    } catch (error) {
      connection.release();
      if (spareAttempts === 0) throw error;
      return checkOut(spareAttempts - 1);
    }
  }

  async function connect<T>(work: (connection: PooledConnection) => Promise<T>): Promise<T> {
    const connection = await checkOut(pool.totalCount);
    try {
      return await work(connection);
    } finally {
      if (connection.loss) losses++;
      connection.release();
    }
  }

  function transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return connect(async (connection) => {
      try {
        // After waiting for a lock, a write has to see what the holder committed.
        await connection.exec('begin isolation level read committed');
        const result = await work(connection);
        await connection.exec('commit');
        return result;
      } catch (error) {
        await connection.rollBack();
        throw error;
      }
    });
  }

  return { client: pool, connect, transaction };
}

async function importPool(): Promise<typeof Pool> {
  try {
    return (await import('pg')).default.Pool;
  } catch (error) {
    throw peerError('pg', error);
  }
}

/** A driver with a pool of its own. */
export async function openPool(url: string, prepare: boolean): Promise<Held<Driver>> {
  const pool = new (await importPool())({ connectionString: url });
  return { resource: poolDriver(pool, prepare), close: () => pool.end() };
}
