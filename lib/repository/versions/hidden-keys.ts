// Hides the keys of other versions from this one, and puts them back into what it writes.
import { isMap, isSet, read, type Fields } from '../../engine/data/values.js';
import { validatorOf } from '../../engine/define.js';
import { childNodes, flatten, type Node } from '../../engine/node.js';
import { takesObject } from '../../engine/receivers.js';
import { branchesFor, containerLike, entriesOf } from '../model/members.js';
import { isPlainObject, type Origins, type ValueRules } from '../model/values.js';
import { ANY_KEY, type KeyPath } from './key-paths.js';
import { matchItems } from './match-items.js';

type IsHidden = (path: KeyPath) => boolean;

function hideInUnion(union: Node, value: unknown, path: KeyPath, isHidden: IsHidden): unknown {
  const branches = branchesFor(union, value);
  if (branches.length === 1) return hide(branches[0], value, path, isHidden);
  if (validatorOf(union)(value)) return value;
  const fitting = branches.flatMap((branch) => {
    const known = hide(branch, value, path, isHidden);
    return validatorOf(branch)(known) ? [known] : [];
  });
  return fitting.sort((a, b) => entriesOf(b).length - entriesOf(a).length)[0] ?? value;
}

function hideMembers(node: Node, value: unknown, path: KeyPath, isHidden: IsHidden): unknown {
  const entries: [unknown, unknown][] = [];
  let hasChanged = false;
  for (const [key, member] of entriesOf(value)) {
    const child = node.child!(key, member);
    if (!child && node.props && isPlainObject(value) && isHidden([...path, key as string])) {
      hasChanged = true;
      continue;
    }
    const step = node.props?.has(key as string) ? (key as string) : ANY_KEY;
    const below = takesObject(node) ? [...path, step] : path;
    const known = child ? hide(child, member, below, isHidden) : member;
    hasChanged ||= known !== member;
    entries.push([key, known]);
  }
  return hasChanged ? containerLike(value, entries) : value;
}

function hide(node: Node, value: unknown, path: KeyPath, isHidden: IsHidden): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (node.tagOf) return hideInUnion(node, value, path, isHidden);
  let known: unknown = value;
  for (const inner of node.inner?.() ?? []) known = hide(inner, known, path, isHidden);
  return node.child ? hideMembers(node, known, path, isHidden) : known;
}

/**
 * A record without those of its undeclared keys for which `isHidden` holds. Each part that has
 * none is the same object as before.
 */
export const withoutKeys = (node: Node, data: Fields, isHidden: IsHidden): Fields =>
  hide(node, data, [], isHidden) as Fields;

/** Puts the keys that `withoutKeys` took from a stored value into what a write has made of it. */
export class Restorer {
  constructor(
    private readonly rules: ValueRules,
    private readonly origins: Origins,
  ) {}

  restore(nodes: readonly Node[], stored: unknown, known: unknown, written: unknown): unknown {
    if (stored === known) return written;
    const all = flatten(nodes, (node) => (node.tagOf ? branchesFor(node, known) : node.inner?.()));
    if (isPlainObject(stored) && isPlainObject(written)) {
      // The keys of one branch do not belong in another.
      const tags = all.flatMap((node) => node.tagOf?.()?.key ?? []);
      const isSameBranch = tags.every((tag) => read(stored, tag) === read(written, tag));
      return isSameBranch ? this.restoreKeys(all, stored, known, written) : written;
    }
    if (isMap(stored) && isMap(written)) return this.restoreKeys(all, stored, known, written);
    const isList = (value: unknown): value is Iterable<unknown> =>
      Array.isArray(value) || isSet(value);
    if (!isList(stored) || !isList(written)) return written;
    return this.restoreItems(all, [...stored], [...(known as unknown[])], written);
  }

  private restoreKeys(nodes: Node[], stored: object, known: unknown, written: object): object {
    const [before, seen, after] = [stored, known, written].map((each) => new Map(entriesOf(each)));
    const entries = [...after].map(([key, member]): [unknown, unknown] => {
      if (!seen.has(key)) return [key, member];
      return [key, this.restore(childNodes(nodes, key), before.get(key), seen.get(key), member)];
    });
    // Each goes back to its position, so that a write which changes nothing is seen as such.
    [...before].forEach(([key, member], position) => {
      if (!seen.has(key) && !after.has(key)) entries.splice(position, 0, [key, member]);
    });
    return containerLike(written, entries);
  }

  private restoreItems(
    nodes: Node[],
    stored: unknown[],
    known: unknown[],
    written: Iterable<unknown>,
  ): object {
    const items = [...written];
    const matches = matchItems(stored, known, items, this.rules, this.origins);
    const entries = items.map((item, index): [number, unknown] => {
      const old = matches.get(index);
      if (old === undefined) return [index, item];
      return [index, this.restore(childNodes(nodes, old), stored[old], known[old], item)];
    });
    return containerLike(written, entries);
  }
}
