import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Path } from './issue.js';
import type { Schema } from './schema.js';

/** A JSON Schema document. It is checked when it is loaded, so any object type will do. */
export type JSONSchema = boolean | object;

type OpenAPI = 'openapi-3.0' | 'openapi-3.1';

export type Draft =
  'draft-2020-12' | 'draft-2019-09' | 'draft-07' | 'draft-06' | 'draft-04' | OpenAPI;

export type Target = 'draft-2020-12' | 'draft-07' | OpenAPI | 'mongodb';

export type Direction = 'request' | 'response';

interface LoadOptions {
  /** A request must lack the `readOnly` properties, and a response the `writeOnly` ones. */
  direction?: Direction | undefined;
  /** The documents that references may lead to, by URI. Nothing is ever fetched. */
  schemas?: { readonly [uri: string]: JSONSchema } | undefined;
  /** Makes `format` an assertion. */
  formats?: boolean | undefined;
  /** Enforces the keywords beside `$ref`, which OpenAPI 3.0 and the drafts up to 07 ignore. */
  refSiblings?: boolean | undefined;
  /** Enforces `const`, `if`, `contains` and the like also in a draft that does not have them yet. */
  laterKeywords?: boolean | undefined;
}

/**
 * How `fromOpenAPI` reads a document.
 *
 * @example
 * fromOpenAPI(document, 'Pet', { direction: 'response', formats: true });
 */
export interface FromOpenAPIOptions extends LoadOptions {
  /** A reference to a parent with a `discriminator` validates against the child that the value names. */
  discriminator?: boolean | undefined;
}

/**
 * How `fromJSONSchema` reads a document.
 *
 * @example
 * fromJSONSchema(order, { schemas: { 'address.json': address }, formats: true });
 */
export interface FromJSONSchemaOptions extends LoadOptions {
  /** By default what `$schema` says, else `'draft-2020-12'`. */
  draft?: Draft | undefined;
}

/**
 * What `toJSONSchema` writes.
 *
 * @example
 * toJSONSchema(person, { target: 'openapi-3.0', io: 'input' });
 */
export interface ToJSONSchemaOptions {
  /** By default `'draft-2020-12'`. `'mongodb'` gives the `$jsonSchema` of a collection. */
  target?: Target | undefined;
  /** The stored value, which is the default, or what `parse` takes. */
  io?: 'output' | 'input' | undefined;
  /** What the target cannot say is an error, or with `'open'` is left out. */
  inexpressible?: 'throw' | 'open' | undefined;
}

/**
 * What `toOpenAPIComponents` writes.
 *
 * @example
 * toOpenAPIComponents({ Person: person }, { target: 'openapi-3.1', io: 'input' });
 */
export interface ToOpenAPIComponentsOptions extends ToJSONSchemaOptions {
  /** By default `'openapi-3.0'`. */
  target?: OpenAPI | undefined;
}

/**
 * What is thrown for a document that cannot be loaded, or a validator that cannot be exported.
 *
 * @example
 * const { code, keyword, location } = error as JSONSchemaError;
 */
export interface JSONSchemaError extends TypeError {
  code: `E_JSON_SCHEMA_${'INVALID' | 'UNRESOLVED' | 'UNSUPPORTED' | 'INEXPRESSIBLE' | 'OPTION'}`;
  /** What to do about it, where the message does not say. */
  hint?: string;
  /** On loading: the keyword at fault. */
  keyword?: string;
  /** On loading: the schema that has it, such as `#/properties/name`. */
  location?: string;
  /** On exporting: the place in the data, with `'*'` for any index or key. */
  path?: Path;
}

/**
 * A schema that also implements Standard JSON Schema.
 *
 * @example
 * const name: SchemaWithJSONSchema<string> = withJSONSchema(string);
 */
// An intersection, not an interface: TypeScript puts off a generic call that returns a callable
// object type, and by then a callback beside it, such as a tool's `execute`, has fixed the inference.
export type SchemaWithJSONSchema<T = unknown, I = T> = Schema<T, I> & {
  readonly '~standard': StandardSchemaV1.Props<I, T> & StandardJSONSchemaV1.Props<I, T>;
};
