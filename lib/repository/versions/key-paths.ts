// The paths by which the history knows the keys of a model. The items of a list add nothing to one.
import type { Node } from '../../engine/node.js';
import { takesObject } from '../../engine/receivers.js';
import { reachable } from '../../engine/search.js';

export type KeyPath = readonly string[];

/** Stands for any key of a dictionary or a Map. */
export const ANY_KEY = '*';

/** Stands for any way into a recursive validator. */
const ANY_DEPTH = '**';

/** A key that several branches declare comes once for each. */
export function keyPathsOf(root: Node): KeyPath[] {
  const paths: KeyPath[] = [];

  function visit(node: Node, path: KeyPath): void {
    const below = node.isLazy ? reachable(node.inner!()[0]) : undefined;
    if (below?.endless || below?.nodes.includes(node)) {
      const keys = new Set(below.nodes.flatMap(({ props }) => [...(props?.keys() ?? [])]));
      for (const key of keys) paths.push([...path, ANY_DEPTH, key]);
      return;
    }
    for (const inner of node.inner?.() ?? []) visit(inner, path);
    for (const item of node.prefix ?? []) visit(item, path);
    for (const [key, member] of node.props ?? []) visitKey(member, [...path, key]);
    if (!node.rest) return;
    if (takesObject(node)) visitKey(node.rest, [...path, ANY_KEY]);
    else visit(node.rest, path);
  }

  function visitKey(node: Node, path: KeyPath): void {
    paths.push(path);
    visit(node, path);
  }

  visit(root, []);
  return paths;
}

/** Each path under which a model may have declared the key that was found at this one. */
export const spellingsOf = (path: KeyPath): KeyPath[] => [
  path,
  [...path.slice(0, -1), ANY_KEY],
  ...path.map((_, depth) => [...path.slice(0, depth), ANY_DEPTH, path.at(-1)!]),
];

/** The path as a user writes it in a filter or an index. */
export const nameOfPath = (path: KeyPath): string =>
  path.filter((key) => key !== ANY_DEPTH).join('.');
