// What the loader needs to know of a schema before it has a value to parse.
import type { Path } from '../../types/issue.js';
import { copy } from '../engine/data/copy.js';
import { isSecret } from '../engine/masking.js';
import { childNodes, trait, type Node } from '../engine/node.js';
import {
  addsNull,
  choosesByType,
  delegates,
  isConverter,
  isTyped,
  leaves,
  passesTest,
  receivers,
  takesList,
  takesObject,
} from '../engine/receivers.js';
import { related } from '../engine/search.js';

/** The receivers of one member. None means that the key is not declared. */
export const receiversOf = (nodes: readonly Node[], key: Path[number]): Node[] =>
  receivers(childNodes(nodes, key));

export const receiversAt = (root: Node, path: Readonly<Path>): Node[] =>
  path.reduce(receiversOf, receivers([root]));

/** Whether a validator takes a primitive as its input. No converter is run to find out. */
export function acceptsInput(node: Node, value: unknown): boolean {
  const nodes = receivers([node]);
  if (!nodes.some(isConverter)) return passesTest(node, value);
  if (value === null && nodes.some(addsNull)) return true;
  return leaves(nodes).some((leaf) => !leaf.spans && passesTest(leaf, value));
}

/** Whether a validator takes nothing but objects, apart from `null` and `undefined`. */
export function takesOnlyObjects(node: Node): boolean {
  const inner = delegates(node);
  if (!inner) return takesObject(node);
  if (node.tagOf) return inner.every(takesOnlyObjects);
  return !node.select && inner.some(takesOnlyObjects);
}

/** Whether a value may have a member at this path, with a validator that is `suitable`. */
export function allowsPath(
  holder: Node,
  path: Readonly<Path>,
  suitable: (member: Node) => boolean,
): boolean {
  if (!path.length) return suitable(holder);
  const [key] = path;
  const isIndex = typeof key === 'number';
  const inner = delegates(holder);
  if (!inner && isTyped(holder) && !(isIndex ? takesList(holder) : takesObject(holder)))
    return false;
  if (holder.child) {
    const member = holder.child(key);
    return !!member && allowsPath(member, path.slice(1), suitable);
  }
  if (!inner) return true;
  const allows = (node: Node): boolean => allowsPath(node, path, suitable);
  if (holder.tagOf) return inner.some(allows);
  if (choosesByType(holder)) {
    const container = isIndex ? [] : {};
    const selected = holder.select!(container, () => true);
    return selected.length ? selected.every(allows) : passesTest(holder, container);
  }
  // A condition may not apply to the value, so it rules nothing out.
  return !!holder.select || inner.every(allows);
}

/** The keys that input can set, each with its validators. */
export function declaredKeys(nodes: readonly Node[]): Map<string, Node[]> {
  const keys = new Map<string, Node[]>();
  for (const node of nodes) {
    for (const [key, member] of node.props ?? []) {
      if (!trait(member, 'compute')) keys.set(key, [...(keys.get(key) ?? []), member]);
    }
  }
  return keys;
}

export const marksSecret = (nodes: readonly Node[]): boolean => related(nodes).some(isSecret);

export const mayBeAbsent = (node: Node): boolean =>
  !!(trait(node, 'optional') || trait(node, 'fills') || trait(node, 'compute'));

/** Whether this is a required object of declared keys, so that leaving it out leaves each key out. */
export function isSection(node: Node): boolean {
  if (node.widens || mayBeAbsent(node)) return false;
  const inner = delegates(node);
  if (!inner) return !!node.props?.size;
  if (!node.tagOf) return !node.select && inner.some(isSection);
  // A union with a tag can ask for it. Any other needs a branch that asks for nothing.
  const tag = node.tagOf();
  if (tag) return tag.others.length === 0;
  return inner.every(isSection) && inner.some((branch) => needsNoKey(branch, []));
}

function needsNoKey(section: Node, ancestors: readonly Node[]): boolean {
  if (ancestors.includes(section)) return false;
  const needsNone = (node: Node): boolean => needsNoKey(node, [...ancestors, section]);
  const inner = delegates(section);
  if (section.tagOf) return inner!.every(takesOnlyObjects) && inner!.some(needsNone);
  if (inner) return !!section.select || inner.every(needsNone);
  return [...(section.props?.values() ?? [])].every(
    (member) => mayBeAbsent(member) || (isObjectOfKeys(member) && needsNone(member)),
  );
}

export const isObjectOfKeys = (node: Node): boolean =>
  takesOnlyObjects(node) && declaredKeys(receivers([node])).size > 0;

/** Makes the default of a validator, if it has one of its own. */
export function defaultMaker(node: Node): (() => unknown) | undefined {
  if (node.makeDefault) return node.makeDefault;
  // A loaded JSON Schema states its default as a note, and fills it in only if it is valid.
  const stated = node.converts ? node.notes?.default : undefined;
  return stated !== undefined && node.fills ? () => copy(stated) : undefined;
}
