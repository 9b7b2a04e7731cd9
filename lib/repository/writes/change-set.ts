import type { Fields } from '../../engine/data/values.js';
import { isSchemaError } from '../../index.js';
import { withHint } from '../../issues/stack.js';
import type { Connection } from '../connection/driver.js';
import { recordName } from '../errors.js';
import type { Encoded, Model } from '../model/model.js';
import type { Row } from '../storage/row.js';
import { selectRows, updateRows } from '../storage/table.js';

/** A record that a write has read. */
export interface Entry {
  model: Model;
  row: Row;
  data: Fields;
  isEdited: boolean;
}

/** The records that a write touches besides its own. Each is read once and written once. */
export class ChangeSet {
  private readonly models = new Map<Model, Map<string, Entry>>();

  constructor(
    private readonly connection: Connection,
    private readonly actor: string | null,
  ) {}

  get(model: Model, id: string): Entry | undefined {
    return this.models.get(model)?.get(id);
  }

  /** Takes in a row, unless it is here already. */
  add(model: Model, row: Row): Entry {
    const entries = this.models.get(model) ?? new Map<string, Entry>();
    const entry = entries.get(row.id) ?? { model, row, data: model.decode(row), isEdited: false };
    this.models.set(model, entries.set(row.id, entry));
    return entry;
  }

  /** Locks and takes in those of these records that exist. */
  async load(model: Model, ids: Iterable<string>): Promise<void> {
    const missing = [...new Set(ids)].filter((id) => !this.get(model, id));
    const rows = await selectRows(this.connection, model, missing, 'for no key update');
    for (const row of rows) this.add(model, row);
  }

  /** The data of a record, to be changed in place. */
  edit(entry: Entry): Fields {
    if (!entry.isEdited) entry.model.checkStored(entry.row, entry.data);
    entry.isEdited = true;
    return entry.data;
  }

  /** Validates the edited records. */
  encode(): Map<Model, Encoded[]> {
    const records = new Map<Model, Encoded[]>();
    for (const [model, entries] of this.models) {
      const edited = [...entries.values()].filter(({ isEdited }) => isEdited);
      const encoded = edited.map((entry) => encodeEdited(entry));
      records.set(model, encoded);
    }
    return records;
  }

  async save(): Promise<void> {
    for (const [model, records] of this.encode()) {
      for (const row of await updateRows(this.connection, model, records, this.actor)) {
        Object.assign(this.get(model, row.id)!, { row, isEdited: false });
      }
    }
  }
}

function encodeEdited({ model, row, data }: Entry): Encoded {
  try {
    return model.encode(data);
  } catch (error) {
    if (!isSchemaError(error)) throw error;
    const hint = `This is about ${recordName(model.name, row.id)}, whose references would change.`;
    throw withHint(error, hint);
  }
}
