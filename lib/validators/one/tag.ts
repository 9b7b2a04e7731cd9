import { layersOf, trait, type Node, type Tag } from '../../engine/node.js';

/** What a node is beneath its wrappers, if each of them accepts no more than it does. */
export function core(node: Node | undefined): Node | undefined {
  const chain = node ? layersOf(node) : [];
  return chain.some((each) => each.widens || each.converts) ? undefined : chain.at(-1);
}

export function findTag(members: readonly Node[]): Tag | undefined {
  const objects = members.filter((member) => core(member)?.props?.size);
  if (objects.length < 2) return;
  const others = members.filter((member) => !objects.includes(member));
  for (const key of core(objects[0])!.props!.keys()) {
    const branches = new Map<unknown, Node>();
    const tellsApart = objects.every((member) => {
      const tag = core(core(member)!.props!.get(key));
      if (tag?.kind !== 'literal' || tag.optional) return false;
      const values = trait(tag, 'view')!.values as unknown[];
      return values.every(
        (value) => value === value && !branches.has(value) && branches.set(value, member),
      );
    });
    if (!tellsApart) continue;
    const keyCount = [...branches.values()].reduce(
      (sum, member) => sum + core(member)!.props!.size,
      0,
    );
    return { key, branches, others, keyCount };
  }
}
