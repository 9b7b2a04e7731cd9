import { setTimeout as sleep } from 'node:timers/promises';
import { repositoryError } from '../errors.js';
import { isDeadlock, serverErrorOf, type Connection, type Driver } from './driver.js';
import { Scope, Session } from './scope.js';

/** What a write runs in. */
export interface Unit {
  session: Session;
  /** Runs a user's callback, whose own calls join the transaction. */
  call<T>(callback: (scope: Scope) => T): Promise<Awaited<T>>;
}

const MAX_ATTEMPTS = 10;

const unitOf = (session: Session, parent?: Scope): Unit => ({
  session,
  call: (callback) => new Scope(session, parent).run(callback),
});

async function retryDeadlocks<T>(work: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (attempt === MAX_ATTEMPTS || !isDeadlock(serverErrorOf(error))) throw error;
      await sleep(Math.random() * 20 * attempt);
    }
  }
}

/**
 * Decides where each call runs: by itself, or in the transaction that it was made in. `bound` is the
 * scope of the `tx` that it was made on, if any.
 */
export class Database {
  private readonly calls = new Set<Promise<unknown>>();
  private closing: Promise<void> | undefined;

  constructor(
    private readonly driver: Driver,
    /** The script that checks the foreign keys at the end of a write within a transaction. */
    private readonly checkReferences: string,
  ) {}

  read<T>(bound: Scope | undefined, work: (connection: Connection) => Promise<T>): Promise<T> {
    const scope = this.scopeFor(bound);
    return scope ? scope.enqueue(() => work(scope.session)) : this.track(this.driver.connect(work));
  }

  /** A write of one statement, which needs no transaction of its own. */
  writeAlone<T>(
    bound: Scope | undefined,
    work: (connection: Connection) => Promise<T>,
  ): Promise<T> {
    const scope = this.scopeFor(bound);
    if (scope) return this.nest(scope, ({ session }) => work(session));
    return this.track(retryDeadlocks(() => this.driver.connect(work)));
  }

  /** A write that is all or nothing, and that starts again after a deadlock. */
  write<T>(bound: Scope | undefined, work: (unit: Unit) => Promise<T>): Promise<T> {
    const scope = this.scopeFor(bound);
    return scope ? this.nest(scope, work) : this.track(retryDeadlocks(() => this.transact(work)));
  }

  /** A write that is all or nothing, and that runs once, since it may do more than write. */
  writeOnce<T>(bound: Scope | undefined, work: (unit: Unit) => Promise<T>): Promise<T> {
    const scope = this.scopeFor(bound);
    return scope ? this.nest(scope, work) : this.track(this.transact(work));
  }

  async close(): Promise<void> {
    if (Scope.current(this.driver.client)) {
      throw repositoryError('E_ARGUMENT', 'Cannot close a repository within its transaction');
    }
    this.closing ??= Promise.allSettled(this.calls).then(() => this.driver.close());
    await this.closing;
  }

  private scopeFor(bound: Scope | undefined): Scope | undefined {
    const current = Scope.current(this.driver.client);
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

  private transact<T>(work: (unit: Unit) => Promise<T>): Promise<T> {
    return this.driver.transaction(async (connection) => {
      const session = new Session(this.driver.client, connection);
      const result = await work(unitOf(session));
      if (session.failure) throw session.failure;
      for (const step of session.finalSteps) await step();
      return result;
    });
  }

  /** With a savepoint, a write that fails leaves the transaction as it was. */
  private nest<T>(scope: Scope, work: (unit: Unit) => Promise<T>): Promise<T> {
    const { session } = scope;
    return scope.enqueue(async () => {
      session.nestedWrites++;
      await session.exec('savepoint holdtrue');
      try {
        const result = await work(unitOf(session, scope));
        await session.exec(`${this.checkReferences} release savepoint holdtrue`);
        return result;
      } catch (error) {
        await session.exec('rollback to savepoint holdtrue; release savepoint holdtrue');
        session.failure = undefined;
        throw error;
      }
    });
  }
}
