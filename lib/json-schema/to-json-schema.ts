import type { Spec } from '../../types/infer.js';
import type { Target, ToJSONSchemaOptions } from '../../types/json-schema.js';
import { assemble } from './export/assemble.js';
import { describeAll } from './export/definitions.js';
import { allowingId } from './export/mongodb/id.js';
import { inline } from './export/mongodb/inline.js';
import { exportSettings, rootOf } from './export/roots.js';
import { SYNTAXES } from './export/targets.js';

/**
 * The JSON Schema of a validator or schema. What the target cannot say, such as a `date` or a
 * custom rule, is an error that names its path, unless `inexpressible` is `'open'`.
 *
 * @example
 * toJSONSchema(array(integer), { target: 'openapi-3.0' }); // { type: 'array', items: { type: 'integer' } }
 * db.createCollection('users', { validator: { $jsonSchema: toJSONSchema(user, { target: 'mongodb' }) } });
 */
export function toJSONSchema(
  spec: Spec,
  options: ToJSONSchemaOptions = {},
): Record<string, unknown> {
  const settings = exportSettings(options, Object.keys(SYNTAXES) as Target[]);
  const prefix = `#/${SYNTAXES[settings.target].definitions}/`;
  const definitions = describeAll([rootOf(spec, settings)], prefix);
  if (settings.target !== 'mongodb') return assemble(definitions, settings);
  const schema = allowingId(inline(definitions, settings));
  return assemble(new Map([['#', { name: '', schema, path: [] }]]), settings);
}
