import { setTimeout as sleep } from 'node:timers/promises';
import { repositoryError } from '../errors.js';
import type { Catalogue } from '../model/catalogue.js';
import type { Model } from '../model/model.js';
import type { Reference } from '../model/references.js';
import { keysOfRoute } from '../model/routes.js';
import { structuresOf } from '../model/structures.js';
import { describeStructure } from '../versions/history.js';
import { MongoConnection } from './connection.js';
import { collectionName, FORMAT_ID, formatTable } from './documents.js';
import { CODES, codeOf, ignoring, translate } from './errors.js';
import { indexOf } from './indexes.js';
import { danglingReference } from './references.js';
import { DURABLE, type Server } from './server.js';

/** Goes up with any change that an earlier release would misread. */
const FORMAT_VERSION = 1;

/** A process reads the history again before a write if it has not for so long. */
export const HISTORY_MAX_AGE_MS = 1000;

/** Makes what the models need. Each step may be done twice, so processes need not take turns. */
class Installer {
  private readonly connection: MongoConnection;
  /** What takes back the new keys, if the opening fails after all. */
  readonly undoSteps: (() => Promise<unknown>)[] = [];

  constructor(
    private readonly server: Server,
    private readonly catalogue: Catalogue,
  ) {
    this.connection = new MongoConnection(server);
  }

  /** Returns false if another process changed the history meanwhile. */
  async attempt(): Promise<boolean> {
    const { namespace, history, models } = this.catalogue;
    const before = await this.readFormat();
    history.read(before);
    const database = this.server.client.db(namespace, DURABLE);
    const collections = await database.listCollections({}, { nameOnly: true }).toArray();
    for (const model of models.values()) {
      const name = collectionName(model.name);
      if (!collections.some((collection) => collection.name === name)) {
        await database.createCollection(name).catch(ignoring(CODES.namespaceExists));
      } else if (await this.isForeign(model)) {
        if ((await this.readFormat()) !== before) return false;
        const message = `The collection "${name}" already exists, and has documents that no repository wrote`;
        const hint = 'Open the repository in another database, and insert the documents there.';
        throw repositoryError('E_DATABASE', message, { model: model.name, hint });
      }
    }

    const existing = new Set(history.structures.flatMap((each) => (each.exists ? each.name : [])));
    // Only a key that other versions have can hold ids already.
    const newlyEnforced = this.catalogue.references.filter(
      ({ name, model, routes }) =>
        !existing.has(name) && history.knowsKey(model.name, keysOfRoute(routes[0]).slice(0, 1)),
    );
    for (const model of models.values()) await this.createIndexes(model);
    const after = await history.register([...models.values()], existing, this.connection);
    if (after === before) return true;
    if (!(await this.record(before, after))) return false;
    if (before !== undefined) this.undoSteps.push(() => this.record(after, before));
    if (newlyEnforced.length > 0) await sleep(HISTORY_MAX_AGE_MS);
    for (const reference of newlyEnforced) await this.checkReference(reference);
    return true;
  }

  private async readFormat(): Promise<string | undefined> {
    const { namespace } = this.catalogue;
    const format = await this.server.collection(formatTable(namespace)).findOne({ _id: FORMAT_ID });
    if (!format || format.version === FORMAT_VERSION) return format?.history as string | undefined;
    const message = `The collections in "${namespace}" have format ${String(format.version)}, and this version of holdtrue reads format ${FORMAT_VERSION}`;
    throw repositoryError('E_FORMAT', message, { hint: 'Upgrade holdtrue.' });
  }

  private async isForeign(model: Model): Promise<boolean> {
    if (this.catalogue.history.knowsKey(model.name, ['id'])) return false;
    return (await this.server.collection(model).findOne({}, { projection: { _id: 1 } })) !== null;
  }

  /** By now the other processes enforce it too, so what holds here goes on holding. */
  private async checkReference(reference: Reference): Promise<void> {
    for await (const [links, targets] of this.connection.linksOf(reference)) {
      const ids = new Set(targets.map(({ id }) => id));
      const dangling = links.find(({ target }) => !ids.has(target));
      if (dangling) throw danglingReference(reference, dangling.target);
    }
  }

  private async createIndexes(model: Model): Promise<void> {
    const wanted = structuresOf(model).flatMap((each) => indexOf(describeStructure(each, 0)) ?? []);
    if (wanted.length === 0) return;
    const collection = this.server.collection(model);
    const present = new Set((await collection.indexes()).map(({ name }) => name));
    for (const index of wanted.filter(({ name }) => !present.has(name))) {
      const creation = this.connection.call(model, () => collection.createIndexes([index]));
      await creation.catch(ignoring(CODES.indexExistsByOtherName));
      if (index.unique) this.undoSteps.push(() => collection.dropIndex(index.name));
    }
  }

  private async record(before: string | undefined, history: string): Promise<boolean> {
    const format = this.server.collection(formatTable(this.catalogue.namespace));
    try {
      if (before === undefined) {
        await format.insertOne({ _id: FORMAT_ID, version: FORMAT_VERSION, history });
        return true;
      }
      const filter = { _id: FORMAT_ID, history: before };
      return (await format.updateOne(filter, { $set: { history } })).matchedCount === 1;
    } catch (error) {
      if (codeOf(error) === CODES.duplicateKey) return false;
      // A user who may only read opens without a trace.
      if (codeOf(error) === CODES.unauthorized) return true;
      throw error;
    }
  }
}

export async function install(server: Server, catalogue: Catalogue): Promise<void> {
  const installer = new Installer(server, catalogue);
  try {
    // An attempt only fails where another process has succeeded, so this ends.
    while (!(await installer.attempt()));
  } catch (error) {
    await Promise.allSettled(installer.undoSteps.map((step) => step()));
    throw translate(error);
  }
}
