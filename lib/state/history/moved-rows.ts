import { eachMember, isContainer } from '../../engine/data/copy.js';
import type { Cell } from '../../guard/graph/cell.js';
import type { Tree } from '../../guard/graph/tree.js';
import type { PastEdit, Step } from './reversal.js';

/**
 * The containers that some steps may have taken rows from, to put them into another list. Of a
 * container that was replaced since, this is the version that is in the data now.
 */
export function sourcesOf(rows: Iterable<unknown>, steps: Step[]): Cell[] {
  const edits = steps.flatMap((step) => step.edits);
  const versions = new Set(rows);
  const moved = new Set<unknown>();
  for (const { removed, added, newcomers } of edits.toReversed()) {
    if (newcomers && versions.has(added[0])) versions.add(removed[0]);
    else for (const item of added) if (versions.has(item)) moved.add(item);
  }
  if (!moved.size) return [];
  const copiesRow = ({ removed, newcomers }: PastEdit): unknown =>
    newcomers && versions.has(removed[0]);
  return holdersOf(
    moved,
    edits.filter((edit) => !copiesRow(edit)),
  );
}

function holdersOf(sought: Set<unknown>, edits: PastEdit[]): Cell[] {
  const holders: Cell[] = [];
  for (const { cell, removed, added, newcomers } of edits) {
    if (!holdsAny(removed, sought, cell.tree)) continue;
    const holder = (newcomers ? added[0] : cell.raw) as object;
    const current = cell.tree.cells.get(holder);
    if (current?.live) holders.push(current);
    else sought.add(holder);
  }
  return holders;
}

/** Whether one of `sought` is among these members, or in those of them that are out of the data. */
function holdsAny(members: unknown[], sought: ReadonlySet<unknown>, { cells }: Tree): boolean {
  const reached = new Set(members);
  for (const member of reached) {
    if (sought.has(member)) return true;
    if (isContainer(member) && !cells.get(member)?.live)
      eachMember(member, (inner) => reached.add(inner));
  }
  return false;
}
