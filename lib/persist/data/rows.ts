import type { Node } from '../../engine/node.js';
import { canonicalizer, idOf, uniqueKeyOf } from '../../state/difference/index.js';

/** Returns what tells a row of a list from the others: its unique key or its `id`, if it has one. */
export function rowKeys(nodes: readonly Node[]): (row: unknown) => unknown {
  const keyOf = uniqueKeyOf(nodes) ?? idOf;
  const canonical = canonicalizer();
  return (row) => {
    try {
      return canonical(keyOf(row));
    } catch {
      // A user's function has met a row of an older shape.
      return undefined;
    }
  };
}
