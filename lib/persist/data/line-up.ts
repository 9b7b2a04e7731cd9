import { isSet } from '../../engine/data/values.js';
import { holdsSecret } from '../../engine/masking.js';
import type { Node } from '../../engine/node.js';
import { canonicalizer } from '../../state/difference/index.js';
import { matchKeys, NO_INDEX } from '../../state/difference/items.js';
import { ABSENT } from '../../state/patch/values.js';
import { entriesOf, isList } from './members.js';
import { rowKeys } from './rows.js';
import type { Selection } from './selection.js';
import { hasMembers, isTuple } from './validators.js';

type Sides<T> = [base: T, mine: T, theirs: T];

/** One member, as each side has it. */
type Line = [key: unknown, ...Sides<unknown>];

const [BASE, MINE, THEIRS] = [1, 2, 3] as const;

/** Tells which members of three versions of a container are the same one, in the order of the merged container. */
export function lineUp(sides: Sides<object>, place: Selection, nodes: readonly Node[]): Line[] {
  if (!isList(sides[0]) || isTuple(nodes)) return byKey(sides);
  const lists = sides.map((list) => [...(list as unknown[])]) as Sides<unknown[]>;
  const isUnique =
    isSet(sides[0]) || nodes.some(({ rules }) => rules?.some(({ code }) => code === 'NOT_UNIQUE'));
  // A list of plain values whose length stays, such as the squares of a game, is edited by position.
  const isGrid =
    !isUnique && lists.every((list) => list.length === lists[0].length && !list.some(hasMembers));
  return isGrid ? byKey(lists) : byRow(lists, isUnique, place, nodes);
}

function byKey([base, mine, theirs]: Sides<object>): Line[] {
  const canonical = canonicalizer();
  const lines = new Map<unknown, Line>();
  function note(side: 1 | 2 | 3, container: object): void {
    for (const [key, member] of entriesOf(container)) {
      if (!lines.has(canonical(key))) lines.set(canonical(key), [key, ABSENT, ABSENT, ABSENT]);
      lines.get(canonical(key))![side] = member;
    }
  }
  note(THEIRS, theirs);
  note(MINE, mine);
  note(BASE, base);
  return [...lines.values()];
}

/** Rows are matched by their key, or else by what is saved of them, or else by their position. */
function byRow(
  [base, mine, theirs]: Sides<unknown[]>,
  isUnique: boolean,
  place: Selection,
  nodes: readonly Node[],
): Line[] {
  const keyOf = rowKeys(nodes);
  const canonical = canonicalizer();
  const identify = (row: unknown, index: number): unknown =>
    keyOf(row) ?? canonical(place.below(nodes, index, row).pick(row));
  // A guess could give the secret of one row to another.
  const mayGuess = !nodes.some(holdsSecret);
  const isNameless = (row: unknown): boolean => hasMembers(row) && keyOf(row) === undefined;

  const baseKeys = base.map(identify);
  const oldLines = base.map((row, index): Line => [index, row, ABSENT, ABSENT]);
  const newLines = new Map<unknown, Line>();

  function linesOf(side: 2 | 3, rows: unknown[]): { lines: Line[]; origins: Int32Array } {
    const keys = rows.map(identify);
    const origins = matchKeys(baseKeys, keys);
    if (mayGuess)
      matchEdited(origins, (from, to) => isNameless(base[from]) && isNameless(rows[to]));
    const lines = rows.map((row, index) => {
      const isNew = origins[index] === NO_INDEX;
      const twin = isNew ? newLines.get(keys[index]) : oldLines[origins[index]];
      const line: Line = twin?.[side] === ABSENT ? twin : [index, ABSENT, ABSENT, ABSENT];
      // Equal items that both sides have added are two items, unless the list can hold only one of them.
      if (isNew && (isUnique || keyOf(row) !== undefined)) newLines.set(keys[index], line);
      line[side] = row;
      return line;
    });
    return { lines, origins };
  }

  const { lines: myLines, origins } = linesOf(MINE, mine);
  const { lines: theirLines } = linesOf(THEIRS, theirs);
  return isReordered(origins) ? interleave(myLines, theirLines) : interleave(theirLines, myLines);
}

/** Takes a new row that stands where an old one has gone for that row after an edit. */
function matchEdited(origins: Int32Array, canMatch: (from: number, to: number) => boolean): void {
  const taken = new Set(origins);
  let next = 0;
  origins.forEach((origin, index) => {
    if (origin !== NO_INDEX) next = origin + 1;
    else if (!taken.has(next) && canMatch(next, index)) {
      taken.add(next);
      origins[index] = next++;
    }
  });
}

function isReordered(origins: Int32Array): boolean {
  const kept = origins.filter((origin) => origin !== NO_INDEX);
  return kept.some((origin, index) => origin < kept[index - 1]);
}

/** The lines of `leading` in their order. Each other line stays before the one that it preceded, or goes last. */
function interleave(leading: Line[], others: Line[]): Line[] {
  const before = new Map(leading.map((line): [Line, Line[]] => [line, []]));
  let waiting: Line[] = [];
  for (const line of others) {
    if (before.has(line)) {
      before.set(line, waiting);
      waiting = [];
    } else waiting.push(line);
  }
  return leading.flatMap((line) => [...before.get(line)!, line]).concat(waiting);
}
