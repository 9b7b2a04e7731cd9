import type { Fields } from '../../engine/data/values.js';
import { recordName, repositoryError } from '../errors.js';
import { recompute } from '../model/computed.js';
import type { Encoded, Loaded, Model } from '../model/model.js';
import { storable, type Origins } from '../model/values.js';
import type { Row } from '../store.js';
import { Restorer } from '../versions/hidden-keys.js';

/** Throws if the new record has another id than the row that it is for. */
export function checkSameId(model: Model, row: Row, record: Encoded): void {
  if (record.id === row.id) return;
  const message = `Cannot change the id of ${recordName(model.name, row.id)}`;
  throw repositoryError('E_READ_ONLY', message, { model: model.name, id: row.id, path: ['id'] });
}

/** A copy of a record whose computed keys are current. */
export async function withComputedKeys(
  model: Model,
  data: Fields,
  origins?: Origins,
): Promise<Fields> {
  const copy = storable(data, model.values, { model: model.name, id: data.id as string }, origins);
  await recompute(model.node, copy);
  return copy;
}

/** The way from a stored record to what replaces it. The keys of other versions come along. */
export class Draft {
  readonly row: Row;
  private readonly origins: Origins = new Map();

  constructor(
    readonly model: Model,
    readonly loaded: Loaded,
  ) {
    this.row = loaded.row;
  }

  /** A copy of the data, to be changed in place. Throws unless it fits the model. */
  open(): Fields {
    const { model, row } = this;
    const place = { model: model.name, id: row.id };
    return storable(model.checked(this.loaded), model.values, place, this.origins);
  }

  /** Whether an object is a part of what `open` returned, and not one that was put in since. */
  hasOpened(object: object): boolean {
    return this.origins.has(object);
  }

  /** The record to store for new data. It is a promise only if there are keys to compute. */
  finish(data: Fields): Encoded | Promise<Encoded> {
    if (!this.model.hasComputedKeys) return this.encode(data);
    return withComputedKeys(this.model, data, this.origins).then((copy) => this.encode(copy));
  }

  /** A valid record with the keys that this version does not see. */
  complete(record: Encoded): Encoded {
    const { model, row, loaded, origins } = this;
    checkSameId(model, row, record);
    // Nothing is known of a row that is not a record at all.
    if (loaded.known === row.data || loaded.known.id !== row.id) return record;
    const restorer = new Restorer(model.values, origins);
    const data = restorer.restore([model.node], row.data, loaded.known, record.data) as Fields;
    return { ...record, data };
  }

  isChangedBy(record: Encoded): boolean {
    return !this.model.isSameData(record.data, this.row.data);
  }

  private encode(data: Fields): Encoded {
    return this.complete(this.model.encode(data, [], this.origins));
  }
}
