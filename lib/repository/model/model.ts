import type { Path } from '../../../types/issue.js';
import type { Options } from '../../../types/options.js';
import type { RepositoryError } from '../../../types/repository.js';
import type { Schema } from '../../../types/schema.js';
import { isObject, type Fields } from '../../engine/data/values.js';
import { validatorOf } from '../../engine/define.js';
import type { Node } from '../../engine/node.js';
import { createReader } from '../../guard/create.js';
import { isSchemaError, schema } from '../../index.js';
import { settingsOf } from '../../schema/schema.js';
import { nodeOf } from '../../validators/spec.js';
import { recordName, repositoryError, type Details } from '../errors.js';
import { decode, encode } from '../storage/encoding.js';
import { qualified, tableName } from '../storage/names.js';
import { stampsOf, type Row } from '../storage/row.js';
import type { Field } from './fields.js';
import type { Reference } from './references.js';
import { stampedShape } from './shape.js';

/** A record that is valid and can be stored. `data` is a private copy, as it will come back. */
export interface Encoded {
  id: string;
  text: string;
  data: Fields;
  /** Where the record is in what the caller gave: its index, if that was a list. */
  path: Path;
}

/** One kind of record: its validator, its table, and how it relates to the others. */
export class Model {
  readonly table: string;
  /** Its enforced references, and those of any model to it. */
  readonly references: Reference[] = [];
  readonly referrers: Reference[] = [];
  readonly indexes: Field[][] = [];
  readonly uniqueKeys: Field[][] = [];
  /** The schema of a record with its stamps. */
  readonly stamped: Schema;
  private readonly schema: Schema;

  constructor(
    readonly name: string,
    readonly node: Node,
    readonly namespace: string,
    private readonly options: Options,
  ) {
    this.table = qualified(namespace, tableName(name));
    this.schema = schema(validatorOf(node), options);
    // A stored record is never converted again, whatever `configure` says.
    this.stamped = schema(stampedShape(name, node), { ...options, parse: false });
  }

  /** Validates and encodes a record. Its errors have paths that start with `path`. */
  encode(record: unknown, path: Path = []): Encoded {
    const { id } = this.validate(record, path);
    const text = encode(record, { model: this.name, id, path });
    // A getter may answer otherwise the second time, and keys that are undefined are gone.
    const data = this.validate(decode(text), path);
    return { id: data.id, text, data, path };
  }

  /** The data of a row, whether or not it fits the model. */
  decode(row: Row): Fields {
    let data: unknown;
    try {
      data = decode(row.data);
    } catch (cause) {
      throw this.misfit(row, 'Its data cannot be read', { cause });
    }
    if (isObject(data) && data.id === row.id) return data;
    throw this.misfit(row, 'Its data has another id', { path: ['id'] });
  }

  /** Throws unless the data of a row fits the model. */
  checkStored(row: Row, data: Fields): void {
    if (this.schema.is(data)) return;
    const issues = this.schema.check(data);
    if (issues.length === 0) return;
    throw this.misfit(row, issues[0].message, { issues, path: issues[0].path });
  }

  /** The record of a row with its stamps, as plain data. */
  record(row: Row): Fields {
    const data = this.decode(row);
    this.checkStored(row, data);
    return Object.assign(data, stampsOf(row));
  }

  reader(row: Row): unknown {
    // `record` has validated it.
    return createReader(
      nodeOf(this.stamped),
      this.record(row),
      settingsOf(this.stamped),
      (raw) => raw,
    );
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
