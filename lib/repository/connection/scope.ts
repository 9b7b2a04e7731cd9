import { AsyncLocalStorage } from 'node:async_hooks';
import { shared } from '../../issues/shared.js';
import type { Transaction } from '../store.js';

/** An open transaction, and what the repository notes about it. */
export class Session {
  /** What has to be done last, before the commit. */
  readonly finalSteps: (() => Promise<void>)[] = [];
  /** How many writes callbacks have made in it. */
  nestedWrites = 0;
  /** How many callbacks have run in it. */
  callbacks = 0;
  /** A write that goes on while a callback runs. The callback's own calls wait for it. */
  backgroundWrite: Promise<unknown> | undefined;

  constructor(
    readonly client: object,
    readonly transaction: Transaction,
  ) {}
}

interface Running {
  /** For each client, the scope of the callback that the running code was called from. */
  storage?: AsyncLocalStorage<ReadonlyMap<object, Scope>>;
  openScopes: number;
}

/** A bundler may load this module several times, and the copies may share a client. */
const running = shared<Running>('repository.scopes', { openScopes: 0 });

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
  ) {
    this.lastTurn = session.backgroundWrite;
  }

  /** The innermost scope on this client that the running code is in. */
  static current(client: object): Scope | undefined {
    let scope = running.storage?.getStore()?.get(client);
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
    const storage = (running.storage ??= new AsyncLocalStorage());
    const scopes = new Map(storage.getStore()).set(this.session.client, this);
    running.openScopes++;
    this.session.callbacks++;
    try {
      return await storage.run(scopes, callback, this);
    } finally {
      this.isOpen = false;
      await this.lastTurn;
      // While it is enabled, it slows every promise of the process.
      if (--running.openScopes === 0) storage.disable();
    }
  }
}
