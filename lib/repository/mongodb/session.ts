import type { ClientSession } from 'mongodb';
import type { RepositoryError } from '../../../types/repository.js';
import { collision } from '../errors.js';
import type { Encoded } from '../model/model.js';
import type { Table } from '../model/references.js';
import { MongoConnection, type Call } from './connection.js';
import type { Document } from './documents.js';
import { CODES, codeOf, hasLabel, translate } from './errors.js';
import type { MongoFilter } from './filter.js';
import { lock } from './references.js';
import { DURABLE } from './server.js';

/** A document that was read outside the transaction, and what is to replace it. */
interface Guess {
  table: Table;
  document: Document;
  replacement?: { document: Document; record: Encoded };
}

/** How long the commit is asked for again while its result is unknown. */
const COMMIT_PATIENCE_MS = 30_000;

/** It compares all of the document, since a write with the driver need not change the stamps. */
const isUnchanged = ({ document }: Guess): MongoFilter => ({
  $eq: ['$$ROOT', { $literal: document }],
});

/**
 * A transaction on the server, which begins only when it is needed. Most updates read one document
 * and replace it. That takes no transaction, but a write on the condition that the document is still
 * the same. Any other call begins the transaction, and first makes good that guess within it.
 */
export class MongoSession extends MongoConnection {
  /** Any error from the server aborts the transaction, so each later call throws it too. */
  failure: RepositoryError | undefined;
  /** The collection of its last call, which is where it failed if it did. */
  lastTable: Table | undefined;
  /** Whether the document of the guess had changed. */
  hasGuessedWrong = false;
  beganAt = Infinity;
  protected guess: Guess | undefined;
  private session: ClientSession | undefined;

  protected get hasBegun(): boolean {
    return !!this.session;
  }

  begin(): ClientSession {
    if (!this.session) {
      this.session = this.server.client.startSession();
      this.session.startTransaction({ ...DURABLE, readConcern: { level: 'snapshot' } });
      this.beganAt = Date.now();
    }
    return this.session;
  }

  /** The session, once the transaction has begun and holds all that was done so far. */
  protected async ready(): Promise<ClientSession> {
    if (this.failure) throw this.failure;
    const session = this.begin();
    if (this.guess) await this.makeGood();
    return session;
  }

  override async call<T>(table: Table, work: Call<T>, records?: readonly Encoded[]): Promise<T> {
    const options = { session: await this.ready() };
    this.lastTable = table;
    try {
      return await work(this.server.collection(table), options);
    } catch (error) {
      throw (this.failure = translate(error, table.name, records));
    }
  }

  async commit(): Promise<void> {
    if (this.failure) throw this.failure;
    if (this.guess?.replacement || (this.guess && this.session)) await this.makeGood();
    const deadline = Date.now() + COMMIT_PATIENCE_MS;
    while (this.session) {
      try {
        return await this.session.commitTransaction();
      } catch (error) {
        const isUnknown = hasLabel(error, 'UnknownTransactionCommitResult');
        if (isUnknown && codeOf(error) !== CODES.maxTimeExpired && Date.now() < deadline) continue;
        throw (this.failure = translate(error));
      }
    }
  }

  /** Aborts the transaction, unless it was committed. */
  async end(): Promise<void> {
    await this.session?.endSession();
  }

  private async makeGood(): Promise<void> {
    const guess = this.guess!;
    const { table, replacement } = guess;
    this.guess = undefined;
    this.lastTable = table;
    const byId = { _id: guess.document._id };
    let matches: number;
    if (replacement) {
      // The server has a fast path for a filter of the id alone, so the update has the condition.
      const choice = [isUnchanged(guess), { $literal: replacement.document }, '$$ROOT'];
      const update = [{ $replaceWith: { $cond: choice } }];
      const replace: Call<number> = async (to, options) =>
        (await to.updateOne(byId, update, options)).modifiedCount;
      const records = [replacement.record];
      matches = await (this.session
        ? this.call(table, replace, records)
        : super.call(table, replace, records));
    } else {
      matches = await lock(this, table, { ...byId, $expr: isUnchanged(guess) }, byId);
    }
    this.hasGuessedWrong = matches === 0;
    if (this.hasGuessedWrong) throw (this.failure = collision());
  }
}
