import type { Path } from '../../types/issue.js';
import { MASK, type Hides } from '../issues/render.js';
import { holdsSecret, isSecret } from './masking.js';
import type { Node } from './node.js';
import { partsOf, related } from './search.js';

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
export function hidesSecrets(roots: readonly Node[], skip: number): Hides {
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
