import type { Spec } from '../../../types/infer.js';
import type { Target, ToJSONSchemaOptions } from '../../../types/json-schema.js';
import { isObject } from '../../engine/data/values.js';
import type { Node } from '../../engine/node.js';
import { settingsOf } from '../../schema/options.js';
import { nodeOf } from '../../validators/spec.js';
import { demandChoice, demandOption } from '../error.js';
import type { Root } from './definitions.js';
import type { ExportSettings } from './site.js';

/** Checks the options of an export, and fills in the defaults. The first of `targets` is one. */
export function exportSettings(
  options: ToJSONSchemaOptions,
  targets: readonly Target[],
): ExportSettings {
  demandOption(isObject(options), 'options', options, 'an object');
  const { target = targets[0], io = 'output', inexpressible = 'throw' } = options;
  demandChoice('target', target, targets);
  demandChoice('io', io, ['output', 'input']);
  demandChoice('inexpressible', inexpressible, ['throw', 'open']);
  return { target, io, inexpressible };
}

const withoutLazy = (node: Node): Node => (node.isLazy ? withoutLazy(node.inner!()[0]) : node);

/** Where the export of a validator or schema starts. */
export function rootOf(spec: Spec, settings: ExportSettings): Root {
  const node = withoutLazy(nodeOf(spec));
  const { coerce, strip } = settingsOf(spec);
  return { node, start: { ...settings, coerces: !!coerce, strips: !!strip } };
}
