import { isObject } from '../engine/data/values.js';
import { validatorOf } from '../engine/define.js';
import type { Node } from '../engine/node.js';
import { isConverter, receivers } from '../engine/receivers.js';
import { all } from '../validators/all.js';
import { objectNode } from '../validators/object/node.js';
import { secretNode } from '../validators/secret.js';
import { nodeOf } from '../validators/spec.js';
import { tupleNode } from '../validators/tuple.js';
import { unknownNode } from '../validators/unknown.js';
import { holds, type Entry } from './entry.js';
import { receiversOf } from './shape.js';

/**
 * The schema with `secret` at each value that was made from one. A reader knows secrets from its
 * schema alone, so this is how they stay out of its logs.
 */
export function withDerivedSecrets(
  root: Node,
  layers: Entry,
  output: unknown,
  isSecret: (value: Entry) => boolean,
): Node {
  function mark(entry: Entry, value: unknown, nodes: readonly Node[]): Node {
    if (!holds(entry, isSecret)) return unknownNode;
    // A converter may have put the secret anywhere in its result.
    if (nodes.some(isConverter)) return secretNode(unknownNode);
    if (entry.items && Array.isArray(value)) {
      const items = entry.items.map((item, index) =>
        mark(item, value[index], receiversOf(nodes, index)),
      );
      return tupleNode(items, unknownNode, 0);
    }
    if (!entry.members || !isObject(value)) return secretNode(unknownNode);
    const members = new Map<string, Node>();
    for (const [key, member] of entry.members) {
      if (!holds(member, isSecret)) continue;
      // The key was converted, so the value may be under any other.
      if (!Object.hasOwn(value, key)) return secretNode(unknownNode);
      members.set(key, mark(member, value[key], receiversOf(nodes, key)));
    }
    return objectNode(members, unknownNode);
  }

  const marks = mark(layers, output, receivers([root]));
  return marks === unknownNode ? root : nodeOf(all(validatorOf(root), validatorOf(marks)));
}
