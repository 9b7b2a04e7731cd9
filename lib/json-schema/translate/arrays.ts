import type { Rule } from '../../engine/bounds/rule.js';
import { lengthRule } from '../../engine/bounds/rules.js';
import { descend } from '../../engine/interpreter/halt.js';
import type { Node } from '../../engine/node.js';
import { arrayNode, uniqueRule } from '../../validators/array.js';
import { tupleNode } from '../../validators/tuple.js';
import { unknownNode } from '../../validators/unknown.js';
import type { Keywords, Subschema } from '../document/subschema.js';
import { conjunction } from '../nodes/conjunction.js';
import { keepingValid } from '../nodes/defaults.js';
import { brief } from '../nodes/name.js';
import type { Translator } from './translator.js';

function containsRule(wanted: Node, { minContains = 1, maxContains = Infinity }: Keywords): Rule {
  const bounded = maxContains < Infinity;
  return {
    code: 'NO_MATCH',
    name: 'contains',
    limit: { min: minContains, max: maxContains },
    get text() {
      const amount = bounded ? `${minContains} to ${maxContains}` : `at least ${minContains}`;
      return `containing ${amount} of ${wanted.name()}`;
    },
    test(list: unknown[], remainingDepth) {
      let count = 0;
      for (const item of list) {
        if (bounded ? count > maxContains : count >= minContains) break;
        if (wanted.test(item, descend(remainingDepth))) count++;
      }
      return count >= minContains && count <= maxContains;
    },
    spans: true,
  };
}

function listNode(items: Node, rules: Rule[]): Node {
  const node = brief(arrayNode(items, rules));
  return node.spans ? keepingValid(node) : node;
}

export function translateArray({ keywords }: Subschema, translator: Translator): Node {
  const { prefixItems, items, contains, uniqueItems, minItems = 0, maxItems = Infinity } = keywords;
  const rest = items ? translator.node(items) : unknownNode;
  const longest = maxItems < Infinity ? [lengthRule('ARRAY', 'max', maxItems)] : [];
  const contents = [
    ...(uniqueItems ? [uniqueRule()] : []),
    ...(contains ? [containsRule(translator.node(contains), keywords)] : []),
  ];
  if (!prefixItems) {
    const shortest = minItems ? [lengthRule('ARRAY', 'min', minItems)] : [];
    return listNode(rest, [...shortest, ...longest, ...contents]);
  }

  const closed = items?.impossible || maxItems <= prefixItems.length;
  const prefix = prefixItems.slice(0, maxItems).map((item) => translator.node(item));
  const tuple = brief(tupleNode(prefix, closed ? undefined : rest, minItems));
  const rules = closed ? contents : [...longest, ...contents];
  return rules.length ? conjunction([tuple, listNode(unknownNode, rules)]) : tuple;
}
