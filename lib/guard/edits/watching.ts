import type { Cell } from '../graph/cell.js';
import { cellFor } from '../graph/links.js';
import type { Links } from '../graph/relink.js';
import { eachObjectIn } from '../graph/traversal.js';
import type { Tree } from '../graph/tree.js';
import type { Edit } from './edit.js';

/* Which raw objects get a shadow: all that the caller can reach from what it has just assigned. */

/** Watches what an edit has brought into the data. */
export function watchJoined({ settings, shadows, transaction }: Tree, { joined }: Links): void {
  // Parsing passes on what it does not look into, so only `copy` keeps everything from the caller.
  if (settings.copy) return;
  // The library copies what it stores, but for instances of classes.
  if (
    transaction?.author === 'library' &&
    joined.every((cell) => cell.isOrdinary || !cell.isProxied)
  )
    return;
  for (const cell of joined) if (!cell.shadow) shadows.watch(cell);
}

/**
 * Watches what an edit has put within a watched raw object. After `w.cards[0].rows = w.rows.slice()`,
 * a caller that holds that card can reach the stored copy of the list, and its rows.
 */
export function watchExposed({ cell, key, added, links }: Edit): void {
  // An object that was removed has no links, but may come to hold a part of the data.
  const fillsWatched = cell.shadow && (links || !cell.live);
  if (cell.tree.isolates || !(fillsWatched || links?.reusesObjects)) return;
  const holders = links?.reusesObjects ? links.joined.filter((each) => each.shadow) : [];
  if (cell.shadow) for (const member of [key, ...added]) expose(member, key, cell, holders);
  for (const holder of holders) eachObjectIn(holder, expose, holders);
}

function expose(member: unknown, key: unknown, holder: Cell, holders: Cell[]): void {
  const cell = cellFor(holder, key, member);
  if (!cell || cell.shadow) return;
  cell.tree.shadows.watch(cell);
  holders.push(cell);
}
