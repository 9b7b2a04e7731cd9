import { mongoUrl, sharedClient } from '../store.js';

/** A suite that runs only under `npm run test:mongodb`. */
export function describeOnMongoDB(title, define) {
  (mongoUrl ? describe : describe.skip)(`repository on MongoDB: ${title}`, function () {
    this.timeout(300_000);
    define();
  });
}

export const admin = (command) => sharedClient().db('admin').command(command);

/** The commands that the shared client sends during some work. */
export async function commandsOf(work) {
  const commands = [];
  const note = ({ command }) => commands.push(command);
  sharedClient().on('commandStarted', note);
  await work().finally(() => sharedClient().off('commandStarted', note));
  return commands;
}
