import type { Spec } from '../../types/infer.js';
import type { ToOpenAPIComponentsOptions } from '../../types/json-schema.js';
import { isObject, isPlain } from '../engine/data/values.js';
import type { Node } from '../engine/node.js';
import { unknownNode } from '../validators/unknown.js';
import { COMPONENT_NAME } from './document/link.js';
import { demandOption, demandOptionNames } from './error.js';
import { convertAll } from './export/assemble.js';
import { describeAll } from './export/definitions.js';
import { exportSettings, rootOf } from './export/roots.js';

/** `string`, `uuid` and the like occur all over, and a component's name is not meant for each use. */
function isBuiltIn({ kind, rest, rules = [] }: Node): boolean {
  const isBasic = /^(string|number|integer|boolean|unknown|defined|anyObject)$/.test(kind);
  const isAnyArray = kind === 'array' && rest === unknownNode;
  return (isBasic || isAnyArray) && rules.every(({ name }) => name === 'format');
}

/**
 * The `components` of an OpenAPI document, from validators by name. Where one of them occurs in
 * another, or in itself through `lazy`, it is a `$ref`.
 *
 * @example
 * const components = toOpenAPIComponents({ Pet: pet, Owner: object({ pets: array(pet) }) });
 * const document = { openapi: '3.0.3', info, paths, components };
 */
export function toOpenAPIComponents(
  specs: { readonly [name: string]: Spec },
  options: ToOpenAPIComponentsOptions = {},
): { schemas: Record<string, Record<string, unknown>> } {
  demandOption(isObject(specs) && isPlain(specs), 'components', specs, 'validators by name');
  const settings = exportSettings(options, ['openapi-3.0', 'openapi-3.1']);
  demandOptionNames(options, Object.keys(settings));

  const named = new Set<Node>();
  const roots = Object.entries(specs).map(([name, spec]) => {
    demandOption(COMPONENT_NAME.test(name), 'name', name, 'letters, digits, ".", "_" and "-"');
    const { node, start } = rootOf(spec, settings);
    if (!isBuiltIn(node)) named.add(node);
    return { name, node, start: { ...start, named, component: name } };
  });
  const definitions = describeAll(roots, '#/components/schemas/');
  return { schemas: Object.fromEntries(convertAll(definitions, settings)) };
}
