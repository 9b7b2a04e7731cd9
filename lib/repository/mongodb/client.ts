import type { MongoClient } from 'mongodb';
import { peerError } from '../connection/peers.js';
import type { Held } from '../connection/sharing.js';
import { connectionError, repositoryError } from '../errors.js';
import type { Driver } from './server.js';

const STANDALONE_HINT = `Make it a replica set of one. Start the server with:

  mongod --replSet rs0 --dbpath <its folder>

and then run this once:

  mongosh --eval "rs.initiate()"`;

export async function importDriver(): Promise<Driver> {
  try {
    return await import('mongodb');
  } catch (error) {
    throw peerError('mongodb', error);
  }
}

/** It has no `cause`, since the driver's own message may quote the URL with its password. */
const invalidUrl = (): Error =>
  repositoryError('E_OPTIONS', 'The option "url" is not a valid MongoDB connection string', {
    path: ['url'],
    hint: 'Check its options, and pass a user name and a password through encodeURIComponent.',
  });

/** The database that a connection string names, if any. */
export function databaseIn(url: string): string | undefined {
  // After an @ in a password, the driver would take the rest of the password for the host.
  if (/@[^?]*@/.test(url)) throw invalidUrl();
  const name = /\/\/(?:[^@]*@)?[^/?]*\/?([^?]*)/.exec(url)?.[1];
  try {
    return name ? decodeURIComponent(name) : undefined;
  } catch {
    throw invalidUrl();
  }
}

/** The driver puts `test` in the place of no database, so only its URL tells the two apart. */
export function databaseOf(client: MongoClient): string | undefined {
  const { dbName } = client.options;
  const url = (client as { s?: { url?: string } }).s?.url;
  return dbName === 'test' ? url && databaseIn(url) : dbName;
}

export function createClient({ MongoClient }: Driver, url: string): Held<MongoClient> {
  try {
    const client = new MongoClient(url);
    return { resource: client, close: () => client.close() };
  } catch {
    throw invalidUrl();
  }
}

/** Connects, and throws unless the server has transactions. */
export async function checkServer(client: MongoClient): Promise<void> {
  const hello = await client
    .db('admin')
    .command({ hello: 1 })
    .catch((cause: unknown) => {
      throw connectionError(cause);
    });
  if (hello.setName || hello.msg === 'isdbgrid') return;
  const message = 'This MongoDB server is standalone, and so has no transactions';
  throw repositoryError('E_UNSUPPORTED', message, { hint: STANDALONE_HINT });
}
