import { align, matchKeys, NO_INDEX } from './items.js';

/** How one list stands to the list that it was made from. */
interface Side {
  items: unknown[];
  /** For each item, its index in the base. */
  origins: Int32Array;
  /** The indices in the base of the items that it still has. */
  kept: Set<number>;
}

function sideOf(base: unknown[], items: unknown[]): Side {
  const origins = matchKeys(base, items);
  return { items, origins, kept: new Set(origins) };
}

/**
 * The list with both our and their changes to `base`. Where both have reordered it, their order wins.
 * We add no item that is `unwanted`, and none in the place of one that they have removed.
 */
export function mergeLists(
  base: unknown[],
  ourItems: unknown[],
  theirItems: unknown[],
  unwanted: ReadonlySet<unknown>,
): unknown[] {
  const [ours, theirs] = [sideOf(base, ourItems), sideOf(base, theirItems)];
  const stays = (origin: number): boolean => ours.kept.has(origin) && theirs.kept.has(origin);
  const skipped = replacementsOfRemoved(ours, theirs, base.length);
  const isWanted = (side: Side, index: number): boolean =>
    side === theirs || !(skipped.has(index) || unwanted.has(side.items[index]));
  const weLead = align(base, ourItems).hasMoves && !align(base, theirItems).hasMoves;
  const [leader, follower] = weLead ? [ours, theirs] : [theirs, ours];

  // A new item of the follower goes behind the item that it follows there. At either end it stays there.
  const front: unknown[] = [];
  const end: unknown[] = [];
  const behind = new Map<number, unknown[]>();
  const last = weLead ? follower.origins.findLastIndex((origin) => origin !== NO_INDEX) : Infinity;
  let group = front;
  follower.origins.forEach((origin, index) => {
    if (stays(origin) && origin !== NO_INDEX) behind.set(origin, (group = []));
    else if (origin === NO_INDEX && isWanted(follower, index))
      (index > last ? end : group).push(follower.items[index]);
  });

  const groups = weLead || !behind.size ? [front] : [];
  leader.origins.forEach((origin, index) => {
    if (origin === NO_INDEX) {
      if (isWanted(leader, index)) groups.push([leader.items[index]]);
    } else if (stays(origin)) {
      // Their new items at the start stay before ours.
      if (!weLead && behind.size && front.length) groups.push(front.splice(0));
      groups.push([leader.items[index]], behind.get(origin)!);
    }
  });
  return [...groups, end].flat();
}

/** The indices of our new items that have replaced one which they have removed or replaced too. */
function replacementsOfRemoved(ours: Side, theirs: Side, baseLength: number): Set<number> {
  const indices = new Set<number>();
  let next = 0;
  ours.origins.forEach((origin, index) => {
    if (origin !== NO_INDEX) next = origin + 1;
    else if (next < baseLength && !ours.kept.has(next) && !theirs.kept.has(next++))
      indices.add(index);
  });
  return indices;
}
