import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { SizedValidator } from '../../types/validator.js';
import { eachEntry, sized } from '../engine/bounds/collection.js';
import type { Rule } from '../engine/bounds/rule.js';
import { emitRules, nameWith, satisfiesRules, upperBounds } from '../engine/bounds/rules.js';
import { isMap } from '../engine/data/values.js';
import { validatorOf } from '../engine/define.js';
import { descend } from '../engine/interpreter/halt.js';
import { flatten, type Node } from '../engine/node.js';
import { nodeOf } from './spec.js';

function mapOfNode(keys: Node, values: Node, rules: readonly Rule[]): Node {
  const maxima = upperBounds(rules);
  const node: Node = {
    kind: 'mapOf',
    name: () => nameWith(`mapOf(${keys.name()}, ${values.name()})`, rules),
    test(value, remainingDepth) {
      if (!isMap(value)) return false;
      const inside = descend(remainingDepth);
      if (!satisfiesRules(maxima, value, remainingDepth)) return false;
      for (const [key, member] of value) {
        if (!keys.test(key, inside) || !values.test(member, inside)) return false;
      }
      return satisfiesRules(rules, value, remainingDepth);
    },
    run(value, run) {
      if (!isMap(value)) return run.reject('INVALID_TYPE', 'Map', value);
      if (run.refusesSize(node, value, value.size)) return value;
      const { parsing } = run.mode;
      const output = parsing ? new Map() : value;
      const before = run.problemCount;
      const secret = flatten([keys]).some((inner) => inner.notes?.secret);
      const named = (key: unknown): boolean =>
        !secret && (typeof key === 'string' || Number.isFinite(key));
      eachEntry(value, run, named, (key) => {
        const outcome = run.trial(keys, key);
        if (outcome.faults.length) {
          run.reject('INVALID_KEY', keys.name, key);
          return;
        }
        const name = run.accept(outcome);
        const parsed = run.visit(values, value.get(key));
        if (!parsing || outcome.pending) return;
        if (output.has(name)) run.reject('NOT_UNIQUE', 'a key that stays distinct', key);
        output.set(name, parsed);
      });
      run.bounds(node, run.problemCount === before ? output : value);
      return output;
    },
    emit(g, v) {
      g.require(`${g.constant(isMap)}(${v})`);
      emitRules(maxima, g, v);
      const output = g.parsing ? g.local('new Map()') : v;
      g.enter(() => {
        const [key, member] = [g.local(), g.local()];
        g.line(`for([${key},${member}] of ${v}){`);
        const parsed = [g.node(keys, key), g.node(values, member)];
        g.line(g.parsing ? `${output}.set(${parsed.join()})}` : '}');
      });
      if (g.parsing) g.require(`${output}.size===${v}.size`);
      emitRules(rules, g, output);
      return output;
    },
    outlined: true,
    child: (key, member) => (member === key && typeof key === 'object' ? keys : values),
    valueType: 'map',
    empty: () => new Map(),
    view: { type: 'mapOf', keys: validatorOf(keys), values: validatorOf(values) },
    rest: values,
    keys,
    rules,
    // An object can be a key and its own value, which `child` cannot say.
    spans: !/^(string|number|integer|literal)$/.test(keys.kind),
  };
  return node;
}

/**
 * A `Map`. For an object used as a dictionary, use `map`.
 *
 * @example
 * const sessions = mapOf(string, object({ user: string })).size.max(1000);
 */
export function mapOf<K extends Spec, V extends Spec>(
  key: K,
  value: V,
): SizedValidator<Map<Infer<K>, Infer<V>>, Map<InferInput<K>, InferInput<V>>> {
  const [keys, values] = [nodeOf(key), nodeOf(value)];
  return sized((rules) => mapOfNode(keys, values, rules));
}
