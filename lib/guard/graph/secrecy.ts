import { secretSources } from '../../engine/data/guarded.js';
import { hides, holdsSecret, isSecret } from '../../engine/masking.js';
import type { Node } from '../../engine/node.js';
import { reachable, related } from '../../engine/search.js';
import type { Cell } from './cell.js';
import { planOf } from './plan.js';
import { withAncestors } from './traversal.js';
import { cellOf } from './tree.js';

/** Tells which members of a cell are secret at any of its places. With no key: whether it is as a whole. */
export function secretsOf(cell: Cell): (path: [key?: unknown], value: unknown) => boolean {
  const { tree } = cell;
  if (!holdsSecret(tree.node)) return () => false;
  if ([...withAncestors(cell)].some((each) => planOf(each).nodes.some(isSecret))) return () => true;
  // Data that was removed has no place any more, so it may be any container of the schema.
  const hasMembers = (node: Node): boolean => related([node]).some((each) => each.child);
  const hidden = hides(
    cell.live ? planOf(cell).nodes : reachable(tree.node).nodes.filter(hasMembers),
  );
  // The keys of a Map or Set need not be ones that a path can have, and all are alike to its validator.
  const asPathKey = (key: unknown): string | number => (cell.isProxied ? (key as string) : 0);
  return (path, value) => hidden(path.map(asPathKey), value);
}

/** Notes that a copy has the secrets of the guard, snapshot or raw object that it was made from. */
export function inheritSecrets(target: object, source: Cell | undefined): void {
  if (source && holdsSecret(source.tree.node)) secretSources.set(target, source);
}

/** The cell that knows which members of a guard, or of the library's copy of one, are secret. */
export const secretKeeperOf = (value: object): Cell | undefined =>
  cellOf(value) ?? (secretSources.get(value) as Cell | undefined);
