import type { PGlite } from '@electric-sql/pglite';
import type { Statement } from './driver.js';

/** About how many bytes are written between two looks at the tables. */
const INTERVAL_BYTES = 2 ** 20;

/** What a row is taken to leave behind, besides the values that were sent for it. */
const ROW_BYTES = 500;

/** One file of the log. */
const LOG_BYTES = 16 * 2 ** 20;

const TABLES = 'select relid::regclass::text as name from pg_stat_user_tables';

/** As autovacuum would, it takes the tables in which more than a fifth of the rows are dead or new. */
const DUE_TABLES = `${TABLES} where greatest(n_dead_tup, n_mod_since_analyze) > n_live_tup / 5`;

const LOG_SINCE_CHECKPOINT = `
  select (pg_current_wal_insert_lsn() - redo_lsn)::float8 as bytes from pg_control_checkpoint()`;

/**
 * Does for PGlite what the background processes of a server do. Without them, every old version of
 * a row and the whole log would stay for ever.
 */
class Upkeep {
  /** It begins with a look, for what earlier processes have left. */
  private written = INTERVAL_BYTES;
  private hasLooked = false;
  private tidying = Promise.resolve();

  constructor(private readonly database: PGlite) {}

  note({ values = [], uncountedRows = 0 }: Statement, countedRows = 0): void {
    const changedRows = countedRows + uncountedRows;
    if (changedRows === 0) return;
    this.written += changedRows * ROW_BYTES;
    for (const value of values) if (typeof value === 'string') this.written += value.length;
  }

  /**
   * Each call waits for this first, so that calls keep their order. It never throws: what is wrong
   * with the database shows in the call itself.
   */
  ready(): Promise<void> {
    if (this.written >= INTERVAL_BYTES) {
      this.written = 0;
      this.tidying = this.tidying.then(() => this.tidy()).catch(() => undefined);
    }
    return this.tidying;
  }

  private async tidy(): Promise<void> {
    const { database } = this;
    if (!this.hasLooked) {
      // The statistics do not outlast a process. A vacuum skips the pages that have not changed.
      this.hasLooked = true;
      const { rows } = await database.query<{ name: string }>(TABLES);
      for (const { name } of rows) await database.query(`vacuum ${name}`);
    }
    await database.query('select pg_stat_force_next_flush()');
    const { rows } = await database.query<{ name: string }>(DUE_TABLES);
    for (const { name } of rows) await database.query(`vacuum (analyze) ${name}`);
    const [{ bytes }] = (await database.query<{ bytes: number }>(LOG_SINCE_CHECKPOINT)).rows;
    if (bytes > LOG_BYTES) await database.query('checkpoint');
  }
}

const upkeeps = new WeakMap<PGlite, Upkeep>();

/** Several repositories may share a database. */
export function upkeepOf(database: PGlite): Pick<Upkeep, 'note' | 'ready'> {
  if (!upkeeps.has(database)) upkeeps.set(database, new Upkeep(database));
  return upkeeps.get(database)!;
}
