import type { PGlite, Transaction } from '@electric-sql/pglite';
import { connectionError } from '../errors.js';
import { statementError } from './driver.js';
import type { Driver, Sql, Statement } from './driver.js';
import { upkeepOf } from './upkeep.js';

export function embeddedDriver(database: PGlite): Driver {
  const upkeep = upkeepOf(database);

  function fail(cause: unknown): never {
    throw database.closed ? connectionError(cause) : statementError(cause);
  }

  function connectionTo(target: PGlite | Transaction): Sql {
    return {
      async query<Row>(statement: Statement): Promise<Row[]> {
        const result = await target.query<Row>(statement.text, statement.values).catch(fail);
        upkeep.note(statement, result.affectedRows);
        return result.rows;
      },
      async exec(script) {
        await target.exec(script).catch(fail);
      },
    };
  }

  async function transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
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
    connect: (work) => upkeep.ready().then(() => work(connection)),
    transaction: (work) => upkeep.ready().then(() => transaction(work)),
  };
}
