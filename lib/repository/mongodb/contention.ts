// MongoDB does not let a transaction wait for a lock. This is what helps one through that has collided.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Table } from '../model/references.js';
import { translate } from './errors.js';
import { among } from './filter.js';
import { lock } from './references.js';
import type { Collection, Server } from './server.js';
import type { MongoTransaction } from './transaction.js';

/** A transaction may itself be waiting for one behind it, so no turn is longer than this. */
const MAX_TURN_MS = 200;

/** An attempt that took so long is worth a search through its collection. */
const LONG_ATTEMPT_MS = 250;

const MAX_BUSY_DOCUMENTS = 1000;

const queues = new WeakMap<Collection, Promise<unknown>>();

/**
 * Lets those of a process that have collided in one collection try again one by one, since all at
 * once they would mostly collide again. Resolves to the function that ends the turn.
 */
export async function takeTurn(collection: Collection): Promise<() => void> {
  const ended = new AbortController();
  const before = queues.get(collection) ?? Promise.resolve();
  const turn = before.then(() => sleep(MAX_TURN_MS, undefined, { signal: ended.signal }));
  queues.set(
    collection,
    turn.catch(() => undefined),
  );
  await before;
  return () => ended.abort();
}

/**
 * The documents that others wrote during a long attempt. They would write them during the next one
 * too, so that locks them before it does anything else.
 */
export class BusyDocuments {
  private readonly ids = new Map<Table, Set<string>>();

  async note(
    server: Server,
    { lastTable, readsBatches, beganAt }: MongoTransaction,
  ): Promise<void> {
    if (!lastTable || !readsBatches || Date.now() - beganAt < LONG_ATTEMPT_MS) return;
    const filter = { updatedAt: { $gte: new Date(beganAt) } };
    const options = { projection: { _id: 1 }, limit: MAX_BUSY_DOCUMENTS };
    const documents = await server
      .collection(lastTable)
      .find(filter, options)
      .toArray()
      .catch((error: unknown) => Promise.reject(translate(error)));
    const ids = this.ids.get(lastTable) ?? new Set<string>();
    for (const { _id } of documents) ids.add(_id);
    this.ids.set(lastTable, ids);
  }

  async lockIn(transaction: MongoTransaction): Promise<void> {
    for (const [table, ids] of this.ids) await lock(transaction, table, { _id: among([...ids]) });
  }
}
