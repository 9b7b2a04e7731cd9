import type { Path } from '../../../types/issue.js';
import type { Props } from '../../../types/infer.js';
import type { Options } from '../../../types/options.js';
import type { RepositoryError } from '../../../types/repository.js';
import type { Schema } from '../../../types/schema.js';
import { isObject, type Fields } from '../../engine/data/values.js';
import { validatorOf } from '../../engine/define.js';
import { flatten, type Node } from '../../engine/node.js';
import { createReader } from '../../guard/create.js';
import { isSchemaError, schema } from '../../index.js';
import { settingsOf } from '../../schema/options.js';
import { nodeOf } from '../../validators/spec.js';
import { recordName, repositoryError, type Details } from '../errors.js';
import type { Connection, Row } from '../store.js';
import type { History } from '../versions/history.js';
import { withoutKeys } from '../versions/hidden-keys.js';
import { findComputed } from './computed.js';
import type { Reference } from './references.js';
import { stampedShape } from './shape.js';
import type { Index } from './structures.js';
import { isSameValue, storable, type Origins, type ValueRules } from './values.js';

/** A record that is valid and can be stored. `data` is a private copy, as it will come back. */
export interface Encoded {
  id: string;
  data: Fields;
  /** Where the record is in what the caller gave: its index, if that was a list. */
  path: Path;
}

/** A row as this version of the models sees it. */
export interface Loaded {
  row: Row;
  /** Its data without the keys of other versions. If it has none, this is `row.data` itself. */
  known: Fields;
  fits: boolean;
}

/** One kind of record: its validator, its indexes, and how it relates to the others. */
export class Model {
  readonly namespace: string;
  /** Its enforced references, and those of any model to it. */
  readonly references: Reference[] = [];
  readonly referrers: Reference[] = [];
  readonly indexes = new Map<string, Index>();
  /** The schema of a record with its stamps. */
  readonly stamped: Schema;
  readonly hasComputedKeys: boolean;
  private readonly schema: Schema;

  constructor(
    readonly name: string,
    readonly node: Node,
    private readonly options: Options,
    readonly history: History,
    readonly values: ValueRules,
  ) {
    this.namespace = history.namespace;
    this.schema = schema(validatorOf(node), options);
    this.stamped = this.stampedWith({});
    this.hasComputedKeys = !!findComputed(node);
  }

  /** The schema of a record with its stamps and these keys. */
  stampedWith(included: Props): Schema {
    // A stored record is never converted again, whatever `configure` says.
    return schema(stampedShape(this.name, this.node, included), { ...this.options, parse: false });
  }

  /** Whether any branch of the model has this key at its top. */
  declares(key: string): boolean {
    return flatten([this.node]).some(({ props }) => props?.has(key));
  }

  accepts(data: unknown): boolean {
    return this.schema.is(data);
  }

  /** Whether the data of two records is the same. A database may have moved the id to the front. */
  isSameData(a: Fields, b: unknown): boolean {
    if (!isObject(b)) return false;
    // Most writes change a value, which shows without a look at the order of the keys.
    for (const key in a) if (typeof a[key] !== 'object' && a[key] !== b[key]) return false;
    return isSameValue({ id: '', ...a }, { id: '', ...b }, this.values);
  }

  /** Validates and copies a record. Its errors have paths that start with `path`. */
  encode(record: unknown, path: Path = [], origins?: Origins): Encoded {
    const { id } = this.validate(record, path);
    const copy = storable(record, this.values, { model: this.name, id, path }, origins);
    // A getter may answer otherwise the second time, and keys that are undefined are gone.
    const data = this.validate(copy, path);
    return { id: data.id, data, path };
  }

  /** The data of a row, whether or not it fits the model. */
  dataOf(row: Row): Fields {
    const { id, data } = row;
    if (isObject(data) && data.id === id) return data;
    if (data === undefined) throw this.misfit(row, 'Its data cannot be read', {});
    throw this.misfit(row, 'Its data has another id', { path: ['id'] });
  }

  /** Sees a row by the history that this process has read so far. */
  look(row: Row): Loaded {
    const { id, data } = row;
    if (!isObject(data) || data.id !== id) return { row, known: {}, fits: false };
    if (this.schema.is(data)) return { row, known: data, fits: true };
    const known = withoutKeys(this.node, data, (path) => this.history.hidesKey(this.name, path));
    return { row, known, fits: known !== data && this.schema.is(known) };
  }

  /** A row that does not fit may be from a version that was opened after this one. */
  async load(connection: Connection, rows: readonly Row[]): Promise<Loaded[]> {
    const loaded = rows.map((row) => this.look(row));
    if (loaded.every(({ fits }) => fits)) return loaded;
    await this.history.refresh(connection);
    return rows.map((row) => this.look(row));
  }

  /** The data that this version knows of a row. Throws unless it fits the model. */
  checked({ row, known, fits }: Loaded): Fields {
    if (fits) return known;
    this.dataOf(row);
    const issues = this.schema.check(known);
    if (issues.length === 0) return known;
    throw this.misfit(row, issues[0].message, { issues, path: issues[0].path });
  }

  /** The record with its stamps. It takes over the row's data, so this is the last use of the row. */
  record(loaded: Loaded): Fields {
    return Object.assign(this.checked(loaded), loaded.row.stamps);
  }

  /** A reader of what `record` returned, which needs no second validation. */
  reader(record: Fields, shape = this.stamped): unknown {
    return createReader(nodeOf(shape), record, settingsOf(shape), (raw) => raw);
  }

  private validate(record: unknown, path: Path): Fields & { id: string } {
    try {
      if (!this.schema.is(record)) validatorOf(this.node).verify(record, this.options, path);
      return record as Fields & { id: string };
    } catch (error) {
      throw this.blame(error, record);
    }
  }

  /** Names the record on a validation error, since a write may change others than its own. */
  private blame(error: unknown, record: unknown): unknown {
    if (!isSchemaError(error)) return error;
    const id = isObject(record) && typeof record.id === 'string' ? { id: record.id } : {};
    return Object.assign(error, { model: this.name }, id);
  }

  private misfit({ id }: Row, reason: string, details: Details): RepositoryError {
    const message = `The stored ${recordName(this.name, id)} does not fit its model: ${reason}`;
    const hint = 'Rewrite the stored records with migrate, or replace or remove this one.';
    return repositoryError('E_INVALID_RECORD', message, { ...details, model: this.name, id, hint });
  }
}
