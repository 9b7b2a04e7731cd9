import type { Path } from '../../../types/issue.js';
import { isObject, put } from '../../engine/data/values.js';
import { childNodes, trait, type Node } from '../../engine/node.js';
import type { Settings } from '../../issues/settings.js';
import { applying } from './validators.js';

/*
 * An optional key that the initial state has and the saved state lacks is either new or was deleted.
 * Each save lists the deleted ones, so that a load can tell the two apart.
 */

/** The optional keys that `initial` has and `state` lacks, in objects at any depth. */
export function absentKeys(
  declared: readonly Node[],
  initial: unknown,
  state: unknown,
  settings: Settings,
  holders: unknown[] = [],
): Path[] {
  if (initial === state || !isObject(initial) || !isObject(state)) return [];
  if (holders.includes(initial)) return [];
  const nodes = applying(declared, state, settings);
  return Object.keys(initial).flatMap((key) => {
    if (!Object.hasOwn(state, key)) {
      const members = nodes.flatMap((node) => node.props?.get(key) ?? []);
      return members.some((member) => trait(member, 'optional')) ? [[key]] : [];
    }
    const members = childNodes(nodes, key);
    const below = absentKeys(members, initial[key], state[key], settings, [...holders, initial]);
    return below.map((path) => [key, ...path]);
  });
}

/** Gives the keys at some paths their values from `initial`. It changes `state`. */
export function copyKeys(paths: readonly Path[], initial: unknown, state: unknown): void {
  const valueAt = (root: unknown, path: Path): object =>
    path.reduce((holder, key) => Reflect.get(holder, key) as object, root as object);
  for (const path of paths)
    put(valueAt(state, path.slice(0, -1)), path.at(-1)!, valueAt(initial, path));
}
