import { flatten, type Node } from './node.js';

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

/** A function given to `lazy` can make validators without end, so a search follows so many. */
const MAX_LAZY = 10_000;

/** A validator and all that is in it, nearest first. `complete` is false if a `lazy` threw. */
export function reachable(root: Node): { nodes: Node[]; complete: boolean; endless: boolean } {
  let followed = 0;
  let complete = true;
  const nodes = flatten([root], (node) => {
    if (node.isLazy && followed++ >= MAX_LAZY) return [];
    try {
      return [...sameValue(node), ...partsOf(node)];
    } catch {
      // A `lazy` that cannot be made yet reports that when a value reaches it.
      complete = false;
      return [];
    }
  });
  return { nodes, complete, endless: followed > MAX_LAZY };
}

/** Makes a search for a validator that is `wanted`, at any depth in another. It keeps its answers. */
export function finder(wanted: (node: Node) => unknown): (root: Node) => Node | undefined {
  const answers = new WeakMap<Node, Node | undefined>();
  return (root) => {
    if (answers.has(root)) return answers.get(root);
    const { nodes, complete, endless } = reachable(root);
    const found = nodes.find(wanted);
    if (found || complete) answers.set(root, found);
    // Each of these would start a search that is as long, and find as little.
    if (!found && endless) for (const node of nodes) answers.set(node, undefined);
    return found;
  };
}

/** A `lazy` within a validator, which may be a recursion. */
export const findLazy = finder((node) => node.isLazy);
