import type { Rule } from '../../engine/bounds/rule.js';
import { isObject, read } from '../../engine/data/values.js';
import type { Node } from '../../engine/node.js';
import { render } from '../../issues/render.js';
import { defined } from '../../validators/defined.js';
import { keyCountRule } from '../../validators/map.js';
import { KeyCheck } from '../../validators/object/key-check.js';
import { objectNode } from '../../validators/object/node.js';
import { optNode } from '../../validators/opt.js';
import { nodeOf } from '../../validators/spec.js';
import { unknownNode } from '../../validators/unknown.js';
import { toRegExp } from '../document/pattern.js';
import { defaultOf, type Keywords, type Subschema } from '../document/subschema.js';
import { conditionalNode } from '../nodes/conditional.js';
import { conjunction } from '../nodes/conjunction.js';
import { defaultNode, keepingValid } from '../nodes/defaults.js';
import { brief } from '../nodes/name.js';
import { patternsNode } from '../nodes/patterns.js';
import type { Translator } from './translator.js';

/** The node of a required key. `unknown` alone would let it be absent. */
const present = (node: Node): Node => (node === unknownNode ? nodeOf(defined) : node);

/** Hides a node from `map`, which would read the key `"1"` as the number that the node wants. */
const asText = ({ name, test }: Node): Node => ({ kind: 'propertyNames', name, test });

function sizeRules({ minProperties, maxProperties }: Keywords): Rule[] {
  return [
    ...(minProperties ? [keyCountRule('min', minProperties)] : []),
    ...(maxProperties === undefined ? [] : [keyCountRule('max', maxProperties)]),
  ];
}

/** `other` is the node of a key that is required but not declared. */
function translateProperties(
  keywords: Keywords,
  translator: Translator,
  other: Node,
): Map<string, Node> {
  const required = new Set(keywords.required);
  const props = new Map<string, Node>();
  for (const [key, subschema] of keywords.properties ?? []) {
    const node = translator.node(subschema);
    const member = required.has(key) ? present(node) : optNode(node);
    props.set(key, defaultNode(member, defaultOf(subschema)));
  }
  for (const key of required) if (!props.has(key)) props.set(key, present(other));
  return props;
}

export function translateObject({ keywords }: Subschema, translator: Translator): Node {
  const { properties, patternProperties, additionalProperties, propertyNames } = keywords;
  const additional = additionalProperties ? translator.node(additionalProperties) : unknownNode;
  const rest = additionalProperties?.impossible ? undefined : additional;
  const patterns = [...(patternProperties ?? [])].map(([pattern, member]): [RegExp, Node] => [
    toRegExp(pattern)!,
    translator.node(member),
  ]);
  const patterned = patterns.length > 0;
  const props = translateProperties(keywords, translator, patterned ? unknownNode : additional);
  const names = propertyNames && new KeyCheck(asText(translator.node(propertyNames)));
  // An object asks `keys` about undeclared keys only, which is enough where none is declared.
  const keys = props.size ? undefined : names;

  const rules = sizeRules(keywords);
  const object = brief(objectNode(props, patterned ? unknownNode : rest, keys, rules));
  const parts = [rules.length ? keepingValid(object) : object];
  if (patterned) parts.push(patternsNode(patterns, new Set(properties?.keys()), rest));
  if (names && !keys) parts.push(brief(objectNode(new Map(), unknownNode, names)));
  return conjunction(parts);
}

const hasKey = (key: string): Node => ({
  kind: 'hasKey',
  name: () => `it has ${render(key)}`,
  test: (value) => isObject(value) && read(value, key) !== undefined,
});

/** `dependentRequired` and `dependentSchemas`. */
export function translateDependencies(
  { dependentRequired = {}, dependentSchemas = new Map() }: Keywords,
  within: (subschema: Subschema) => Node,
): Node[] {
  const requiring = (keys: string[]): Node =>
    objectNode(new Map(keys.map((key) => [key, nodeOf(defined)])), unknownNode);
  const when = (key: string, then: Node): Node => conditionalNode(hasKey(key), then);
  return [
    ...Object.entries(dependentRequired).map(([key, keys]) => when(key, requiring(keys))),
    ...[...dependentSchemas].map(([key, subschema]) => when(key, within(subschema))),
  ];
}
