import { isSet } from '../../engine/data/values.js';
import type { Node } from '../../engine/node.js';
import { canonicalizer } from '../../state/difference/index.js';
import { matchKeys, NO_INDEX } from '../../state/difference/items.js';
import { ABSENT, equal } from '../../state/patch/values.js';
import { entriesOf, isList, isSameKind, memberAt, withEntries, type Entry } from './members.js';
import { rowKeys } from './rows.js';
import type { Selection } from './selection.js';
import { applying, declaredKeys, fits, hasMembers, isTuple } from './validators.js';

/** Only a cycle leads this deep with all three sides different. */
const MAX_DEPTH = 64;

/**
 * A three-way merge of the state (`mine`) and what the storage holds (`theirs`), given what they last
 * had in common (`base`). Secrets and other unsaved values are in `mine` alone, and so they stay.
 */
export class Merger {
  /** Both sides changed the same value, and theirs gave way. */
  hasConflict = false;

  /** Each side may be `ABSENT`, and so may the result. */
  merge(place: Selection, base: unknown, mine: unknown, theirs: unknown, depth = 0): unknown {
    if (equal(base, mine)) return theirs;
    if (equal(base, theirs) || equal(mine, theirs)) return mine;
    if (!hasMembers(mine) || !hasMembers(theirs) || !isSameKind(mine, theirs) || depth > MAX_DEPTH)
      return this.choose(place, base, mine, theirs);

    const nodes = applying(place.nodes, mine, place.settings);
    const common = hasMembers(base) && isSameKind(base, mine) ? base : withEntries(mine, []);
    const isSameBranch = nodes.every((node) => {
      const key = node.tagOf?.()?.key;
      return key === undefined || memberAt(mine, key) === memberAt(theirs, key);
    });
    if (!isSameBranch) return this.choose(place, base, mine, theirs);

    const lineUp = isList(mine) && !isTuple(nodes) ? byRow : byKey;
    const entries = lineUp(common, mine, theirs, place, nodes).map(([key, ...sides]): Entry => {
      const below = place.below(nodes, key, sides[1]);
      return [key, this.merge(below, ...sides, depth + 1)];
    });
    const merged = withEntries(
      mine,
      entries.filter(([, member]) => member !== ABSENT),
    );
    // A list may be too long with the rows of both. Declared keys are sorted out one by one, when the result is fitted.
    const isValid = (value: unknown): boolean => fits(place.nodes, value, place.settings);
    const clashes = !declaredKeys(nodes).size && !isValid(merged) && isValid(theirs);
    return clashes ? this.choose(place, base, mine, theirs) : merged;
  }

  /** For values that cannot be merged member by member. */
  private choose(place: Selection, base: unknown, mine: unknown, theirs: unknown): unknown {
    const saved = mine === ABSENT ? mine : place.pick(mine);
    if (saved !== ABSENT && equal(base, saved)) return theirs;
    this.hasConflict ||= theirs !== ABSENT;
    return mine;
  }
}

/** One member, as each side has it. */
type Line = [key: unknown, base: unknown, mine: unknown, theirs: unknown];

function byKey(base: object, mine: object, theirs: object): Line[] {
  const canonical = canonicalizer();
  const lines = new Map<unknown, Line>();
  const note = (side: 1 | 2 | 3, container: object): void => {
    for (const [key, member] of entriesOf(container)) {
      if (!lines.has(canonical(key))) lines.set(canonical(key), [key, ABSENT, ABSENT, ABSENT]);
      lines.get(canonical(key))![side] = member;
    }
  };
  note(3, theirs);
  note(2, mine);
  note(1, base);
  return [...lines.values()];
}

/** Rows are matched by their key, or else by what is saved of them. */
function byRow(
  baseList: object,
  myList: object,
  theirList: object,
  place: Selection,
  nodes: readonly Node[],
): Line[] {
  const [base, mine, theirs] = [baseList, myList, theirList].map((list) => [
    ...(list as unknown[]),
  ]);
  const keyOf = rowKeys(nodes);
  const canonical = canonicalizer();
  const identify = (row: unknown, index: number): unknown =>
    keyOf(row) ?? canonical(place.below(nodes, index, row).pick(row));
  const [baseKeys, myKeys, theirKeys] = [base, mine, theirs].map((rows) => rows.map(identify));
  const [myOrigins, theirOrigins] = [myKeys, theirKeys].map((keys) => matchKeys(baseKeys, keys));

  // Equal items that both sides have added are two items, unless the list can hold only one of them.
  const isUnique =
    isSet(myList) || nodes.some(({ rules }) => rules?.some(({ code }) => code === 'NOT_UNIQUE'));
  const oldLines = base.map((row, index): Line => [index, row, ABSENT, ABSENT]);
  const newLines = new Map<unknown, Line>();
  const linesOf = (side: 2 | 3, rows: unknown[], keys: unknown[], origins: Int32Array): Line[] =>
    rows.map((row, index) => {
      const isNew = origins[index] === NO_INDEX;
      const twin = isNew ? newLines.get(keys[index]) : oldLines[origins[index]];
      const line: Line = twin?.[side] === ABSENT ? twin : [index, ABSENT, ABSENT, ABSENT];
      if (isNew && (isUnique || keyOf(row) !== undefined)) newLines.set(keys[index], line);
      line[side] = row;
      return line;
    });
  const myLines = linesOf(2, mine, myKeys, myOrigins);
  const theirLines = linesOf(3, theirs, theirKeys, theirOrigins);
  return isReordered(myOrigins) ? interleave(myLines, theirLines) : interleave(theirLines, myLines);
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
