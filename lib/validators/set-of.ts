import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { SizedValidator } from '../../types/validator.js';
import { eachEntry, sized } from '../engine/bounds/collection.js';
import type { Rule } from '../engine/bounds/rule.js';
import { emitRules, nameWith, satisfiesRules, upperBounds } from '../engine/bounds/rules.js';
import { isSet } from '../engine/data/values.js';
import { validatorOf } from '../engine/define.js';
import { descend } from '../engine/interpreter/halt.js';
import type { Node } from '../engine/node.js';
import { finder } from '../engine/search.js';
import { nodeOf } from './spec.js';

const findConverter = finder((node) => node.converts);

function setNode(items: Node, rules: readonly Rule[]): Node {
  const maxima = upperBounds(rules);
  const node: Node = {
    kind: 'setOf',
    name: () => nameWith(`setOf(${items.name()})`, rules),
    test(value, remainingDepth) {
      if (!isSet(value)) return false;
      const inside = descend(remainingDepth);
      if (!satisfiesRules(maxima, value, remainingDepth)) return false;
      for (const item of value) if (!items.test(item, inside)) return false;
      return satisfiesRules(rules, value, remainingDepth);
    },
    run(value, run) {
      if (!isSet(value)) return run.reject('INVALID_TYPE', 'Set', value);
      const { parsing, coerce } = run.mode;
      // Items that a conversion makes equal count as one.
      const mayShrink = parsing && (coerce || findConverter(items));
      if (!mayShrink && run.refusesSize(node, value, value.size)) return value;
      const output = parsing ? new Set() : value;
      const before = run.problemCount;
      eachEntry(
        value,
        run,
        () => false,
        (item) => {
          const parsed = run.visit(items, item);
          if (parsing) output.add(parsed);
        },
      );
      run.bounds(node, run.problemCount === before ? output : value);
      return output;
    },
    emit(g, v) {
      g.require(`${g.constant(isSet)}(${v})`);
      // Items that a conversion makes equal count as one.
      if (!(g.parsing && (g.manner.coerce || findConverter(items)))) emitRules(maxima, g, v);
      const output = g.parsing ? g.local('new Set()') : v;
      g.enter(() => {
        const item = g.local();
        g.line(`for(${item} of ${v}){`);
        const parsed = g.node(items, item);
        g.line(g.parsing ? `${output}.add(${parsed})}` : '}');
      });
      emitRules(rules, g, output);
      return output;
    },
    outlined: true,
    child: () => items,
    valueType: 'set',
    empty: () => new Set(),
    view: { type: 'setOf', items: validatorOf(items) },
    rest: items,
    rules,
  };
  return node;
}

/**
 * A `Set` whose items `items` accepts.
 *
 * @example
 * const roles = setOf(literal('read', 'write')).size.min(1);
 */
export function setOf<S extends Spec>(items: S): SizedValidator<Set<Infer<S>>, Set<InferInput<S>>> {
  const node = nodeOf(items);
  return sized((rules) => setNode(node, rules));
}
