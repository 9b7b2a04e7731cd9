import { childNodes, type Node } from '../../engine/node.js';
import { suggest } from '../../issues/suggest.js';
import type { Entry } from '../entry.js';
import { acceptsInput, allowsKey, receivers, receiversOf } from '../shape.js';

/** Removes what a file has that sets nothing: blank keys, YAML templates, and `$schema`. */
export function dropIgnoredKeys(entry: Entry, holders: readonly Node[]): Entry {
  if (!holders.length || !(entry.items || entry.members)) return entry;
  const nodes = receivers(holders);
  if (entry.items) {
    const items = entry.items.map((item, index) => dropIgnoredKeys(item, childNodes(nodes, index)));
    return { ...entry, items };
  }
  const members = new Map<string, Entry>();
  for (const [key, member] of entry.members!) {
    if (isUnset(key, member, holders) || isForTools(key, member, holders)) continue;
    members.set(key, dropIgnoredKeys(member, childNodes(nodes, key)));
  }
  return { ...entry, members };
}

/** Whether a declared key has nothing after it, and may not be `null`. */
function isUnset(key: string, { blank }: Entry, holders: readonly Node[]): boolean {
  if (!blank || !receiversOf(receivers(holders), key).length) return false;
  const takesNull = (member: Node): boolean => acceptsInput(member, null);
  return !holders.some((holder) => allowsKey(holder, key, takesNull));
}

/** Whether an undeclared key is there for an editor or for aliases, and is no misspelling. */
function isForTools(key: string, member: Entry, holders: readonly Node[]): boolean {
  if (key !== '$schema' && !isTemplate(member)) return false;
  const nodes = receivers(holders);
  if (!nodes.some((node) => node.props)) return false;
  const isAllowed = holders.some((holder) => allowsKey(holder, key, () => true));
  if (isAllowed && receiversOf(nodes, key).length) return false;
  const declared = nodes.flatMap((node) => [...(node.props?.keys() ?? [])]);
  return !suggest(key, declared);
}

const isTemplate = ({ template, members }: Entry): boolean =>
  !!template || (!!members?.size && [...members.values()].every(isTemplate));
