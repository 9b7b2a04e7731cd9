import { ABSENT, equal } from '../../state/patch/values.js';
import { lineUp } from './line-up.js';
import { isSameKind, memberAt, withEntries, type Entry } from './members.js';
import type { Selection } from './selection.js';
import { applying, declaredKeys, fits, hasMembers } from './validators.js';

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

    const entries = lineUp([common, mine, theirs], place, nodes).map(([key, ...sides]): Entry => {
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
