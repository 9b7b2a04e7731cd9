import { containerType, eachMember, isContainer } from '../../../engine/data/copy.js';
import { isMap } from '../../../engine/data/values.js';
import type { Cell } from '../../graph/cell.js';
import { Shadow } from '../../graph/shadow.js';
import type { CopiedValue } from '../../graph/shadows.js';
import { isSnapshot } from '../../graph/snapshot-mark.js';
import { cellOf, type Tree } from '../../graph/tree.js';

/** The copy that is stored for a container, for as long as the writer keeps the two in step. */
export function followedCopyOf({ storedCopies, cells }: Tree, given: object): object | undefined {
  const stored = storedCopies?.get(given);
  return stored && cells.peek(stored)?.sourceShadow?.source === given ? stored : undefined;
}

/** Has the writer watch the caller's containers in the place of the copies that it stored for them. */
export function followCopies(copied: CopiedValue[]): void {
  const seen = new Set<object>();
  for (const { holder, given, stored } of copied) {
    const { tree } = holder;
    const { cells, shadows } = tree;
    if (seen.has(given) || cellOf(given) || isSnapshot(given) || !isCopyable(given, stored))
      continue;
    if (cells.get(given)?.live || followedCopyOf(tree, given) === stored) continue;
    seen.add(given);
    if (!tree.isolates) (tree.storedCopies ??= new WeakMap()).set(given, stored as object);
    if (!holder.live) continue;
    shadows.hasCopies = true;
    const cell = cells.get(stored as object);
    if (!cell || !correspond(given, cell)) {
      // It was converted to something else. If the writer converts nothing, it was not stored at all.
      if (tree.isolates && !Object.isFrozen(given)) shadows.add(new Shadow(holder, given));
      continue;
    }
    shadows.watchSource(cell, given);
    listCopies(cell, given, copied);
  }
}

/** Lists the members of a copied container that were copied in turn. */
function listCopies(cell: Cell, container: object, copied: CopiedValue[]): void {
  const { raw, type } = cell;
  if (type === 'date') return;
  const note = (given: unknown, stored: unknown): void => {
    if (typeof given !== 'object' || given === null || given === stored) return;
    if (stored !== undefined && !cellOf(given)) copied.push({ holder: cell, given, stored });
  };
  if (cell.isProxied)
    return eachMember(container, (member, key) => note(member, raw[key as string]));
  // The keys of a copy are in the order of the original's, unless parsing has merged some.
  const source = container as Map<unknown, unknown>;
  const keys = [...(raw as unknown as Set<unknown>).keys()];
  if (keys.length !== source.size) return;
  [...source.keys()].forEach((key, position) => {
    note(key, keys[position]);
    if (isMap(raw)) note(source.get(key), raw.get(keys[position]));
  });
}

/** An instance that was copied has given its class to the copy. */
const isCopyable = (given: object, stored: unknown): boolean =>
  isContainer(given) ||
  (typeof stored === 'object' &&
    stored !== null &&
    Object.getPrototypeOf(given) === Object.getPrototypeOf(stored));

/** Whether a change to the one can be made to the other. A conversion may have changed its shape. */
function correspond(given: object, { type, raw }: Cell): boolean {
  return (
    containerType(given) === type &&
    (type !== 'array' || (given as unknown[]).length === raw.length)
  );
}
