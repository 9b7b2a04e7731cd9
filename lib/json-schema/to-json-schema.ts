import type { Spec } from '../../types/infer.js';
import type { ToJSONSchemaOptions } from '../../types/json-schema.js';
import { isObject } from '../engine/data/values.js';
import { settingsOf } from '../schema/schema.js';
import { nodeOf } from '../validators/spec.js';
import { demandChoice, demandOption } from './error.js';
import { assemble } from './export/assemble.js';
import { describeAll } from './export/definitions.js';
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
  demandOption(isObject(options), 'options', options, 'an object');
  const { target = 'draft-2020-12', io = 'output', inexpressible = 'throw' } = options;
  demandChoice('target', target, Object.keys(SYNTAXES));
  demandChoice('io', io, ['output', 'input']);
  demandChoice('inexpressible', inexpressible, ['throw', 'open']);
  const settings = { target, io, inexpressible };
  const node = nodeOf(spec);
  const { coerce, strip } = settingsOf(spec);
  const parsing = io === 'input' && { coercing: !!coerce, stripping: !!strip };
  return assemble(describeAll(node, { ...settings, ...parsing }), settings);
}
