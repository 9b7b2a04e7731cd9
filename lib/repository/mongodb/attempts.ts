// Runs a transaction until it commits, by the rules of the driver's specification.
import { setTimeout as sleep } from 'node:timers/promises';
import { BusyDocuments, takeTurn } from './contention.js';
import { CODES, codeOf, hasLabel, limitError, translate } from './errors.js';
import type { Server } from './server.js';
import { MongoTransaction, type Attempts } from './transaction.js';

/** For how long after its first collision a transaction starts again. */
const PATIENCE_MS = 20_000;

const MAX_PAUSE_MS = 100;

const DEFAULT_LIFETIME_SECONDS = 60;

/** Not every user may ask. */
async function lifetimeOf({ client }: Server): Promise<number> {
  const command = { getParameter: 1, transactionLifetimeLimitSeconds: 1 };
  const reply = await client
    .db('admin')
    .command(command)
    .catch(() => undefined);
  return Number(reply?.transactionLifetimeLimitSeconds ?? DEFAULT_LIFETIME_SECONDS);
}

/** The server calls a transaction that it has ended for its age transient, but it would end it again. */
async function checkAge(
  server: Server,
  { beganAt }: MongoTransaction,
  error: unknown,
): Promise<void> {
  const code = codeOf(error);
  if (code !== CODES.noSuchTransaction && code !== CODES.transactionExpired) return;
  const seconds = await lifetimeOf(server);
  if (Date.now() - beganAt < seconds * 1000) return;
  const problem = `took longer than the server's transactionLifetimeLimitSeconds, which is ${seconds}`;
  throw limitError(problem, translate(error).cause);
}

async function retry<T>(
  server: Server,
  work: (transaction: MongoTransaction) => Promise<T>,
  attempts: Attempts,
): Promise<T> {
  const busy = new BusyDocuments();
  let deadline: number | undefined;
  let endTurn: (() => void) | undefined;
  for (let attempt = 1; ; attempt++) {
    const transaction = new MongoTransaction(server, attempts);
    try {
      await busy.lockIn(transaction);
      const result = await work(transaction);
      await transaction.commit();
      return result;
    } catch (error) {
      // A callback may have caught what aborted the transaction, and thrown an error of its own.
      const reason = transaction.failure ?? error;
      await checkAge(server, transaction, reason);
      const isTransient =
        hasLabel(reason, 'TransientTransactionError') && codeOf(reason) !== CODES.tooLargeForCache;
      if (!isTransient && !transaction.hasGuessedWrong) throw error;
      if (Date.now() > (deadline ??= Date.now() + PATIENCE_MS)) throw translate(reason);
    } finally {
      await transaction.end();
      endTurn?.();
    }
    attempts.hasCollided = true;
    await sleep(Math.random() * Math.min(2 ** attempt, MAX_PAUSE_MS));
    await busy.note(server, transaction);
    if (!transaction.lastTable) continue;
    const queuedAt = Date.now();
    endTurn = await takeTurn(server.collection(transaction.lastTable));
    // Waiting behind others that get through is no reason to give up.
    deadline += Date.now() - queuedAt;
  }
}

export async function transact<T>(
  server: Server,
  work: (transaction: MongoTransaction) => Promise<T>,
): Promise<T> {
  const attempts: Attempts = { hasCollided: false, droppedIndexes: [] };
  try {
    return await retry(server, work, attempts);
  } catch (error) {
    // If this fails too, the next opening of a version that declares the index makes it.
    await Promise.allSettled(
      attempts.droppedIndexes.map(({ collection, index }) => collection.createIndexes([index])),
    );
    throw error;
  }
}
