import type { Path } from '../../../types/issue.js';
import type { Field } from '../model/fields.js';
import type { Model } from '../model/model.js';
import { ABSENT_KEY } from '../storage/functions.js';
import { refersTo } from '../storage/reference-structures.js';
import { keyOf, keyOfJson, keysOf, keysOfJsonItems, valueOf } from '../storage/sort-keys.js';
import type { Parameters } from './parameters.js';

export type Inequality = '>' | '>=' | '<' | '<=';

const isString = (value: unknown): value is string => typeof value === 'string';

/** Writes the conditions on one field, each in the form that an index can serve. */
export class Comparisons {
  constructor(
    private readonly model: Model,
    private readonly field: Field,
    private readonly parameters: Parameters,
  ) {}

  /** The field, or an item of it, equals one of the values. `null` also stands for an absent key. */
  isAmong(values: unknown[], path: Path): string {
    const { model, field, parameters } = this;
    if (field.name === 'id') return `id ${this.isAmongTexts(values.filter(isString))}`;
    if (this.usesForeignKeys() && values.every(isString)) {
      const test = this.isAmongTexts(values);
      return `(${field.references.map((reference) => refersTo(reference, test)).join(' or ')})`;
    }
    if (field.count === 'one' && values.length === 1) {
      return `${keyOf(model, field)} = ${keyOfJson(model, parameters.addJson(values[0], path))}`;
    }
    const keys = keysOfJsonItems(model, parameters.addJson(values, path));
    if (field.count === 'one') return `${keyOf(model, field)} = any(${keys})`;
    const absent = values.includes(null) ? ` || array[${ABSENT_KEY}]` : '';
    return `${keysOf(model, field)} && (${keys}${absent})`;
  }

  /** Only values of the same type compare. */
  compares(operator: Inequality, value: unknown, path: Path): string {
    const { model, field, parameters } = this;
    if (value === null) return operator.endsWith('=') ? this.isAmong([null], path) : 'false';
    if (field.name === 'id') {
      return isString(value) ? `id ${operator} ${parameters.add(value)}` : 'false';
    }
    const bound = keyOfJson(model, parameters.addJson(value, path));
    const typeEnd = operator.startsWith('>')
      ? `< chr(ascii(${bound}) + 1)`
      : `>= left(${bound}, 1)`;
    const inRange = (key: string): string => `(${key} ${operator} ${bound} and ${key} ${typeEnd})`;
    if (field.count === 'one') return inRange(keyOf(model, field));
    return `exists (select from unnest(${keysOf(model, field)}) item where ${inRange('item')})`;
  }

  exists(): string {
    const { model, field } = this;
    if (field.count === 'one') return `${valueOf(field)} is not null`;
    return `cardinality(array_remove(${keysOf(model, field)}, ${ABSENT_KEY})) > 0`;
  }

  /** With one value, an index also gives the order of the rows. */
  private isAmongTexts(texts: string[]): string {
    if (texts.length === 1) return `= ${this.parameters.add(texts[0])}`;
    return `= any(${this.parameters.add(texts)})`;
  }

  /** A foreign key has an index, but one that was declared for the field may serve more. */
  private usesForeignKeys(): boolean {
    const { model, field } = this;
    const declared = [...model.indexes, ...model.uniqueKeys];
    return field.references.length > 0 && !declared.some(([first]) => first.name === field.name);
  }
}
