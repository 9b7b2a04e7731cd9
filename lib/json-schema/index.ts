export { fromJSONSchema } from './from-json-schema.js';
export { fromOpenAPI } from './from-openapi.js';
export { toJSONSchema } from './to-json-schema.js';
export { toOpenAPIComponents } from './to-openapi-components.js';
export { withJSONSchema } from './with-json-schema.js';

export type { JSONSchemaDocument } from '../../types/json-schema-document.js';
export type {
  FromJSONSchemaOptions,
  FromOpenAPIOptions,
  JSONSchema,
  JSONSchemaError,
  SchemaWithJSONSchema,
  ToJSONSchemaOptions,
  ToOpenAPIComponentsOptions,
} from '../../types/json-schema.js';
