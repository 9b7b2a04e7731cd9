import type { Path } from '../../../types/issue.js';
import { childNodes, type Node } from '../../engine/node.js';
import { receivers } from '../../engine/receivers.js';
import { suggest } from '../../issues/suggest.js';
import type { Entry } from '../entry.js';
import { acceptsInput, allowsPath, receiversOf } from '../shape.js';

/** Removes what a file has that sets nothing: blank keys, YAML templates, and `$schema`. */
export function dropIgnoredKeys(data: Entry, root: Node): Entry {
  function visit(entry: Entry, holders: readonly Node[], path: Path): Entry {
    if (!holders.length || !(entry.items || entry.members)) return entry;
    const nodes = receivers(holders);
    if (entry.items) {
      const items = entry.items.map((item, index) =>
        visit(item, childNodes(nodes, index), [...path, index]),
      );
      return { ...entry, items };
    }
    const members = new Map<string, Entry>();
    for (const [key, member] of entry.members!) {
      const inner = childNodes(nodes, key);
      const isUnset = member.blank && inner.length > 0 && !allowsNull(root, [...path, key]);
      if (isUnset || isForTools(key, member, holders)) continue;
      members.set(key, visit(member, inner, [...path, key]));
    }
    return { ...entry, members };
  }

  return visit(data, [root], []);
}

const allowsNull = (root: Node, path: Path): boolean =>
  allowsPath(root, path, (member) => acceptsInput(member, null));

/** Whether an undeclared key is there for an editor or for aliases, and is no misspelling. */
function isForTools(key: string, member: Entry, holders: readonly Node[]): boolean {
  if (key !== '$schema' && !isTemplate(member)) return false;
  const nodes = receivers(holders);
  if (!nodes.some((node) => node.props)) return false;
  const isAllowed = holders.some((holder) => allowsPath(holder, [key], () => true));
  if (isAllowed && receiversOf(nodes, key).length) return false;
  const declared = nodes.flatMap((node) => [...(node.props?.keys() ?? [])]);
  return !suggest(key, declared);
}

const isTemplate = ({ template, members }: Entry): boolean =>
  !!template || (!!members?.size && [...members.values()].every(isTemplate));
