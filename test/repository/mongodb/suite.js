import { mongoUrl, sharedClient } from '../store.js';

/** A suite that runs only under `npm run test:mongodb`. */
export function describeOnMongoDB(title, define) {
  (mongoUrl ? describe : describe.skip)(`repository on MongoDB: ${title}`, function () {
    this.timeout(900_000);
    define();
  });
}

export const admin = (command) => sharedClient().db('admin').command(command);

/** The session ids of the transactions that clients have open on the server. */
export async function openTransactions() {
  const stages = [
    { $currentOp: { allUsers: true, idleSessions: true } },
    { $match: { 'transaction.parameters.autocommit': false, active: false } },
  ];
  const operations = await sharedClient().db('admin').aggregate(stages).toArray();
  return operations.map(({ lsid }) => ({ id: lsid.id }));
}

/** The commands that the shared client sends during some work. */
export async function commandsOf(work) {
  const commands = [];
  const note = ({ command }) => commands.push(command);
  sharedClient().on('commandStarted', note);
  await work().finally(() => sharedClient().off('commandStarted', note));
  return commands;
}
