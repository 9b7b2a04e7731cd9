import { upperBounds } from '../../engine/bounds/rules.js';
import type { Node } from '../../engine/node.js';
import { canonicalizer } from '../../state/difference/index.js';
import type { Entry } from './members.js';

/** How many members the trials for one container may validate in all. After that, the undecided ones are dropped. */
const BUDGET = 2_000_000;

/** The first of the items that are the same, and the first members up to the greatest size. */
export function withinBounds(shape: readonly Node[], entries: Entry[]): Entry[] {
  const rules = shape.flatMap((node) => node.rules ?? []);
  for (const { code, keyOf } of rules) {
    if (code !== 'NOT_UNIQUE') continue;
    const canonical = canonicalizer();
    const seen = new Set<unknown>();
    entries = entries.filter(([, item]) => {
      const key = canonical(keyOf ? keyOf(item) : item);
      return (keyOf && key === undefined) || (!seen.has(key) && !!seen.add(key));
    });
  }
  return entries.slice(0, Math.min(...upperBounds(rules).map(({ limit }) => limit as number)));
}

/**
 * As many of some entries as a rule accepts together. A rule does not say which member is at fault, so
 * this starts from `standIns`, which are valid, and tries ever smaller runs of entries on top of them.
 */
export function withinRules(
  entries: Entry[],
  standIns: Entry[],
  isValid: (entries: readonly Entry[]) => boolean,
): Entry[] | undefined {
  const accepted = new Set<Entry>();
  const standInAt = new Map(standIns.map((entry) => [entry[0], entry]));
  const entriesWith = (run: Set<Entry>): Entry[] =>
    entries.flatMap((entry) => {
      const chosen = accepted.has(entry) || run.has(entry) ? entry : standInAt.get(entry[0]);
      return chosen ? [chosen] : [];
    });
  let trials = Math.max(BUDGET / (entries.length + 1), 64);

  function accept(run: Entry[]): void {
    if (!run.length || trials-- <= 0) return;
    if (isValid(entriesWith(new Set(run)))) for (const entry of run) accepted.add(entry);
    else if (run.length > 1) {
      accept(run.slice(0, run.length >> 1));
      accept(run.slice(run.length >> 1));
    }
  }

  accept(entries);
  // An entry may have needed a later one, as `from` needs `to`.
  accept(entries.filter((entry) => !accepted.has(entry)));
  const kept = entriesWith(new Set());
  return isValid(kept) ? kept : undefined;
}
