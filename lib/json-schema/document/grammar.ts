import type { Draft, Target } from '../../../types/json-schema.js';
import { isObject } from '../../engine/data/values.js';
import { form, isSchema, isText, listForm, oneOrListForm, tableForm, type Form } from './forms.js';
import { toRegExp } from './pattern.js';
import { TYPES } from './subschema.js';

export interface Grammar extends Form {
  vocabulary: string;
  /** The draft does not have this keyword for definitions, so only those in use must be schemas. */
  foreign?: boolean;
}

type Vocabularies = Record<string, Record<string, Omit<Grammar, 'vocabulary'>>>;

const isPattern = (value: unknown): boolean => isText(value) && !!toRegExp(value);
const isType = (value: unknown): boolean => TYPES.some((type) => type === value);

const text = form('a string', isText);
const flag = form('a boolean', (value) => typeof value === 'boolean');
const number = form('a number', Number.isFinite);
const count = form('an integer >= 0', (n) => Number.isInteger(n) && (n as number) >= 0);
const names = listForm('an array of strings', isText);
const anchor = (syntax: RegExp): Form =>
  form('a plain name', (name) => isText(name) && syntax.test(name));
const schema: Form = { ...form('a schema', isSchema), holds: 'schemas' };
const list: Form = { ...listForm('a non-empty array of schemas', isSchema, 1), holds: 'schemas' };
const table: Form = { ...tableForm('an object of schemas', isSchema), holds: 'entries' };
const foreignTable = { ...table, foreign: true };

const SHARED: Vocabularies = {
  core: { $schema: text, $ref: text, $defs: foreignTable, definitions: foreignTable },
  applicator: {
    allOf: list,
    anyOf: list,
    oneOf: list,
    not: schema,
    properties: table,
    patternProperties: {
      ...tableForm('an object of schemas by regular expression', isSchema, isPattern),
      holds: 'entries',
    },
    additionalProperties: schema,
    // 2019-09 replaced it, but a document that still has it means it.
    dependencies: {
      ...tableForm(
        'an object of schemas or arrays of strings',
        (each) => isSchema(each) || names.test(each),
      ),
      holds: 'entries',
    },
  },
  validation: {
    type: oneOrListForm(`one or more of ${TYPES.join(', ')}`, isType, 1),
    enum: listForm('an array', (value) => value !== undefined),
    minimum: number,
    maximum: number,
    multipleOf: form('a number > 0', (step) => Number.isFinite(step) && (step as number) > 0),
    minLength: count,
    maxLength: count,
    pattern: form('a regular expression', isPattern),
    minItems: count,
    maxItems: count,
    uniqueItems: flag,
    required: names,
    minProperties: count,
    maxProperties: count,
  },
};

const UNTIL_04: Vocabularies = { validation: { exclusiveMinimum: flag, exclusiveMaximum: flag } };

const UNTIL_2019: Vocabularies = {
  applicator: {
    items: { ...oneOrListForm('a schema or an array of schemas', isSchema), holds: 'schemas' },
    additionalItems: schema,
  },
};

const SINCE_06: Vocabularies = {
  applicator: { contains: schema, propertyNames: schema },
  validation: {
    const: form('a value', () => true),
    exclusiveMinimum: number,
    exclusiveMaximum: number,
  },
};

const SINCE_07: Vocabularies = { applicator: { if: schema, then: schema, else: schema } };

const SINCE_2019: Vocabularies = {
  core: {
    $id: form('a URI with no fragment', (id) => isText(id) && !/#./.test(id)),
    $defs: table,
  },
  applicator: { dependentSchemas: table },
  unevaluated: { unevaluatedItems: schema, unevaluatedProperties: schema },
  validation: {
    minContains: count,
    maxContains: count,
    dependentRequired: tableForm('an object of arrays of strings', names.test),
  },
};

const ONLY_04: Vocabularies = { core: { id: text, definitions: table } };

const ONLY_06_AND_07: Vocabularies = { core: { $id: text, definitions: table } };

const ONLY_2019: Vocabularies = {
  core: {
    $anchor: anchor(/^[A-Za-z][\w.:-]*$/),
    $recursiveAnchor: flag,
    $recursiveRef: form('"#"', (reference) => reference === '#'),
  },
};

const ONLY_2020: Vocabularies = {
  core: {
    $anchor: anchor(/^[A-Za-z_][\w.-]*$/),
    $dynamicAnchor: anchor(/^[A-Za-z_][\w.-]*$/),
    $dynamicRef: text,
  },
  applicator: {
    prefixItems: list,
    items: { ...schema, expected: 'a schema (a tuple needs "prefixItems", or draft-07)' },
  },
};

function isDiscriminator(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { propertyName, mapping = {} } = value;
  return isText(propertyName) && isObject(mapping) && Object.values(mapping).every(isText);
}

const OPENAPI: Vocabularies = {
  openapi: {
    discriminator: form('a "propertyName", and perhaps a "mapping" to strings', isDiscriminator),
  },
};

const ONLY_OPENAPI_30: Vocabularies = { openapi: { nullable: flag } };

/** A later part overrules an earlier one. */
function merge(...parts: Vocabularies[]): ReadonlyMap<string, Grammar> {
  const keywords = new Map<string, Grammar>();
  for (const [vocabulary, forms] of [SHARED, ...parts].flatMap((part) => Object.entries(part))) {
    for (const [name, each] of Object.entries(forms)) keywords.set(name, { ...each, vocabulary });
  }
  return keywords;
}

/** The keywords of each draft. Any other is an annotation. */
export const GRAMMARS: Record<Draft, ReadonlyMap<string, Grammar>> = {
  'draft-04': merge(UNTIL_04, UNTIL_2019, ONLY_04),
  'draft-06': merge(UNTIL_2019, SINCE_06, ONLY_06_AND_07),
  'draft-07': merge(UNTIL_2019, SINCE_06, SINCE_07, ONLY_06_AND_07),
  'draft-2019-09': merge(UNTIL_2019, SINCE_06, SINCE_07, SINCE_2019, ONLY_2019),
  'draft-2020-12': merge(SINCE_06, SINCE_07, SINCE_2019, ONLY_2020),
  // OpenAPI 3.0 forbids `const` and the like, but a document that has them means them.
  'openapi-3.0': merge(UNTIL_2019, SINCE_06, SINCE_07, UNTIL_04, OPENAPI, ONLY_OPENAPI_30),
  'openapi-3.1': merge(SINCE_06, SINCE_07, SINCE_2019, ONLY_2020, OPENAPI),
};

const flagOrNumber = form(
  'a boolean or a number',
  (value) => flag.test(value) || number.test(value),
);

/** The assertions of the newest draft are added. Identifiers and references stay those of the draft. */
function withLaterKeywords(own: ReadonlyMap<string, Grammar>): ReadonlyMap<string, Grammar> {
  const later = [...GRAMMARS['draft-2020-12']].filter(
    ([, { vocabulary }]) => vocabulary !== 'core',
  );
  const keywords = new Map([...later, ...own]);
  for (const bound of ['exclusiveMinimum', 'exclusiveMaximum'])
    if (own.get(bound)!.test(true))
      keywords.set(bound, { ...flagOrNumber, vocabulary: 'validation' });
  return keywords;
}

const WITH_LATER_KEYWORDS = new Map(
  Object.entries(GRAMMARS).map(([draft, own]) => [draft, withLaterKeywords(own)]),
);

export const grammarOf = (draft: Draft, laterKeywords?: boolean): ReadonlyMap<string, Grammar> =>
  laterKeywords ? WITH_LATER_KEYWORDS.get(draft)! : GRAMMARS[draft];

/** Whether a draft ignores what stands beside `$ref`, and has its anchors in its identifiers. */
export const predates2019 = (draft: Draft): boolean => !GRAMMARS[draft].has('$anchor');

export const isOpenAPI = (dialect: Draft | Target): boolean => dialect.startsWith('openapi');
