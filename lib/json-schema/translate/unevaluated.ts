import { isObject, read } from '../../engine/data/values.js';
import { descend } from '../../engine/interpreter/halt.js';
import type { Node } from '../../engine/node.js';
import { toRegExp } from '../document/pattern.js';
import type { Keywords, Subschema } from '../document/subschema.js';
import { unevaluatedNode, type Leftovers } from '../nodes/unevaluated.js';
import type { Translator } from './translator.js';

type Holds = (subschema: Subschema) => boolean;

/** The keywords of a schema and of all its subschemas that apply to this very value, and hold. */
function applied(own: Keywords, value: unknown, holds: Holds): Keywords[] {
  const found = new Set([own]);
  const add = (each: Subschema | undefined): unknown => each && found.add(each.keywords);
  for (const keywords of found) {
    const { $ref, allOf = [], anyOf = [], oneOf = [], dependentSchemas = [] } = keywords;
    [$ref, ...allOf, ...anyOf.filter(holds), ...oneOf.filter(holds)].forEach(add);
    if (keywords.if)
      (holds(keywords.if) ? [keywords.if, keywords.then] : [keywords.else]).forEach(add);
    for (const [key, dependent] of dependentSchemas)
      if (isObject(value) && read(value, key) !== undefined) add(dependent);
  }
  return [...found];
}

/** The nodes of `unevaluatedProperties` and `unevaluatedItems`. */
export function translateUnevaluated({ keywords }: Subschema, translator: Translator): Node[] {
  const { unevaluatedProperties, unevaluatedItems, ...others } = keywords;
  if (!unevaluatedProperties && !unevaluatedItems) return [];
  const holds = (subschema: Subschema, value: unknown, remainingDepth: number): boolean =>
    translator.node(subschema).test(value, remainingDepth);
  const appliedTo = (value: unknown, remainingDepth: number): Keywords[] =>
    applied(others, value, (subschema) => holds(subschema, value, remainingDepth));

  const compiled = new Map<string, RegExp>();
  function matches(pattern: string, key: string): boolean {
    if (!compiled.has(pattern)) compiled.set(pattern, toRegExp(pattern)!);
    return compiled.get(pattern)!.test(key);
  }

  const keys: Leftovers = (value, remainingDepth) => {
    if (!isObject(value)) return [];
    const all = appliedTo(value, remainingDepth);
    if (all.some((each) => each.additionalProperties ?? each.unevaluatedProperties)) return [];
    const patterns = all.flatMap((each) => [...(each.patternProperties?.keys() ?? [])]);
    return Object.keys(value).filter(
      (key) =>
        !all.some(({ properties }) => properties?.has(key)) &&
        !patterns.some((pattern) => matches(pattern, key)),
    );
  };

  const indices: Leftovers = (value, remainingDepth) => {
    if (!Array.isArray(value)) return [];
    const all = appliedTo(value, remainingDepth);
    if (all.some((each) => each.items ?? each.unevaluatedItems)) return [];
    const evaluates = ({ prefixItems = [], contains }: Keywords, index: number): unknown =>
      index < prefixItems.length ||
      (contains && holds(contains, value[index], descend(remainingDepth)));
    return [...value.keys()].filter((index) => !all.some((each) => evaluates(each, index)));
  };

  return [
    unevaluatedProperties && unevaluatedNode(keys, translator.node(unevaluatedProperties)),
    unevaluatedItems && unevaluatedNode(indices, translator.node(unevaluatedItems)),
  ].filter((node) => !!node);
}
