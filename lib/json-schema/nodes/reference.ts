import { trait, type Node } from '../../engine/node.js';
import { clip } from '../../issues/render.js';
import { lazyNode } from '../../validators/lazy.js';

/** A reference to a node that may not exist yet. It remembers results, as any recursion must. */
export function forwardNode(label: string, resolve: () => Node): Node {
  return Object.assign(lazyNode(resolve), { name: () => clip(label), optional: false });
}

/**
 * A reference that is no recursion, and costs a valid value nothing. A run still remembers its
 * results, since the branches of a wide union meet in the same definitions again and again.
 */
export function referenceNode(label: string, target: Node): Node {
  return Object.assign(
    forwardNode(label, () => target),
    {
      // `integer >= 0` says more than the name of its definition.
      name: () => (/^[a-z]/.test(trait(target, 'view')?.type ?? '') ? target.name() : clip(label)),
      test: target.test,
      emit: (g, v) => g.node(target, v),
    } satisfies Partial<Node>,
  );
}
