import type { DeepPartial, Infer, InferInput, Spec } from '../../types/infer.js';
import type { Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { flatten, type Node } from '../engine/node.js';
import { LOST_RULE, optional, refuse } from './derived.js';
import { objectNode, type ObjectNode } from './object/node.js';
import { nodeOf } from './spec.js';

const holdsObject = (node: Node): boolean =>
  flatten([node], (each) =>
    /^(setOf|mapOf)$/.test(each.kind)
      ? []
      : [...(each.inner?.() ?? []), ...(each.prefix ?? []), ...(each.rest ? [each.rest] : [])],
  ).some((each) => each.kind === 'object');

function loosenAnew(node: Node, loosen: (node: Node) => Node): Node {
  if (node.kind === 'object') {
    const { props, rest, keyCheck, rules, strips } = node as ObjectNode;
    const members = [...props].map(([key, member]) => [key, optional(loosen(member))] as const);
    return objectNode(new Map(members), rest && loosen(rest), keyCheck, rules, strips);
  }
  if (node.makeDefault) return loosen(node.inner!()[0]);
  // A rule or a conversion was written for complete values.
  const needsWhole = node.wraps && (node.spans || node.converts);
  if (node.rebuild && !needsWhole) return node.rebuild(loosen);
  if (holdsObject(node)) refuse(node, node.converts ? 'its conversion would be lost' : LOST_RULE);
  return node;
}

/**
 * Makes every key optional, also in nested objects, arrays and unions. It adds no defaults.
 *
 * @example
 * const overrides = deepPartial(config);
 */
export function deepPartial<S extends Spec>(
  spec: S,
): Validator<DeepPartial<Infer<S>>, DeepPartial<InferInput<S>>> {
  const done = new Map<Node, Node>();
  function loosen(node: Node): Node {
    if (!done.has(node)) done.set(node, loosenAnew(node, loosen));
    return done.get(node)!;
  }
  const loosened = loosen(nodeOf(spec));
  return (loosened.validator as never) ?? define(loosened);
}
