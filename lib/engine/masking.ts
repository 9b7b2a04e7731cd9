import type { Path } from '../../types/issue.js';
import { MASK, type Hides } from '../issues/render.js';
import { guardedBy, secretSources, type Guarded } from './data/guarded.js';
import { isMap, isSet, type Fields } from './data/values.js';
import type { Mode } from './interpreter/run.js';
import type { Node } from './node.js';
import { finder, partsOf, related } from './search.js';

export const isSecret = (node: Node): boolean => !!node.notes?.secret;

const findSecret = finder(isSecret);

export const holdsSecret = (node: Node): boolean => !!findSecret(node);

const hasSecretKeys = ({ keys }: Node): boolean => !!keys && holdsSecret(keys);

function membersAt(nodes: readonly Node[], key: Path[number]): Node[] {
  return related(
    nodes.flatMap((node) => {
      // A position in a Map stands for its key as well as for its value.
      const members = node.valueType === 'map' && typeof key === 'number' ? partsOf(node) : [];
      return [...members, node.child?.(key)].filter((member) => !!member);
    }),
  );
}

/**
 * A secret is hidden at its place. So is whatever may be one that went astray: the value of a
 * misspelt key beside it, or text and arrays where the object that holds it was expected.
 */
export function hides(roots: readonly Node[], skip = 0): Hides {
  if (!roots.some(holdsSecret)) return () => false;

  function hidden(path: Path, value: unknown): boolean {
    let nodes = related(roots);
    for (const key of path.slice(skip)) {
      if (nodes.some(isSecret)) return true;
      const next = membersAt(nodes, key);
      if (!next.length) return nodes.some(holdsSecret);
      nodes = next;
    }
    return (
      nodes.some(hasSecretKeys) || nodes.some(typeof value === 'string' ? holdsSecret : isSecret)
    );
  }

  /** The keys of a dictionary are data too. */
  function conceal(path: Path): Path {
    let nodes = related(roots);
    let within = false;
    return path.map((key, index) => {
      if (index < skip) return key;
      within ||= nodes.some(isSecret);
      const declared = typeof key === 'number' || nodes.some((node) => node.props?.has(key));
      const masked = !declared && (within || nodes.some(hasSecretKeys));
      nodes = membersAt(nodes, key);
      return masked ? MASK : key;
    });
  }

  return Object.assign(hidden, { conceal });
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
