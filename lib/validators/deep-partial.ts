import type { DeepPartial, Infer, InferInput, Spec } from '../../types/infer.js';
import type { Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { flatten, wrap, type Node } from '../engine/node.js';
import { arrayNode } from './array.js';
import { LOST_RULE, optional, refuse } from './derived.js';
import { lazyNode } from './lazy.js';
import { mapNode } from './map.js';
import { metaNode } from './meta.js';
import { nullableNode } from './nullable.js';
import { objectNode } from './object/node.js';
import { oneNode } from './one/index.js';
import { optNode } from './opt.js';
import { secretNode } from './secret.js';
import { nodeOf } from './spec.js';
import { tupleNode } from './tuple.js';

/** How each kind that can hold an object is made again around its loosened parts. */
const REBUILD: Record<string, ((node: Node, loosen: (node: Node) => Node) => Node) | undefined> = {
  object: ({ props, rest, keys, rules }, loosen) =>
    objectNode(
      new Map([...props!].map(([key, member]) => [key, optional(loosen(member))])),
      rest && loosen(rest),
      keys,
      rules,
    ),
  map: ({ keys, rest, rules }, loosen) => mapNode(keys!, loosen(rest!), rules!),
  array: ({ rest, rules }, loosen) => arrayNode(loosen(rest!), rules),
  tuple: ({ prefix, rest }, loosen) => tupleNode(prefix!.map(loosen), rest && loosen(rest)),
  one: (node, loosen) => oneNode(node.inner!().map(loosen)),
  lazy: (node, loosen) => lazyNode(() => loosen(innerOf(node))),
  opt: (node, loosen) => optNode(loosen(innerOf(node))),
  nullable: (node, loosen) => nullableNode(loosen(innerOf(node))),
  secret: (node, loosen) => secretNode(loosen(innerOf(node))),
  meta: (node, loosen) => metaNode(loosen(innerOf(node)), node.notes!),
  brand: (node, loosen) => wrap('brand', loosen(innerOf(node)), { notes: node.notes! }),
  withDefault: (node, loosen) => loosen(innerOf(node)),
};

const innerOf = (node: Node): Node => node.inner!()[0];

const holdsObject = (node: Node): boolean =>
  flatten([node], (each) =>
    /^(setOf|mapOf)$/.test(each.kind)
      ? []
      : [...(each.inner?.() ?? []), ...(each.prefix ?? []), ...(each.rest ? [each.rest] : [])],
  ).some((each) => each.kind === 'object');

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
    if (!done.has(node)) {
      const rebuild = REBUILD[node.kind];
      if (!rebuild && holdsObject(node)) {
        refuse(node, node.converts ? 'its conversion would be lost' : LOST_RULE);
      }
      done.set(node, rebuild?.(node, loosen) ?? node);
    }
    return done.get(node)!;
  }
  const loosened = loosen(nodeOf(spec));
  return (loosened.validator as never) ?? define(loosened);
}
