import type { MongoAccess } from '../../../types/repository.js';
import { repositoryError } from '../errors.js';
import type { Catalogue } from '../model/catalogue.js';
import type { Model } from '../model/model.js';
import type { Connection, Store, Transaction } from '../store.js';
import { Scope, Session } from './scope.js';

/** What a write runs in. */
export interface Unit {
  session: Session;
  /** Runs a user's callback, whose own calls join the transaction. */
  call<T>(callback: (scope: Scope) => T): Promise<Awaited<T>>;
}

const unitOf = (session: Session, parent?: Scope): Unit => ({
  session,
  call: (callback) => new Scope(session, parent).run(callback),
});

/**
 * Decides where each call runs: by itself, or in the transaction that it was made in. `bound` is the
 * scope of the `tx` that it was made on, if any.
 */
export class Database {
  private readonly calls = new Set<Promise<unknown>>();
  private closing: Promise<void> | undefined;

  constructor(
    private readonly store: Store,
    private readonly catalogue: Catalogue,
  ) {}

  read<T>(bound: Scope | undefined, work: (connection: Connection) => Promise<T>): Promise<T> {
    const scope = this.scopeFor(bound);
    if (scope) return scope.enqueue(() => work(scope.session.transaction));
    return this.track(this.store.connect(work, false));
  }

  /** A write of one statement, which needs no transaction of its own. */
  writeAlone<T>(
    bound: Scope | undefined,
    work: (connection: Connection) => Promise<T>,
  ): Promise<T> {
    const scope = this.scopeFor(bound);
    if (scope) return this.nest(scope, ({ session }) => work(session.transaction));
    return this.track(this.store.connect(work, true));
  }

  /** A write that is all or nothing, and that starts again after a collision. */
  write<T>(bound: Scope | undefined, work: (unit: Unit) => Promise<T>): Promise<T> {
    const scope = this.scopeFor(bound);
    return scope ? this.nest(scope, work) : this.transact(work, true);
  }

  /** A write that is all or nothing, and that should run once, since it may do more than write. */
  writeOnce<T>(bound: Scope | undefined, work: (unit: Unit) => Promise<T>): Promise<T> {
    const scope = this.scopeFor(bound);
    return scope ? this.nest(scope, work) : this.transact(work, false);
  }

  mongo(bound: Scope | undefined, model: Model): MongoAccess {
    const session = this.scopeFor(bound)?.session;
    // Its caller may write with it.
    if (session) session.nestedWrites++;
    return this.store.mongo(model, session?.transaction);
  }

  async close(): Promise<void> {
    if (Scope.current(this.store.client)) {
      throw repositoryError('E_ARGUMENT', 'Cannot close a repository within its transaction');
    }
    this.closing ??= Promise.allSettled(this.calls).then(() => this.store.close());
    await this.closing;
  }

  private scopeFor(bound: Scope | undefined): Scope | undefined {
    const current = Scope.current(this.store.client);
    if (current && (!bound || current.isWithin(bound))) return current;
    if (bound && !bound.isOpen) {
      const hint = 'Await every call on tx before its callback returns.';
      throw repositoryError('E_CLOSED', 'The transaction has ended', { hint });
    }
    if (!bound && this.closing) throw repositoryError('E_CLOSED', 'The repository is closed');
    return bound;
  }

  private async track<T>(call: Promise<T>): Promise<T> {
    this.calls.add(call);
    try {
      return await call;
    } finally {
      this.calls.delete(call);
    }
  }

  private transact<T>(work: (unit: Unit) => Promise<T>, repeatable: boolean): Promise<T> {
    const attempt = async (transaction: Transaction): Promise<T> => {
      const session = new Session(this.store.client, transaction);
      const result = await work(unitOf(session));
      for (const step of session.finalSteps) await step();
      return result;
    };
    return this.track(this.store.transact(attempt, repeatable));
  }

  /** With a savepoint, a write that fails leaves the transaction as it was. */
  private nest<T>(scope: Scope, work: (unit: Unit) => Promise<T>): Promise<T> {
    const { session } = scope;
    return scope.enqueue(async () => {
      const { transaction, callbacks } = session;
      session.nestedWrites++;
      await transaction.savepoint();
      try {
        const result = await work(unitOf(session, scope));
        await transaction.release(this.catalogue);
        return result;
      } catch (error) {
        await transaction.rollBack(session.callbacks > callbacks);
        throw error;
      }
    });
  }
}
