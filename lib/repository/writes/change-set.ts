import type { Fields } from '../../engine/data/values.js';
import { isSchemaError } from '../../index.js';
import { withHint } from '../../issues/stack.js';
import { recordName } from '../errors.js';
import type { Encoded, Model } from '../model/model.js';
import { rowsWithIds } from '../query/rows.js';
import type { Connection, Rewrite, Row, Transaction } from '../store.js';
import { Draft } from './draft.js';

/** A record that a write has read. */
export interface Entry {
  model: Model;
  row: Row;
  data: Fields;
  draft: Draft;
  isEdited: boolean;
}

/** The records that a write touches besides its own. Each is read once and written once. */
export class ChangeSet {
  private readonly models = new Map<Model, Map<string, Entry>>();

  constructor(private readonly connection: Connection) {}

  get(model: Model, id: string): Entry | undefined {
    return this.models.get(model)?.get(id);
  }

  /** Takes in the rows that are not here yet, and returns the entries of all. */
  async add(model: Model, rows: readonly Row[]): Promise<Entry[]> {
    const entries = this.models.get(model) ?? new Map<string, Entry>();
    this.models.set(model, entries);
    const added = rows.filter(({ id }) => !entries.has(id));
    for (const loaded of await model.load(this.connection, added)) {
      const { row, known } = loaded;
      const draft = new Draft(model, loaded);
      entries.set(row.id, { model, row, data: known, draft, isEdited: false });
    }
    return rows.map(({ id }) => entries.get(id)!);
  }

  /** Locks and takes in those of these records that exist. */
  async load(model: Model, ids: Iterable<string>): Promise<void> {
    const missing = [...new Set(ids)].filter((id) => !this.get(model, id));
    await this.add(model, await rowsWithIds(this.connection, model, missing, 'change'));
  }

  /** The data of a record, to be changed in place. */
  edit(entry: Entry): Fields {
    if (!entry.isEdited) entry.data = entry.draft.open();
    entry.isEdited = true;
    return entry.data;
  }

  /** Validates the edited records. */
  async encode(): Promise<Map<Model, Rewrite[]>> {
    const all = new Map<Model, Rewrite[]>();
    for (const [model, entries] of this.models) {
      const rewrites: Rewrite[] = [];
      for (const entry of entries.values()) {
        if (entry.isEdited) rewrites.push({ row: entry.row, record: await encodeEdited(entry) });
      }
      all.set(model, rewrites);
    }
    return all;
  }

  async save(transaction: Transaction, actor: string | null): Promise<void> {
    for (const [model, rewrites] of await this.encode()) {
      for (const row of await transaction.update(model, rewrites, actor)) {
        this.get(model, row.id)!.row = row;
      }
    }
  }
}

async function encodeEdited({ model, row, data, draft }: Entry): Promise<Encoded> {
  try {
    return await draft.finish(data);
  } catch (error) {
    if (!isSchemaError(error)) throw error;
    const hint = `This is about ${recordName(model.name, row.id)}, whose references would change.`;
    throw withHint(error, hint);
  }
}
