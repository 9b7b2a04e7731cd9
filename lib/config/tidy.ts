import type { Node } from '../engine/node.js';
import { suggest } from '../issues/suggest.js';
import type { Entry } from './entry.js';
import { receiversOf } from './shape.js';

/** Removes what a file has that sets nothing: blank keys, YAML templates, and `$schema`. */
export function tidy(entry: Entry, nodes: readonly Node[]): Entry {
  if (entry.items) {
    return { ...entry, items: entry.items.map((item, i) => tidy(item, receiversOf(nodes, i))) };
  }
  if (!entry.members || !nodes.length) return entry;
  const members = new Map<string, Entry>();
  for (const [key, member] of entry.members) {
    const inner = receiversOf(nodes, key);
    const idle = inner.length ? member.blank && !inner.some(takesNull) : isAid(key, member, nodes);
    if (!idle) members.set(key, tidy(member, inner));
  }
  return { ...entry, members };
}

const takesNull = (node: Node): boolean =>
  /^(nullable|literal|unknown)$/.test(node.kind) && node.test(null, 1);

/** Whether an undeclared key is there for an editor or for aliases, and is no misspelling. */
function isAid(key: string, member: Entry, nodes: readonly Node[]): boolean {
  if (!nodes.some((node) => node.props) || (key !== '$schema' && !isTemplate(member))) return false;
  const declared = nodes.flatMap((node) => [...(node.props?.keys() ?? [])]);
  return !suggest(key, declared);
}

const isTemplate = ({ template, members }: Entry): boolean =>
  !!template || (!!members?.size && [...members.values()].every(isTemplate));
