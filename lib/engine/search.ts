import { shared } from '../issues/shared.js';
import { flatten, type Node } from './node.js';

/** Whether the program has made any validator of a kind. Until then no search for one is needed. */
export const made = shared('made', { secret: false, lazy: false });

/** Every validator that has a say about the same value: in any branch, before or after conversion. */
export const related = (nodes: readonly Node[]): Node[] => flatten(nodes, sameValue);

const sameValue = (node: Node): Node[] => [
  ...(node.inner?.() ?? []),
  ...(node.source ? [node.source] : []),
];

/** The validators of a container's members and keys. */
export const partsOf = (node: Node): Node[] =>
  [...(node.props?.values() ?? []), ...(node.prefix ?? []), node.rest, node.keys].filter(
    (part) => !!part,
  );

/** `lazy` can make validators without end, so a search stops here. */
const LIMIT = 50_000;

/** A validator and all that is in it. */
export function reachable(root: Node, limit = LIMIT): Node[] {
  let count = 0;
  return flatten([root], (node) => (count++ < limit ? [...sameValue(node), ...partsOf(node)] : []));
}

/** Makes a test of whether a validator has, at any depth, one that is `wanted`. In doubt it says yes. */
export function finder(wanted: (node: Node) => unknown, limit = LIMIT): (root: Node) => boolean {
  const answers = new WeakMap<Node, boolean>();
  return (root) => {
    if (!answers.has(root)) {
      const nodes = reachable(root, limit);
      answers.set(root, nodes.length > limit || nodes.some(wanted));
    }
    return answers.get(root)!;
  };
}
