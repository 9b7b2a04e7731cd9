import type { StandardJSONSchemaV1 } from '@standard-schema/spec';
import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { SchemaWithJSONSchema, Target, ToJSONSchemaOptions } from '../../types/json-schema.js';
import type { Schema } from '../../types/schema.js';
import { optionsOf } from '../schema/options.js';
import { createSchema } from '../schema/schema.js';
import { toJSONSchema } from './to-json-schema.js';

const isSchema = (spec: Spec): spec is Schema => typeof spec === 'function' && 'read' in spec;

/**
 * A schema that also implements Standard JSON Schema, for libraries that publish what they accept.
 * It keeps the options of the schema that it is given, and leaves that one as it is.
 *
 * @example
 * const search = withJSONSchema(schema({ query: string }));
 * search['~standard'].jsonSchema.input({ target: 'draft-07' });
 */
export function withJSONSchema<S extends Spec>(
  spec: S,
  options: Pick<ToJSONSchemaOptions, 'inexpressible'> = {},
): SchemaWithJSONSchema<Infer<S>, InferInput<S>> {
  const base = isSchema(spec) ? spec : createSchema(spec, optionsOf(spec));
  const converter =
    (io: 'input' | 'output') =>
    ({ target, libraryOptions }: Partial<StandardJSONSchemaV1.Options> = {}) =>
      toJSONSchema(base, { ...options, ...libraryOptions, target: target as Target, io });
  const jsonSchema = { input: converter('input'), output: converter('output') };
  const extended = Object.assign(base.bind(undefined), base, {
    '~standard': { ...base['~standard'], jsonSchema },
  });
  return Object.setPrototypeOf(extended, Reflect.getPrototypeOf(base)) as SchemaWithJSONSchema<
    Infer<S>,
    InferInput<S>
  >;
}
