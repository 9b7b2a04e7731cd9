import type { MongoClient } from 'mongodb';
import { share, type Held } from '../connection/sharing.js';
import type { Encoded, Model } from '../model/model.js';
import { checkNamespace, hasMembers, type OpenOptions } from '../options.js';
import type { Backend, Row, Store } from '../store.js';
import type { History } from '../versions/history.js';
import { transact } from './attempts.js';
import { checkServer, createClient, databaseIn, databaseOf, importDriver } from './client.js';
import { MongoConnection } from './connection.js';
import { collectionName, detach, identify } from './documents.js';
import { HISTORY_MAX_AGE_MS, install } from './install.js';
import { addedTargets } from './references.js';
import { DURABLE, Server } from './server.js';
import type { MongoTransaction } from './transaction.js';

/** The server's own databases take no transactions. */
const DATABASE_NAME = /^(?!(admin|config|local)$)[^\0/\\. "$*<>:|?]{1,63}$/;

/** Calls outside a transaction. An insert takes one after all if it has references to check. */
class LoneConnection extends MongoConnection {
  override insert(model: Model, records: readonly Encoded[], actor: string | null): Promise<Row[]> {
    const hasReferences = addedTargets(model, [{ after: records[0].data }]).length > 0;
    if (!hasReferences) return super.insert(model, records, actor);
    return transact(this.server, (transaction) => transaction.insert(model, records, actor));
  }
}

async function open({ url, client: given }: OpenOptions, isShared: boolean): Promise<Store> {
  const driver = await importDriver();
  let held: Held<MongoClient> = { resource: given as MongoClient, close: () => Promise.resolve() };
  if (url !== undefined) {
    const create = (): Promise<Held<MongoClient>> => Promise.resolve(createClient(driver, url));
    held = await (isShared ? share(url, create) : create());
  }
  const { resource: client, close } = held;
  const server = new Server(client, driver);
  const connection = new LoneConnection(server);

  let history: History;
  let historyReadAt = 0;

  /** Another version may have added a reference, which this process then has to enforce too. */
  async function write<T>(work: () => Promise<T>): Promise<T> {
    const now = Date.now();
    if (now - historyReadAt >= HISTORY_MAX_AGE_MS) {
      await history.refresh(connection);
      historyReadAt = now;
    }
    try {
      return await work();
    } catch (error) {
      // A migration that failed has not dropped what it noted as dropped.
      historyReadAt = 0;
      throw error;
    }
  }

  return {
    client,
    async install(catalogue) {
      ({ history } = catalogue);
      await checkServer(client);
      await install(server, catalogue);
    },
    connect: (work, writes) => (writes ? write(() => work(connection)) : work(connection)),
    transact: (work) => write(() => transact(server, work)),
    mongo: ({ namespace, name }, transaction) => ({
      collection: client.db(namespace, DURABLE).collection(collectionName(name)),
      ...(transaction && { session: (transaction as MongoTransaction).lend() }),
    }),
    close,
  };
}

export const isForMongoDB = ({ url, client }: OpenOptions): boolean =>
  /^mongodb(\+srv)?:/i.test(url ?? '') || hasMembers(client, 'db', 'startSession');

export const mongodb: Backend = {
  values: { maxDepth: 100, identify, detach },
  namespaceOf({ namespace, url, client }) {
    const named = url === undefined ? databaseOf(client as MongoClient) : databaseIn(url);
    return checkNamespace(namespace ?? named ?? 'holdtrue', DATABASE_NAME);
  },
  open,
};
