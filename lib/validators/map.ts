import type { Dictionary, Infer, InferInput, Spec } from '../../types/infer.js';
import type { SizedValidator } from '../../types/validator.js';
import type { Rule } from '../engine/bounds/rule.js';
import { bounds, sizeRule } from '../engine/bounds/rules.js';
import { define, validatorOf } from '../engine/define.js';
import type { Node } from '../engine/node.js';
import { objectNode } from './object/node.js';
import { nodeOf } from './spec.js';

export const countKeys = (value: object): number => Object.keys(value).length;

export function mapNode(keys: Node, values: Node, rules: readonly Rule[]): Node {
  const view = { type: 'Map', keys: validatorOf(keys), values: validatorOf(values) };
  return Object.assign(objectNode(new Map(), values, keys, rules), { kind: 'map', view });
}

function mapWith<V>(keys: Node, values: Node, rules: readonly Rule[]): V {
  return define(mapNode(keys, values, rules), {
    size: bounds(
      (side, limit: number) => sizeRule(countKeys, side, limit),
      (...more) => mapWith(keys, values, [...rules, ...more]),
    ),
  });
}

type Key<K> = unknown extends K ? string : K;

/**
 * An object used as a dictionary. For a `Map`, use `mapOf`.
 *
 * @example
 * const stock = map(string, integer.min(0)).size.max(100);
 */
export function map<K extends Spec, V extends Spec>(
  key: K,
  value: V,
): SizedValidator<
  Dictionary<Key<Infer<K>>, Infer<V>>,
  Dictionary<Key<InferInput<K>>, InferInput<V>>
> {
  return mapWith(nodeOf(key), nodeOf(value), []);
}
