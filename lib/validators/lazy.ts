import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { recurse, recurseRun } from '../engine/interpreter/recursion.js';
import type { Node } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { nodeOf } from './spec.js';

/**
 * A function may make new validators without end, so the compiler follows only so many. That one is
 * resolved is no proof of an end, since the object that holds it has asked whether it is optional.
 */
const MAX_FUNCTIONS = { unresolved: 500, resolved: 5000 };

let naming = false;

export function lazyNode(resolve: () => Node): Node {
  let resolved: Node | undefined;
  const inner = (): Node => (resolved ??= resolve());
  const node: Node = {
    kind: 'lazy',
    name() {
      if (naming) return '…';
      naming = true;
      try {
        return inner().name();
      } finally {
        naming = false;
      }
    },
    test: (value, remainingDepth) => recurse(inner().test, value, remainingDepth),
    run: (value, run) => recurseRun(inner(), value, run),
    emit(g, v) {
      if (g.size > (resolved ? MAX_FUNCTIONS.resolved : MAX_FUNCTIONS.unresolved)) {
        if (g.parsing) g.decline();
        g.require(`${g.constant(node.test)}(${v},${g.remainingDepth})`);
        return v;
      }
      // Only a run remembers what a recursion has converted already, so as not to convert it again.
      if (g.manner.chained) g.decline();
      const output = g.local(`${g.constant(recurse)}(${g.outline(inner())},${g.argumentsFor(v)})`);
      g.require(`${output}!==${g.failure}`);
      return output;
    },
    inner: () => [inner()],
    wraps: true,
    isLazy: true,
    rebuild: (change) => lazyNode(() => change(inner())),
  };
  return node;
}

/**
 * A validator that is made when it is first needed, so that it can refer to itself.
 *
 * @example
 * const tree: Validator<Tree> = object({ children: array(lazy(() => tree)) });
 */
export function lazy<S extends Spec>(make: () => S): Validator<Infer<S>, InferInput<S>> {
  demand(typeof make === 'function', 'function', make);
  return define(lazyNode(() => nodeOf(make())));
}
