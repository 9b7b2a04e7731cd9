import { upperBounds } from '../../engine/bounds/rules.js';
import type { Node } from '../../engine/node.js';
import { canonicalizer } from '../../state/difference/index.js';
import { entriesOf, isList, isSameKind, withEntries, type Entry } from './members.js';
import { hasMembers } from './validators.js';

/** How many members the trials for one container may validate in all. After that, the undecided ones are dropped. */
const BUDGET = 500_000;

/** The first of the items that are the same, and the first members up to the greatest size. */
export function withinBounds(shape: readonly Node[], entries: Entry[]): Entry[] {
  const rules = shape.flatMap((node) => node.rules ?? []);
  for (const { distinct } of rules) {
    if (!distinct) continue;
    const { keyOf } = distinct;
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
  visited = new Set<object>(),
): Entry[] | undefined {
  const accepted = new Set<Entry>();
  const standInAt = new Map(standIns.map((entry) => [entry[0], entry]));
  const entriesWith = (run: Set<Entry>): Entry[] =>
    entries.flatMap((entry) => {
      const chosen = accepted.has(entry) || run.has(entry) ? entry : standInAt.get(entry[0]);
      return chosen ? [chosen] : [];
    });
  let trials = Math.max(BUDGET / (entries.length + 1), 16);

  function accept(run: Entry[]): boolean {
    if (trials-- <= 0) return true;
    if (!isValid(entriesWith(new Set(run)))) return false;
    for (const entry of run) accepted.add(entry);
    return true;
  }

  // Most rules judge each row alone. Runs that are tried alone find the bad rows of a long list at little cost.
  const validAlone: Entry[][] = [];
  bisect(entries, (run) => isValid(run) && validAlone.push(run) > 0);
  accept(validAlone.flat());
  const undecided = (): Entry[] => entries.filter((entry) => !accepted.has(entry));
  bisect(undecided(), accept);
  // An entry may have needed a later one, as `from` needs `to`.
  bisect(undecided(), accept);
  const kept = entriesWith(new Set());
  if (!isValid(kept)) return undefined;

  // The rule may object to only a part of a member, such as one row of a list.
  const saved = new Map(entries);
  kept.forEach((entry, at) => {
    if (accepted.has(entry)) return;
    const [key, standIn] = entry;
    const takes = (member: object): boolean => isValid(kept.with(at, [key, member]));
    const part = partOf(saved.get(key), standIn, takes, visited);
    if (part) kept[at] = [key, part];
  });
  return kept;
}

/** As much of a refused container as a rule accepts in the place of its stand-in, if any of it. */
function partOf(
  refused: unknown,
  standIn: unknown,
  takes: (member: object) => boolean,
  visited: Set<object>,
): object | undefined {
  if (!hasMembers(refused) || !hasMembers(standIn) || !isSameKind(refused, standIn)) return;
  if (visited.has(refused)) return;
  const standIns = isList(standIn) ? [] : entriesOf(standIn);
  const isValid = (some: readonly Entry[]): boolean => takes(withEntries(refused, some));
  const kept = withinRules(entriesOf(refused), standIns, isValid, visited.add(refused));
  return kept?.length ? withEntries(refused, kept) : undefined;
}

/** Offers a run to `settle`, and then each half of a run that it has not settled. */
function bisect(run: Entry[], settle: (run: Entry[]) => boolean): void {
  if (!run.length || settle(run) || run.length === 1) return;
  bisect(run.slice(0, run.length >> 1), settle);
  bisect(run.slice(run.length >> 1), settle);
}
