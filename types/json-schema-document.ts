type TypeName = 'object' | 'array' | 'string' | 'integer' | 'number' | 'boolean' | 'null';

interface Table<Value> {
  readonly [key: string]: Value;
}

/**
 * A JSON Schema of any draft that can be loaded, or of OpenAPI. It is for `satisfies`, which then
 * finds a misspelt keyword or type. A keyword of your own has to start with `x-`.
 *
 * @example
 * const name = { type: 'string', minLength: 1 } as const satisfies JSONSchemaDocument;
 */
export type JSONSchemaDocument = boolean | SchemaObject;

type SchemaObject = { readonly [Keyword in keyof Keywords]?: Keywords[Keyword] | undefined } & {
  readonly [extension: `x-${string}`]: unknown;
};

interface Keywords {
  $schema: string;
  $vocabulary: Table<boolean>;
  $id: string;
  /** The `$id` of draft-04. */
  id: string;
  $anchor: string;
  $dynamicAnchor: string;
  $recursiveAnchor: boolean;
  $ref: string;
  $dynamicRef: string;
  $recursiveRef: '#';
  $defs: Table<JSONSchemaDocument>;
  definitions: Table<JSONSchemaDocument>;

  type: TypeName | readonly TypeName[];
  const: unknown;
  enum: readonly unknown[];
  allOf: readonly JSONSchemaDocument[];
  anyOf: readonly JSONSchemaDocument[];
  oneOf: readonly JSONSchemaDocument[];
  not: JSONSchemaDocument;
  if: JSONSchemaDocument;
  then: JSONSchemaDocument;
  else: JSONSchemaDocument;

  minimum: number;
  maximum: number;
  /** A boolean in draft-04 and OpenAPI 3.0. */
  exclusiveMinimum: number | boolean;
  /** A boolean in draft-04 and OpenAPI 3.0. */
  exclusiveMaximum: number | boolean;
  multipleOf: number;

  minLength: number;
  maxLength: number;
  pattern: string;
  format: string;
  contentEncoding: string;
  contentMediaType: string;
  contentSchema: JSONSchemaDocument;

  prefixItems: readonly JSONSchemaDocument[];
  /** A list is a tuple, before 2020-12. */
  items: JSONSchemaDocument | readonly JSONSchemaDocument[];
  additionalItems: JSONSchemaDocument;
  unevaluatedItems: JSONSchemaDocument;
  contains: JSONSchemaDocument;
  minContains: number;
  maxContains: number;
  minItems: number;
  maxItems: number;
  uniqueItems: boolean;

  properties: Table<JSONSchemaDocument>;
  patternProperties: Table<JSONSchemaDocument>;
  additionalProperties: JSONSchemaDocument;
  unevaluatedProperties: JSONSchemaDocument;
  propertyNames: JSONSchemaDocument;
  required: readonly string[];
  dependentRequired: Table<readonly string[]>;
  dependentSchemas: Table<JSONSchemaDocument>;
  dependencies: Table<JSONSchemaDocument | readonly string[]>;
  minProperties: number;
  maxProperties: number;

  $comment: string;
  title: string;
  description: string;
  default: unknown;
  examples: readonly unknown[];
  deprecated: boolean;
  readOnly: boolean;
  writeOnly: boolean;

  // These belong to OpenAPI.
  nullable: boolean;
  discriminator: { readonly propertyName: string; readonly mapping?: Table<string> | undefined };
  example: unknown;
  externalDocs: { readonly url: string; readonly description?: string | undefined };
  xml: object;
}
