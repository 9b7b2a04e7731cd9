import type { Model } from '../model/model.js';
import type { Connection, Lock, Query, Row } from '../store.js';
import { BY_ID, hasId, type Condition } from './condition.js';

/** How many records are in memory, or in one statement, at a time. */
export const BATCH_SIZE = 500;

/** The rows that exist of these ids. Locking them in one order avoids deadlocks. */
export async function rowsWithIds(
  connection: Connection,
  model: Model,
  ids: readonly string[],
  lock?: Lock,
): Promise<Row[]> {
  if (ids.length === 0) return [];
  if (ids.length > 1) return connection.find(model, { where: hasId(ids), order: BY_ID, lock });
  const row = await connection.get(model, ids[0], lock);
  return row ? [row] : [];
}

/** Every row that meets a condition. Each batch is read when the one before has been dealt with. */
export async function* batchesOf<Source>(
  connection: { find(model: Source, query: Query): Promise<Row[]> },
  model: Source,
  where: Condition,
  lock?: Lock,
): AsyncGenerator<Row[]> {
  let after: string[] | undefined;
  do {
    const rows = await connection.find(model, {
      where,
      order: BY_ID,
      after,
      limit: BATCH_SIZE,
      lock,
    });
    if (rows.length > 0) yield rows;
    after = rows.length === BATCH_SIZE ? [rows.at(-1)!.id] : undefined;
  } while (after);
}
