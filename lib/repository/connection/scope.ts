import { AsyncLocalStorage } from 'node:async_hooks';
import type { Connection, Statement } from './driver.js';

/** An open transaction. */
export class Session implements Connection {
  /** What has to be done last, before the commit. */
  readonly finalSteps: (() => Promise<void>)[] = [];
  /** The error that aborted the transaction. PostgreSQL would take a commit for a rollback. */
  failure: Error | undefined;
  /** How many writes callbacks have made in it. */
  nestedWrites = 0;

  constructor(
    readonly client: object,
    private readonly connection: Connection,
  ) {}

  query<Row>(statement: Statement): Promise<Row[]> {
    return this.connection.query<Row>(statement).catch(this.fail);
  }

  exec(script: string): Promise<void> {
    return this.connection.exec(script).catch(this.fail);
  }

  private readonly fail = (error: Error): never => {
    this.failure ??= error;
    throw error;
  };
}

/** For each client, the scope of the callback that the running code was called from. */
let running: AsyncLocalStorage<ReadonlyMap<object, Scope>> | undefined;
let openScopes = 0;

/**
 * The time in which a user's callback runs within a transaction. Calls that the callback makes
 * join the transaction: on a connection of their own they could wait for it for ever.
 */
export class Scope {
  isOpen = true;
  private lastTurn: Promise<unknown> | undefined;

  constructor(
    readonly session: Session,
    readonly parent: Scope | undefined,
  ) {}

  /** The innermost scope on this client that the running code is in. */
  static current(client: object): Scope | undefined {
    let scope = running?.getStore()?.get(client);
    while (scope && !scope.isOpen) scope = scope.parent;
    return scope;
  }

  isWithin(other: Scope): boolean {
    return this === other || !!this.parent?.isWithin(other);
  }

  /** Calls take turns, so that one which fails can be undone alone. */
  enqueue<T>(call: () => Promise<T>): Promise<T> {
    const result = this.lastTurn ? this.lastTurn.then(call) : call();
    this.lastTurn = result.catch(() => undefined);
    return result;
  }

  /** Runs the callback, and waits for the calls that it has started. */
  async run<T>(callback: (scope: Scope) => T): Promise<Awaited<T>> {
    running ??= new AsyncLocalStorage();
    const scopes = new Map(running.getStore()).set(this.session.client, this);
    openScopes++;
    try {
      return await running.run(scopes, callback, this);
    } finally {
      this.isOpen = false;
      await this.lastTurn;
      // While it is enabled, it slows every promise of the process.
      if (--openScopes === 0) running.disable();
    }
  }
}
