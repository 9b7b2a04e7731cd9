import { recurse, type RecursiveVisit } from '../engine/interpreter/recursion.js';
import type { Node } from '../engine/node.js';

/**
 * A function may make new validators without end, so the compiler follows only so many. That one is
 * resolved is no proof of an end, since the object that holds it has asked whether it is optional.
 */
const MAX_FUNCTIONS = { unresolved: 500, resolved: 5000 };

let naming = false;

/** The node of a validator that is made on first use, and so may contain itself. */
export function deferredNode(resolve: () => Node, visit: RecursiveVisit): Node {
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
    run: (value, run) => visit(inner(), value, run),
    emit(g, v) {
      if (g.size > (resolved ? MAX_FUNCTIONS.resolved : MAX_FUNCTIONS.unresolved)) {
        if (g.parsing) g.decline();
        g.requireTest(node.test, v);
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
    rebuild: (change) => deferredNode(() => change(inner()), visit),
  };
  return node;
}
