import type * as mongodb from 'mongodb';
import type { Stamps } from '../../../types/repository.js';
import { recordName, repositoryError } from '../errors.js';
import type { Encoded, Model } from '../model/model.js';
import type { Table } from '../model/references.js';
import { collectionName, Encoder, rowOf, type Document, type DocumentRow } from './documents.js';

export type Driver = typeof mongodb;

export type Collection = mongodb.Collection<Document>;

/** A row that is about to be written, and the size of its document. */
export interface NewRow extends DocumentRow {
  bytes: number;
}

export const MAX_BYTES = 16 * 2 ** 20;

export const DURABLE = { writeConcern: { w: 'majority' }, readPreference: 'primary' } as const;

/**
 * Whatever the options of a user's client are, values come back as they went in. A Long stays one, since
 * with `useBigInt64` the driver's monitor ends the process on the error of a primary that steps down.
 */
const EXACT = {
  useBigInt64: false,
  promoteLongs: false,
  promoteValues: true,
  promoteBuffers: false,
  raw: false,
};

/** A client, with the classes of its package. */
export class Server {
  private readonly collections = new Map<string, Collection>();

  constructor(
    readonly client: mongodb.MongoClient,
    private readonly driver: Driver,
  ) {}

  collection({ namespace, name }: Table): Collection {
    const key = `${namespace}.${name}`;
    if (!this.collections.has(key)) {
      const database = this.client.db(namespace, { ...DURABLE, ...EXACT });
      this.collections.set(key, database.collection(collectionName(name)));
    }
    return this.collections.get(key)!;
  }

  readonly encode = (value: unknown): unknown => new Encoder(this.driver.Decimal128).value(value);

  readonly rowOf = (document: Document): DocumentRow => rowOf(document, this.driver.Decimal128);

  sizeOf(document: Document): number {
    return this.driver.BSON.calculateObjectSize(document);
  }

  /** It refuses a document that is too large before the server would abort a transaction for it. */
  newRow(model: Model, { id, data, path }: Encoded, stamps: Stamps): NewRow {
    const document = new Encoder(this.driver.Decimal128).document(data, stamps);
    const bytes = this.sizeOf(document);
    if (bytes <= MAX_BYTES) return { id, data, stamps, document, bytes };
    const message = `Cannot store ${recordName(model.name, id)}: MongoDB takes at most 16 MB for one`;
    throw repositoryError('E_UNSTORABLE', message, { model: model.name, id, path });
  }
}
