import { isObject, read } from '../../engine/data/values.js';
import type { Touch } from '../../engine/interpreter/focus.js';
import type { Run } from '../../engine/interpreter/run.js';
import { childNodes, flatten, type Node } from '../../engine/node.js';
import { render } from '../../issues/render.js';
import { oneNode } from '../../validators/one/index.js';
import { isSimple } from '../values.js';

/** An object whose rules are chosen by the value of its `selector` field. */
export function variantNode(selector: string, variants: ReadonlyMap<string, Node>): Node {
  const all = [...variants.values()];
  /** Stands in while a writer's object still lacks the selector. */
  const undecided = oneNode(all);
  // A variant with no rule for the selector drops it, so its stored values come without one.
  const dropping = all.filter((variant) => !childNodes(flatten([variant]), selector).length);
  const unmarked = dropping.length ? oneNode(dropping) : undefined;
  const branches = unmarked ? [...all, unmarked] : all;

  const lacksSelector = (value: unknown): boolean =>
    isObject(value) && read(value, selector) === undefined;

  function branchOf(value: unknown, parsing?: boolean): Node | undefined {
    const choice = isObject(value) ? read(value, selector) : undefined;
    if (isSimple(choice)) return variants.get(String(choice));
    return !parsing && lacksSelector(value) ? unmarked : undefined;
  }

  /** The selector was written, so all that was there has to fit the new variant. */
  function runSwitched(branch: Node, value: unknown, run: Run, touch: Touch): unknown {
    const lenient = touch.unfinished.includes(node);
    const outcome = run.trial(branch, value, { focus: undefined, lenient });
    if (outcome.faults.length) return run.accept(outcome);
    touch.switched = true;
    // Only what was there before may be incomplete, not what was written.
    return lenient ? run.visit(branch, value) : value;
  }

  const node: Node = {
    kind: 'livrVariant',
    name: () => `Object with a ${render(selector)} in ${render([...variants.keys()])}`,
    test: (value, remainingDepth) => !!branchOf(value)?.test(value, remainingDepth),
    run(value, run) {
      const { focus, parsing, lenient, deferring } = run.mode;
      const touch = focus?.get(value);
      if (touch && deferring) return value;
      const branch = branchOf(value, parsing);
      const wasUndecided = touch?.nodes.includes(undecided);
      if (branch) {
        const switched = touch && (wasUndecided || !touch.nodes.includes(branch));
        return switched ? runSwitched(branch, value, run, touch) : run.visit(branch, value);
      }
      if (!lacksSelector(value) || !(lenient || wasUndecided)) {
        return run.reject('FORMAT_ERROR', node.name, value);
      }
      if (lenient) run.missingKeys++;
      return run.visit(undecided, value);
    },
    emit(g, v) {
      const output = g.local(g.failure);
      g.line(`switch(${g.constant(branchOf)}(${v},${g.parsing})){`);
      for (const branch of branches) {
        g.line(`case ${g.constant(branch)}:${output}=${g.attempt(branch, v)};break;`);
      }
      g.line('}');
      g.require(`${output}!==${g.failure}`);
      return output;
    },
    outlined: true,
    inner: () => all,
    select: (value) => [branchOf(value) ?? undecided],
    spans: true,
  };
  return node;
}
