import type { Draft } from '../../../types/json-schema.js';
import { isObject } from '../../engine/data/values.js';
import { toRegExp } from './pattern.js';
import { TYPES } from './subschema.js';

/** What the value of a keyword must look like. */
interface Form {
  expected: string;
  test: (value: unknown) => boolean;
  /** It holds subschemas: itself or its items, or else its values. */
  holds?: 'schemas' | 'entries';
}

export interface Grammar extends Form {
  vocabulary: string;
}

export const isSchema = (value: unknown): boolean => typeof value === 'boolean' || isObject(value);

const isText = (value: unknown): value is string => typeof value === 'string';
const isPattern = (value: unknown): boolean => isText(value) && !!toRegExp(value);
const isType = (value: unknown): boolean => TYPES.some((type) => type === value);
const isList = (value: unknown, test: Form['test'], least = 0): boolean =>
  Array.isArray(value) && value.length >= least && Array.from(value).every(test);
const isNames = (value: unknown): boolean => isList(value, isText);
const isTable = (value: unknown, test: Form['test'], testKey: Form['test'] = isText): boolean =>
  isObject(value) && Object.entries(value).every(([key, each]) => testKey(key) && test(each));

function form(expected: string, test: Form['test'], holds?: Form['holds']): Form {
  return { expected, test, ...(holds && { holds }) };
}

const text = form('a string', isText);
const number = form('a number', Number.isFinite);
const count = form('an integer >= 0', (n) => Number.isInteger(n) && (n as number) >= 0);
const anchor = form('a plain name', (name) => isText(name) && /^[A-Za-z_][\w.-]*$/.test(name));
const schema = form('a schema', isSchema, 'schemas');
const list = form('a non-empty array of schemas', (all) => isList(all, isSchema, 1), 'schemas');
const table = form('an object of schemas', (all) => isTable(all, isSchema), 'entries');

type Vocabularies = Record<string, Record<string, Form>>;

const SHARED: Vocabularies = {
  core: { $schema: text, $id: text, $ref: text, $defs: table, definitions: table },
  applicator: {
    allOf: list,
    anyOf: list,
    oneOf: list,
    not: schema,
    if: schema,
    then: schema,
    else: schema,
    contains: schema,
    properties: table,
    patternProperties: form(
      'an object of schemas by regular expression',
      (all) => isTable(all, isSchema, isPattern),
      'entries',
    ),
    additionalProperties: schema,
    propertyNames: schema,
    // 2020-12 replaced it, but a document that still has it means it.
    dependencies: form(
      'an object of schemas or arrays of strings',
      (all) => isTable(all, (each) => isSchema(each) || isNames(each)),
      'entries',
    ),
  },
  validation: {
    type: form(
      `one or more of ${TYPES.join(', ')}`,
      (type) => isType(type) || isList(type, isType, 1),
    ),
    const: form('a value', () => true),
    enum: form('an array', (values) => isList(values, (value) => value !== undefined)),
    minimum: number,
    maximum: number,
    exclusiveMinimum: number,
    exclusiveMaximum: number,
    multipleOf: form('a number > 0', (step) => Number.isFinite(step) && (step as number) > 0),
    minLength: count,
    maxLength: count,
    pattern: form('a regular expression', isPattern),
    minItems: count,
    maxItems: count,
    uniqueItems: form('a boolean', (unique) => typeof unique === 'boolean'),
    required: form('an array of strings', isNames),
    minProperties: count,
    maxProperties: count,
  },
};

const DRAFT_07: Vocabularies = {
  applicator: {
    items: form(
      'a schema or an array of schemas',
      (items) => isSchema(items) || isList(items, isSchema),
      'schemas',
    ),
    additionalItems: schema,
  },
};

const DRAFT_2020: Vocabularies = {
  core: {
    $id: form('a URI with no fragment', (id) => isText(id) && !/#./.test(id)),
    $anchor: anchor,
    $dynamicAnchor: anchor,
    $dynamicRef: text,
  },
  applicator: {
    prefixItems: list,
    items: { ...schema, expected: 'a schema (a tuple needs "prefixItems", or draft-07)' },
    dependentSchemas: table,
  },
  unevaluated: { unevaluatedItems: schema, unevaluatedProperties: schema },
  validation: {
    minContains: count,
    maxContains: count,
    dependentRequired: form('an object of arrays of strings', (all) => isTable(all, isNames)),
  },
};

function merge(...parts: Vocabularies[]): ReadonlyMap<string, Grammar> {
  const keywords = new Map<string, Grammar>();
  for (const [vocabulary, forms] of parts.flatMap((part) => Object.entries(part))) {
    for (const [name, each] of Object.entries(forms)) keywords.set(name, { ...each, vocabulary });
  }
  return keywords;
}

/** The keywords of each draft. Any other is an annotation. */
export const GRAMMARS: Record<Draft, ReadonlyMap<string, Grammar>> = {
  'draft-07': merge(SHARED, DRAFT_07),
  'draft-2020-12': merge(SHARED, DRAFT_2020),
};
