import type { Path } from '../../types/issue.js';
import type { Hides } from '../issues/render.js';
import { guardedBy, secretSources, type Guarded } from './data/guarded.js';
import { isMap, isSet, type Fields } from './data/values.js';
import type { Mode } from './interpreter/mode.js';
import type { Node } from './node.js';
import { finder } from './search.js';

export const isSecret = (node: Node): boolean => !!node.notes?.secret;

const findSecret = finder(isSecret);

export const holdsSecret = (node: Node): boolean => !!findSecret(node);

/** Tells what is secret at a path below some validators. Paths have `skip` keys before those. */
export function hides(roots: readonly Node[], skip = 0): Hides {
  const holder = roots.find(holdsSecret);
  return holder ? findSecret(holder)!.hides!(roots, skip) : () => false;
}

/**
 * Adds to what a path tells: an object may be a guard, be copied from one, or be held at a secret
 * place of a writer as well. Paths have `skip` keys before `root`.
 */
export function hidesInData(
  nodes: readonly Node[],
  skip = 0,
  root?: unknown,
  cells?: Mode['cells'],
): Hides {
  const byPath = hides(nodes, skip);
  const guarding = (value: unknown): Guarded | undefined =>
    typeof value === 'object'
      ? (guardedBy(value) ?? secretSources.get(value!) ?? cells?.get(value!))
      : undefined;

  function hidden(path: Path, value: unknown): boolean {
    if (byPath(path, value)) return true;
    const own = guarding(value);
    if (own?.live && own.keepsSecret([], value)) return true;
    if (path.length <= skip) return false;
    let holder = root;
    for (const key of path.slice(skip, -1)) {
      holder = ((guardedBy(holder)?.raw ?? holder) as Fields | undefined)?.[key];
    }
    const above = guarding(holder);
    return !!above && (above.live || !!above.guard) && above.keepsSecret([path.at(-1)], value);
  }

  /** Only data under no secret at all is surely free of one: a value of the wrong shape may have it anywhere. */
  function within(path: Path, value: unknown): boolean {
    if (typeof value !== 'object') return false;
    const isSuspect = (member: unknown): boolean => {
      const guarded = guarding(member);
      // Text stands for the value, since text counts as secret wherever one may be within.
      return !!guarded?.keepsSecret([], '');
    };
    return hidden(path, '') || someWithin(value, isSuspect);
  }

  hidden.within = within;
  hidden.conceal = byPath.conceal;
  return hidden;
}

/** The same for a value that is to go to a path of the data of `root`. */
export function hidesInPart(root: Node, path: Path, value: unknown, cells: Mode['cells']): Hides {
  const data = path.reduceRight((member, key) => ({ [key]: member }), value);
  return hidesInData([root], 0, data, cells);
}

function someWithin(root: unknown, isWanted: (value: unknown) => boolean): boolean {
  const found = new Set([root]);
  for (const value of found) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    if (isWanted(value)) return true;
    const members = isMap(value) || isSet(value) ? [...value].flat() : Object.values(value);
    for (const member of members) found.add(member);
  }
  return false;
}
