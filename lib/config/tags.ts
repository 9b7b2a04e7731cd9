import { trait, type Node, type Tag } from '../engine/node.js';
import { receivers } from '../engine/receivers.js';
import { declaredKeys, receiversOf } from './shape.js';

type Switch = Pick<Tag, 'key' | 'branches'>;

/** The key whose value picks the branch of a union. Unlike the engine's tag, it may have a default. */
export function switchOf(node: Node): Switch | undefined {
  if (!node.tagOf) return undefined;
  const tag = node.tagOf();
  if (tag) return tag;
  const objects = new Map<Node, Map<string, Node[]>>();
  for (const branch of node.inner!()) {
    const keys = declaredKeys(receivers([branch]));
    if (keys.size) objects.set(branch, keys);
  }
  const [first] = objects.values();
  for (const key of first?.keys() ?? []) {
    const branches = branchesBy(key, objects);
    if (branches) return { key, branches };
  }
}

/** The branch for each value of a key, if every branch lists values of its own. */
function branchesBy(
  key: string,
  objects: ReadonlyMap<Node, Map<string, Node[]>>,
): Map<unknown, Node> | undefined {
  const branches = new Map<unknown, Node>();
  for (const [branch, keys] of objects) {
    const member = keys.get(key)?.[0];
    const values = member && trait(member, 'view')?.values;
    if (!Array.isArray(values) || values.some((value) => branches.has(value))) return undefined;
    for (const value of values) branches.set(value, branch);
  }
  return branches;
}

/** The value of a tag that a text or a value stands for. */
export function tagValue({ key, branches }: Switch, given: unknown): unknown {
  if (branches.has(given) || typeof given !== 'string') return given;
  const literals = receiversOf(receivers([...branches.values()]), key);
  const readings = literals.map((literal) => literal.fromText?.(given.trim(), {}));
  return readings.find((reading) => branches.has(reading)) ?? given;
}
