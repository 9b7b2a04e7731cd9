import type { Dictionary, Infer, InferInput, Spec } from '../../types/infer.js';
import type { SizedValidator } from '../../types/validator.js';
import type { Rule, Tracker } from '../engine/bounds/rule.js';
import { bounds, sizeRule } from '../engine/bounds/rules.js';
import { define, validatorOf } from '../engine/define.js';
import type { Node } from '../engine/node.js';
import { KeyCheck } from './object/key-check.js';
import { objectNode } from './object/node.js';
import { nodeOf } from './spec.js';

const countKeys = (value: object): number => Object.keys(value).length;

/** Bounds on the number of an object's keys. A writer keeps count, so that it need not list them. */
export function keyCountRule(side: 'min' | 'max', limit: number): Rule {
  function track(object: object): Tracker {
    let count = countKeys(object);
    return {
      edited(key, removed, added) {
        if (typeof key === 'string') count += added.length - removed.length;
      },
      holds: () => (side === 'min' ? count >= limit : count <= limit),
    };
  }
  return { ...sizeRule(countKeys, side, limit), track };
}

export function mapNode(keys: Node, values: Node, rules: readonly Rule[]): Node {
  const view = { type: 'Map', keys: validatorOf(keys), values: validatorOf(values) };
  const rebuild: Node['rebuild'] = (change) => mapNode(keys, change(values), rules);
  const object = objectNode(new Map(), values, new KeyCheck(keys), rules);
  return Object.assign(object, { kind: 'map', view, rebuild });
}

function mapWith<V>(keys: Node, values: Node, rules: readonly Rule[]): V {
  return define(mapNode(keys, values, rules), {
    size: bounds(keyCountRule, (...more) => mapWith(keys, values, [...rules, ...more])),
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
