export { fromJSONSchema } from './from-json-schema.js';
export { toJSONSchema } from './to-json-schema.js';
export { withJSONSchema } from './with-json-schema.js';

export type {
  FromJSONSchemaOptions,
  JSONSchema,
  JSONSchemaError,
  SchemaWithJSONSchema,
  ToJSONSchemaOptions,
} from '../../types/json-schema.js';
