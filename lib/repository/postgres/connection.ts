import { patternTooLarge } from '../errors.js';
import type { Catalogue } from '../model/catalogue.js';
import type { Encoded, Model } from '../model/model.js';
import type { StoredReference } from '../model/references.js';
import type { Condition } from '../query/condition.js';
import type { CollectionModels, Connection, IdPair, Lock, Query } from '../store.js';
import type { Rewrite, Row, Transaction } from '../store.js';
import { serverErrorOf, type Sql, type Statement } from './driver.js';
import { checkReferences, dropStructures, lockNamespace } from './install.js';
import { readHistory, writeHistory } from './install.js';
import { tableOf } from './names.js';
import { selectLinks } from './reference-structures.js';
import { ROW_COLUMNS, rowOf, type TableRow } from './row.js';
import { countStatement, lockClause, selectStatement } from './select.js';
import { insertRows, updateRows } from './table.js';
import { templateStatement } from './template.js';

function blameFilter(error: unknown): never {
  const cause = serverErrorOf(error);
  throw cause?.code === '2201B' ? patternTooLarge(cause) : error;
}

export class PostgresConnection implements Connection {
  constructor(protected readonly server: Sql) {}

  async get(model: Model, id: string, lock?: Lock): Promise<Row | undefined> {
    const text = `select ${ROW_COLUMNS} from ${tableOf(model)} where id = $1 ${lockClause(lock)}`;
    const rows = await this.server.query<TableRow>({ text, values: [id], recurs: true });
    return rows.map(rowOf).at(0);
  }

  async find(model: Model, query: Query): Promise<Row[]> {
    const rows = await this.server
      .query<TableRow>(selectStatement(model, query))
      .catch(blameFilter);
    return rows.map(rowOf);
  }

  async count(model: Model, where: Condition): Promise<number> {
    const statement = countStatement(model, where);
    const [{ count }] = await this.server.query<{ count: string }>(statement).catch(blameFilter);
    return Number(count);
  }

  insert(model: Model, records: readonly Encoded[], actor: string | null): Promise<Row[]> {
    return insertRows(this.server, model, records, actor);
  }

  oneSidedLinks(reference: StoredReference, inverse: StoredReference): Promise<IdPair[]> {
    return this.server.query({
      text: `select id, target from (${selectLinks(reference)}) forth
        except select target, id from (${selectLinks(inverse)}) back
        order by id, target`,
    });
  }

  readHistory(namespace: string): Promise<string | undefined> {
    return readHistory(this.server, namespace);
  }

  sql(
    strings: TemplateStringsArray,
    values: unknown[],
    models: CollectionModels,
  ): Promise<unknown[]> {
    return this.server.query(templateStatement(strings, values, models));
  }
}

/** Remembers the error that aborted a transaction. PostgreSQL would take a commit for a rollback. */
export class WatchedSql implements Sql {
  failure: Error | undefined;

  constructor(private readonly sql: Sql) {}

  query<Result>(statement: Statement): Promise<Result[]> {
    return this.sql.query<Result>(statement).catch(this.fail);
  }

  exec(script: string): Promise<void> {
    return this.sql.exec(script).catch(this.fail);
  }

  private readonly fail = (error: Error): never => {
    this.failure ??= error;
    throw error;
  };
}

export class PostgresTransaction extends PostgresConnection implements Transaction {
  constructor(protected override readonly server: WatchedSql) {
    super(server);
  }

  update(model: Model, rewrites: readonly Rewrite[], actor: string | null): Promise<Row[]> {
    return updateRows(this.server, model, rewrites, actor);
  }

  async delete(model: Model, rows: readonly Row[]): Promise<void> {
    const text = `delete from ${tableOf(model)} where id = any($1)`;
    await this.server.query({ text, values: [rows.map(({ id }) => id)] });
  }

  savepoint(): Promise<void> {
    return this.server.exec('savepoint holdtrue');
  }

  release(catalogue: Catalogue): Promise<void> {
    return this.server.exec(`${checkReferences(catalogue)} release savepoint holdtrue`);
  }

  async rollBack(): Promise<void> {
    await this.server.exec('rollback to savepoint holdtrue; release savepoint holdtrue');
    this.server.failure = undefined;
  }

  /** Others may go on reading. The namespace comes first, as it does at opening. */
  async lockForMigration({ namespace, models }: Catalogue): Promise<void> {
    await lockNamespace(this.server, namespace);
    const tables = [...models.values()].map(tableOf);
    if (tables.length > 0) await this.server.exec(`lock ${tables.join(', ')} in exclusive mode`);
  }

  dropStructures(catalogue: Catalogue, isWanted: (name: string) => boolean): Promise<string[]> {
    return dropStructures(this.server, catalogue, isWanted);
  }

  writeHistory(namespace: string, text: string): Promise<void> {
    return writeHistory(this.server, namespace, text);
  }
}
