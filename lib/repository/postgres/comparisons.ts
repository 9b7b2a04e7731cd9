import { INDEX, type Field } from '../model/fields.js';
import type { Model } from '../model/model.js';
import { jsonKey } from '../model/names.js';
import type { Inequality } from '../query/condition.js';
import { encode } from './encoding.js';
import { ABSENT_KEY } from './functions.js';
import { textArray, textLiteral } from './names.js';
import { numberIn, timeIn } from './numbers.js';
import type { Parameters } from './parameters.js';
import { refersTo } from './reference-structures.js';
import { isInData, keyOf, keyOfJson, keysOf, keysOfJsonItems } from './sort-keys.js';
import { isIndexed, isPlainTime, pathOf, valueOf } from './sort-keys.js';

const SIGNS = { $gt: '>', $gte: '>=', $lt: '<', $lte: '<=' };

/** The keys of the objects that stand for what JSON lacks. */
const TAGS = textArray(['$date', '$bigint', '$set', '$map', '$undefined']);

const isString = (value: unknown): value is string => typeof value === 'string';

/** With one value, an index also gives the order of the rows. */
export function isAmongTexts(texts: readonly string[], parameters: Parameters): string {
  return texts.length === 1 ? `= ${parameters.add(texts[0])}` : `= any(${parameters.add(texts)})`;
}

/**
 * Whether a path ends early in some object of a list. MongoDB takes that for `null`, and the keys in
 * an index, which are part of the stored format, say nothing of it.
 */
function endsEarly(value: string, [key, ...rest]: readonly string[]): string {
  const item = `item${rest.length}`;
  const items = `case json_typeof(${value}) when 'array' then ${value} else ${value} -> '$set' end`;
  const member = `(${item} -> ${textLiteral(jsonKey(key))})`;
  const isObject = `json_typeof(${item}) = 'object' and not ${item}::jsonb ?| ${TAGS}`;
  return `exists (
    select from json_array_elements(coalesce(${items}, json_build_array(${value}))) ${item}
    where (${items} is null or ${isObject})
      and (${member} is null${rest.length > 0 ? ` or ${endsEarly(member, rest)}` : ''}))`;
}

/**
 * Writes the conditions on one field. Where it has an index, each is in the form that the index can
 * serve. Elsewhere plain values are compared as they are, which is much faster than a sort key.
 */
export class Comparisons {
  private readonly isPlain: boolean;
  private readonly leadsIndex: boolean;

  constructor(
    private readonly model: Model,
    private readonly field: Field,
    private readonly parameters: Parameters,
  ) {
    this.leadsIndex = [...model.indexes.values()].some(
      ({ fields }) => fields[0].name === field.name,
    );
    this.isPlain = field.count === 'one' && isInData(field) && !isIndexed(model, field);
  }

  isAmong(values: readonly unknown[]): string {
    const { model, field, parameters } = this;
    if (values.length === 0) return 'false';
    if (field.name === 'id') return `id ${isAmongTexts(values.filter(isString), parameters)}`;
    // A foreign key has an index, but one that was declared for the field may serve more.
    if (field.references.length > 0 && !this.leadsIndex && values.every(isString)) {
      const test = isAmongTexts(values, parameters);
      return `(${field.references.map((reference) => refersTo(reference, test)).join(' or ')})`;
    }
    if (this.isPlain) return this.isAmongPlain(values);
    if (field.count === 'one' && values.length === 1) {
      return `${keyOf(model, field)} = ${keyOfJson(model, parameters.addJson(values[0]))}`;
    }
    const keys = keysOfJsonItems(model, parameters.addJson(values));
    if (field.count === 'one') return `${keyOf(model, field)} = any(${keys})`;
    if (!values.includes(null)) return `${keysOf(model, field)} && ${keys}`;

    const isAmong = `${keysOf(model, field)} && (${keys} || array[${ABSENT_KEY}])`;
    const [first, ...rest] = field.keys;
    if (rest.length === 0 || rest.some((key) => INDEX.test(key))) return isAmong;
    return `(${isAmong} or ${endsEarly(`(data -> ${textLiteral(jsonKey(first))})`, rest)})`;
  }

  compares(operator: Inequality, value: unknown): string {
    const { model, field, parameters } = this;
    const sign = SIGNS[operator];
    if (field.name === 'id')
      return isString(value) ? `id ${sign} ${parameters.add(value)}` : 'false';
    if (this.isPlain && typeof value === 'number')
      return this.isNumber(numberIn(field), sign, value);
    if (value instanceof Date && (this.isPlain || isPlainTime(model, field))) {
      return this.isNumber(timeIn(field), sign, value.getTime());
    }
    if (this.isPlain && isString(value)) return this.isText(`${sign} ${parameters.add(value)}`);
    const bound = keyOfJson(model, parameters.addJson(value));
    const typeEnd = sign.startsWith('>') ? `< chr(ascii(${bound}) + 1)` : `>= left(${bound}, 1)`;
    return this.hasKey((key) => `(${key} ${sign} ${bound} and ${key} ${typeEnd})`);
  }

  exists(): string {
    const { model, field } = this;
    if (field.count === 'one') return `${valueOf(field)} is not null`;
    return `cardinality(array_remove(${keysOf(model, field)}, ${ABSENT_KEY})) > 0`;
  }

  matches(pattern: string): string {
    const { field } = this;
    const test = `~ ${this.parameters.add(pattern)}`;
    if (field.name === 'id') return `id ${test}`;
    if (field.count === 'one' && isInData(field)) return this.isText(test);
    return this.hasKey((key) => `(left(${key}, 1) = '3' and substr(${key}, 2) ${test})`);
  }

  /** The condition that some sort key of the field passes a test. */
  private hasKey(test: (key: string) => string): string {
    const { model, field } = this;
    if (field.count === 'one') return test(keyOf(model, field));
    return `exists (select from unnest(${keysOf(model, field)}) item where ${test('item')})`;
  }

  private isAmongPlain(values: readonly unknown[]): string {
    const { field, parameters } = this;
    const only = values.length === 1 ? values[0] : undefined;
    if (isString(only)) return this.equalsText(only);
    if (typeof only === 'number') return this.isNumber(numberIn(field), '=', only);
    if (typeof only === 'boolean') return `${valueOf(field)}::text = '${only}'`;
    if (values.every(isString)) return this.isText(isAmongTexts(values, parameters));
    const encoded = parameters.add(values.map(encode));
    const isAmong = `${valueOf(field)}::jsonb = any(${encoded}::text[]::jsonb[])`;
    if (!values.includes(null)) return isAmong;
    return `(coalesce(${isAmong}, true) or ${valueOf(field)} -> '$undefined' is not null)`;
  }

  /** Each look into a record parses it, so the type is asked only of those that pass the test. */
  private isText(test: string): string {
    const { field } = this;
    const text = `(data #>> ${pathOf(field)}) collate "C"`;
    return `(${text} ${test} and json_typeof(${valueOf(field)}) = 'string')`;
  }

  private isNumber(number: string, sign: string, bound: number): string {
    return `${number} ${sign} ${this.parameters.add(String(bound))}::float8`;
  }

  /** Searching a record's text is faster than parsing it. Only an escape could hide the value. */
  private equalsText(value: string): string {
    const text = 'data::text collate "C"';
    const json = this.parameters.add(JSON.stringify(value));
    return `(case
      when strpos(${text}, E'\\\\') > 0 then ${this.isText(`= ${this.parameters.add(value)}`)}
      when strpos(${text}, ${json}) > 0 then ${valueOf(this.field)}::text = ${json} end)`;
  }
}
