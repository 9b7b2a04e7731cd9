import type { Node } from '../../engine/node.js';

/**
 * The validator of a whole list of arguments, so that a valid call takes one test. It is never asked
 * why a list fails, and may refuse one that the gates then admit.
 */
export function argumentsNode(nodes: readonly Node[], rest: Node | undefined): Node {
  return {
    kind: 'arguments',
    name: () => 'arguments',
    test(value, remainingDepth) {
      const args = value as unknown[];
      for (let i = 0; i < Math.max(nodes.length, args.length); i++) {
        if (!(nodes[i] ?? rest)?.test(args[i], remainingDepth)) return false;
      }
      return true;
    },
    emit(g, v) {
      nodes.forEach((node, index) => g.node(node, g.local(`${v}[${index}]`)));
      const index = g.local();
      g.line(`for(${index}=${nodes.length};${index}<${v}.length;${index}++){`);
      if (rest) g.node(rest, g.local(`${v}[${index}]`));
      else g.require('false');
      g.line('}');
      return v;
    },
  };
}
