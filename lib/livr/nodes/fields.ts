import { has, isObject, put, type Fields } from '../../engine/data/values.js';
import type { Run } from '../../engine/interpreter/run.js';
import { wrap, type Node } from '../../engine/node.js';
import { objectNode } from '../../validators/object/node.js';
import { unknownNode } from '../../validators/unknown.js';
import type { Siblings } from './siblings.js';

/** The rules of a field also run where it is absent: they choose the error, or fill it in. */
function fieldNode(inner: Node): Node {
  return wrap('livrField', inner, {
    run(value, run) {
      if (value !== undefined || !run.mode.lenient) return run.visit(inner, value);
      const outcome = run.trial(inner, value);
      return run.accept(
        outcome.faults.length ? { ...outcome, faults: [], missingKeys: 1 } : outcome,
      );
    },
    fills: true,
    converts: true,
  });
}

/** An object whose undeclared keys `parse` drops, and a stored value never has. */
function prunedNode(props: ReadonlyMap<string, Node>): Node {
  const object = objectNode(props);

  function prune(value: Fields): Fields {
    if (Object.keys(value).every((key) => props.has(key))) return value;
    const pruned = {};
    for (const key of props.keys()) if (has(value, key)) put(pruned, key, value[key]);
    return pruned;
  }

  return wrap('livrObject', object, {
    run(value, run) {
      if (!isObject(value)) return run.reject('FORMAT_ERROR', 'Object', value);
      const kept = run.mode.parsing ? prune(value) : value;
      if (kept !== value) run.conversions++;
      return run.visit(object, kept);
    },
    emit(g, v) {
      g.require(`${g.constant(isObject)}(${v})`);
      return g.node(object, g.local(`${g.constant(prune)}(${v})`));
    },
    converts: true,
  });
}

/** An object with rules that read other fields than their own. `dependents` has those alone. */
function crossFieldNode(object: Node, dependents: Node, siblings: Siblings): Node {
  const visitAlone = (value: unknown, run: Run): unknown =>
    siblings.lend(undefined, () => run.visit(object, value));

  /** What was written is judged by itself. Then any write may have broken a rule of another field. */
  function runAfterWrite(value: unknown, run: Run): unknown {
    const before = run.problemCount;
    visitAlone(value, run);
    if (run.problemCount > before || run.waits(node, [node], value)) return value;
    return siblings.lend(value, () => run.visitAs({ focus: undefined }, dependents, value));
  }

  const lend = siblings.lend.bind(siblings);
  const node = wrap('livrCrossField', object, {
    test: (value, remainingDepth) => siblings.lend(value, object.test, remainingDepth),
    run(value, run) {
      if (run.mode.focus?.has(value)) return runAfterWrite(value, run);
      const outcome = siblings.lend(value, () => run.trial(object, value));
      const mayHeal = outcome.faults.length && (outcome.missingKeys || run.defers(value));
      return mayHeal ? visitAlone(value, run) : run.accept(outcome);
    },
    emit(g, v) {
      const output = g.local(`${g.constant(lend)}(${v},()=>${g.attempt(object, v)})`);
      g.require(`${output}!==${g.failure}`);
      return output;
    },
    spans: true,
  });
  return node;
}

/** An object, from the validator of each field. */
export function fieldsNode(members: ReadonlyMap<string, Node>, siblings: Siblings): Node {
  const props = [...members].map(([name, member]) => [name, fieldNode(member)] as const);
  const object = prunedNode(new Map(props));
  if (!siblings.dependents.size) return object;
  const dependents = new Map(props.filter(([name]) => siblings.dependents.has(name)));
  return crossFieldNode(object, objectNode(dependents, unknownNode), siblings);
}
