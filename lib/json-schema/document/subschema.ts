import type { Rule } from '../../engine/bounds/rule.js';
import type { Fields } from '../../engine/data/values.js';
import { fromPointer } from '../../issues/pointer.js';

export const TYPES = ['object', 'array', 'string', 'integer', 'number', 'boolean', 'null'] as const;
export type TypeName = (typeof TYPES)[number];

/** One schema of a document: checked, with its references followed, in the terms of 2020-12. */
export interface Subschema {
  location: string;
  keywords: Keywords;
  /** The keywords that assert nothing, such as `title` and `default`. */
  annotations: Fields;
  /** It is the schema `false`. */
  impossible?: boolean;
  /** What messages expect in the place of an impossible value, if not "nothing". */
  absence?: string;
  /** The annotations that only OpenAPI has, such as `example`, if it was read as OpenAPI. */
  openAPI?: Fields;
  /** It is "this, or null", and all else that it says is in this branch of its `anyOf`. */
  unlessNull?: Subschema;
  /** The key whose value chooses among the branches of its union. */
  discriminator?: string;
  /** It is a branch of such a union: the one member of its `allOf`, for these values of the key. */
  tags?: readonly unknown[];
  /** The check of its `format`, where formats assert. */
  format?: readonly Rule[] | undefined;
}

export interface Keywords {
  $ref?: Subschema;
  allOf?: Subschema[];
  anyOf?: Subschema[];
  oneOf?: Subschema[];
  not?: Subschema;
  if?: Subschema;
  then?: Subschema;
  else?: Subschema;

  type?: TypeName | TypeName[];
  const?: unknown;
  enum?: unknown[];

  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;

  minLength?: number;
  maxLength?: number;
  pattern?: string;

  prefixItems?: Subschema[];
  items?: Subschema;
  unevaluatedItems?: Subschema;
  contains?: Subschema;
  minContains?: number;
  maxContains?: number;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;

  properties?: Map<string, Subschema>;
  patternProperties?: Map<string, Subschema>;
  additionalProperties?: Subschema;
  unevaluatedProperties?: Subschema;
  propertyNames?: Subschema;
  required?: string[];
  dependentRequired?: Record<string, string[]>;
  dependentSchemas?: Map<string, Subschema>;
  minProperties?: number;
  maxProperties?: number;
}

/** A word for a subschema, from the end of its location: `Address` for `#/$defs/Address`. */
export function labelOf({ location }: Subschema): string {
  const [uri, pointer] = location.split(/#(.*)/s);
  return fromPointer(`/${pointer || uri}`).at(-1) || '#';
}

/** A subschema that the documents do not have as such, made to say something in other terms. */
export const derived = (location: string, keywords: Keywords): Subschema => ({
  location,
  keywords,
  annotations: {},
});

/** A subschema and all that it takes in with `$ref` or `allOf`, nearest first. */
export function conjunctsOf(subschema: Subschema): Subschema[] {
  const found = new Set([subschema]);
  for (const { keywords, unlessNull } of found) {
    if (unlessNull) found.add(unlessNull);
    if (keywords.$ref) found.add(keywords.$ref);
    keywords.allOf?.forEach((member) => found.add(member));
  }
  return [...found];
}

/** The `default` of a subschema, or of one that it takes in. */
export const defaultOf = (subschema: Subschema): unknown =>
  conjunctsOf(subschema).find(({ annotations }) => 'default' in annotations)?.annotations.default;
