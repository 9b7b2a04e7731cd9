import type { AnyBulkWriteOperation, ClientSession } from 'mongodb';
import { repositoryError } from '../errors.js';
import type { Catalogue } from '../model/catalogue.js';
import type { Encoded, Model } from '../model/model.js';
import type { Table } from '../model/references.js';
import { newStamps, nextStamps } from '../model/stamps.js';
import { BATCH_SIZE } from '../query/rows.js';
import type { Lock, Query, Rewrite, Row, Transaction } from '../store.js';
import { MongoConnection } from './connection.js';
import { FORMAT_ID, formatTable, type Document, type DocumentRow } from './documents.js';
import { checkDuplicates } from './duplicates.js';
import { among } from './filter.js';
import { dropIndexes, type DroppedIndex } from './indexes.js';
import { addedTargets, checkSuspects, lock, removedTargets, type Suspects } from './references.js';
import { MAX_BYTES, type Server } from './server.js';
import { MongoSession } from './session.js';

type Write = AnyBulkWriteOperation<Document>;

/** MongoDB has no savepoints, so one is the list of the writes that would undo what came after it. */
interface Savepoint {
  undoSteps: { table: Table; writes: Write[] }[];
  suspects: readonly Suspects[];
}

/** What the attempts at one transaction have in common. */
export interface Attempts {
  /** Whether an earlier one collided. A single document is then locked as soon as it is read. */
  hasCollided: boolean;
  /** Indexes are dropped outside the transaction, and have to be made again if it fails. */
  droppedIndexes: DroppedIndex[];
}

/** The old and the new document of a guess go into one command. */
const MAX_GUESS_BYTES = MAX_BYTES / 4;

const documentOf = (row: Row): Document => (row as DocumentRow).document;

const replacing = (document: Document): Write => ({
  replaceOne: { filter: { _id: document._id }, replacement: document },
});

const inserting = (document: Document): Write => ({ insertOne: { document } });

const deleting = ({ _id }: Document): Write => ({ deleteOne: { filter: { _id } } });

export class MongoTransaction extends MongoSession implements Transaction {
  /** Whether it goes through a collection, as `migrate` and `updateMany` do. */
  readsBatches = false;
  private readonly savepoints: Savepoint[] = [];
  private suspects: readonly Suspects[] = [];
  /** The records of the last write, which exist and are locked. In a pair they are the suspects. */
  private lastWritten: { table?: Table; ids: ReadonlySet<string> } = { ids: new Set() };
  /** Whether a user has the session, and may have written what cannot be undone. */
  private isLent = false;

  constructor(
    server: Server,
    private readonly attempts: Attempts,
  ) {
    super(server);
  }

  lend(): ClientSession {
    this.isLent = true;
    return this.begin();
  }

  override async get(model: Table, id: string, mode?: Lock): Promise<DocumentRow | undefined> {
    const locksNow = this.attempts.hasCollided || this.savepoints.length > 0;
    if (mode === 'change' && !locksNow && !this.hasBegun && !this.guess) {
      const row = await new MongoConnection(this.server).get(model, id);
      if (!row) return undefined;
      if (this.server.sizeOf(row.document) <= MAX_GUESS_BYTES) {
        this.guess = { table: model, document: row.document };
        return row;
      }
    }
    if (mode && locksNow) await lock(this, model, { _id: id });
    return super.get(model, id);
  }

  override find(model: Table, query: Query): Promise<DocumentRow[]> {
    this.readsBatches ||= query.limit === BATCH_SIZE;
    return super.find(model, query);
  }

  override async insert(
    model: Model,
    records: readonly Encoded[],
    actor: string | null,
  ): Promise<Row[]> {
    const now = Date.now();
    const rows = records.map((record) => this.server.newRow(model, record, newStamps(now, actor)));
    if (this.savepoints.length > 0) await checkDuplicates(this, model, records, rows, true);
    const documents = rows.map(documentOf);
    await this.write(model, documents.map(inserting), () => documents.map(deleting), records);
    const writes = records.map(({ data }) => ({ after: data }));
    this.suspect(addedTargets(model, writes));
    return rows;
  }

  async update(model: Model, rewrites: readonly Rewrite[], actor: string | null): Promise<Row[]> {
    const records = rewrites.map(({ record }) => record);
    const now = Date.now();
    const rows = rewrites.map(({ row, record }) =>
      this.server.newRow(model, record, nextStamps(row.stamps, now, actor)),
    );
    const before = rewrites.map(({ row }) => documentOf(row));
    const { guess } = this;
    if (rows.length === 1 && guess?.document === before[0] && rows[0].bytes <= MAX_GUESS_BYTES) {
      guess.replacement = { document: rows[0].document, record: records[0] };
    } else {
      if (this.savepoints.length > 0) await checkDuplicates(this, model, records, rows, false);
      const writes = rows.map(documentOf).map(replacing);
      await this.write(model, writes, () => before.map(replacing), records);
    }
    const changes = rewrites.map(({ row, record }) => ({ before: row.data, after: record.data }));
    this.suspect(addedTargets(model, changes));
    return rows;
  }

  async delete(model: Model, rows: readonly Row[]): Promise<void> {
    const documents = rows.map(documentOf);
    const ids = documents.map(({ _id }) => _id);
    await this.write(model, [{ deleteMany: { filter: { _id: among(ids) } } }], () =>
      documents.map(inserting),
    );
    this.suspect(removedTargets(model, ids));
  }

  /** The guess is made good first, since it is not among the writes that can be undone. */
  async savepoint(): Promise<void> {
    await this.ready();
    this.savepoints.push({ undoSteps: [], suspects: this.suspects });
  }

  async release({ references }: Catalogue): Promise<void> {
    const due = new Set(references.flatMap(({ name, isDeferred }) => (isDeferred ? [] : name)));
    await this.checkReferences(({ reference }) => due.has(reference.name));
    const { undoSteps } = this.savepoints.pop()!;
    for (const step of undoSteps) this.savepoints.at(-1)?.undoSteps.push(step);
  }

  async rollBack(hasRunCallback: boolean): Promise<void> {
    const { undoSteps, suspects } = this.savepoints.pop()!;
    if (this.isLent && hasRunCallback) {
      const message = 'Cannot undo a part of a transaction that has used mongo()';
      const hint = 'Nothing of the transaction was stored. MongoDB has no savepoints.';
      this.failure ??= repositoryError('E_UNSUPPORTED', message, { hint });
    }
    if (this.failure) return;
    for (const { table, writes } of undoSteps.reverse()) {
      await this.call(table, (to, options) => to.bulkWrite(writes.reverse(), options));
    }
    this.suspects = suspects;
    this.lastWritten = { ids: new Set() };
  }

  override async commit(): Promise<void> {
    if (this.suspects.length > 0) await this.checkReferences(() => true);
    await super.commit();
  }

  /** A collection cannot be locked, so this keeps out only other migrations. */
  async lockForMigration({ namespace }: Catalogue): Promise<void> {
    await lock(this, formatTable(namespace), { _id: FORMAT_ID });
  }

  async dropStructures(
    { history, models }: Catalogue,
    isWanted: (name: string) => boolean,
  ): Promise<string[]> {
    const present = history.structures.filter(({ exists }) => exists);
    const unwanted = present.filter(({ name, model }) => models.has(model) && !isWanted(name));
    if (unwanted.length > 0 && this.savepoints.length > 0) {
      throw repositoryError('E_UNSUPPORTED', 'MongoDB cannot drop an index in a transaction', {
        hint: 'Call migrate outside of it.',
      });
    }
    const kept = present.filter((structure) => !unwanted.includes(structure));
    for (const model of models.values()) {
      await dropIndexes(this.server, model, unwanted, kept, this.attempts.droppedIndexes);
    }
    return unwanted.map(({ name }) => name);
  }

  async writeHistory(namespace: string, history: string): Promise<void> {
    await this.call(formatTable(namespace), (to, options) =>
      to.updateOne({ _id: FORMAT_ID }, { $set: { history } }, options),
    );
  }

  private async write(
    table: Table,
    writes: Write[],
    undo: () => Write[],
    records: readonly Encoded[] = [],
  ): Promise<void> {
    if (writes.length === 0) return;
    await this.call(table, (to, options) => to.bulkWrite(writes, options), records);
    const undoSteps = this.savepoints.at(-1)?.undoSteps;
    const undoing = undoSteps ? undo() : [];
    if (undoing.length > 0) undoSteps!.push({ table, writes: undoing });
    this.lastWritten = { table, ids: new Set(records.map(({ id }) => id)) };
  }

  private suspect(suspects: Suspects[]): void {
    if (suspects.length > 0) this.suspects = [...this.suspects, ...suspects];
  }

  private async checkReferences(isDue: (suspects: Suspects) => boolean): Promise<void> {
    const { table, ids: written } = this.lastWritten;
    for (const { reference, ids } of this.suspects.filter(isDue)) {
      const { name, namespace } = reference.target;
      const wasWritten = table?.name === name && table.namespace === namespace;
      const unsure = wasWritten ? ids.filter((id) => !written.has(id)) : ids;
      await checkSuspects(this, { reference, ids: unsure });
    }
    this.suspects = this.suspects.filter((suspects) => !isDue(suspects));
  }
}
