import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { SizedValidator } from '../../types/validator.js';
import { eachEntry, sized } from './engine/collection.js';
import { validatorOf } from './engine/define.js';
import { deeper } from './engine/halt.js';
import type { Node, Rule } from './engine/node.js';
import { emitRules, nameWith, obeys } from './engine/rules.js';
import { nodeOf } from './engine/spec.js';
import { isSet } from './engine/values.js';

function setNode(items: Node, rules: readonly Rule[]): Node {
  const node: Node = {
    kind: 'setOf',
    name: () => nameWith(`setOf(${items.name()})`, rules),
    test(value, room) {
      if (!isSet(value)) return false;
      const inside = deeper(room);
      for (const item of value) if (!items.test(item, inside)) return false;
      return obeys(rules, value, room);
    },
    run(value, run) {
      if (!isSet(value)) return run.reject('INVALID_TYPE', 'Set', value);
      const { parsing } = run.mode;
      const output = parsing ? new Set() : value;
      const before = run.setbacks;
      eachEntry(
        value,
        run,
        () => false,
        (item) => {
          const parsed = run.visit(items, item);
          if (parsing) output.add(parsed);
        },
      );
      run.bounds(node, run.setbacks === before ? output : value);
      return output;
    },
    emit(g, v) {
      g.require(`${g.constant(isSet)}(${v})`);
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
