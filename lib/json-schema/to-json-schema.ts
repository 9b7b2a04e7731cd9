import type { Spec } from '../../types/infer.js';
import type { Target, ToJSONSchemaOptions } from '../../types/json-schema.js';
import { assemble } from './export/assemble.js';
import { describeAll } from './export/definitions.js';
import { exportSettings, rootOf } from './export/roots.js';
import { SYNTAXES } from './export/targets.js';

/**
 * The JSON Schema of a validator or schema. What the target cannot say, such as a `date` or a
 * custom rule, is an error that names its path, unless `inexpressible` is `'open'`.
 *
 * @example
 * toJSONSchema(array(integer), { target: 'openapi-3.0' }); // { type: 'array', items: { type: 'integer' } }
 */
export function toJSONSchema(
  spec: Spec,
  options: ToJSONSchemaOptions = {},
): Record<string, unknown> {
  const settings = exportSettings(options, Object.keys(SYNTAXES) as Target[]);
  const prefix = `#/${SYNTAXES[settings.target].definitions}/`;
  return assemble(describeAll([rootOf(spec, settings)], prefix), settings);
}
