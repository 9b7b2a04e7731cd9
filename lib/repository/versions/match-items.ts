import { entriesOf } from '../model/members.js';
import { fingerprint, isPlainObject, type Origins, type ValueRules } from '../model/values.js';

/** Comparing each item with each is left out where that would be more comparisons than this. */
const MAX_COMPARISONS = 250_000;

const idOfItem = (item: unknown): string | undefined => {
  const id = isPlainObject(item) ? item.id : undefined;
  return typeof id === 'string' || typeof id === 'number' ? String(id) : undefined;
};

/**
 * For each item of a list that was written, the position of the earlier item that it stands for.
 * That is the same object, or else the one with the same id, the same content, the most members in
 * common, or the same place among those that are left. `before` is `stored` without its hidden keys.
 */
export function matchItems(
  stored: readonly unknown[],
  before: readonly unknown[],
  after: readonly unknown[],
  rules: ValueRules,
  origins: Origins,
): Map<number, number> {
  const matches = new Map<number, number>();
  const olds = new Set(before.keys());
  const news = new Set(after.keys());

  function match(index: number, old: number): void {
    matches.set(index, old);
    news.delete(index);
    olds.delete(old);
  }

  function matchBy(keyOf: (item: unknown) => unknown): void {
    const waiting = new Map<unknown, number[]>();
    for (const old of [...olds].reverse()) {
      const key = keyOf(before[old]);
      if (key === undefined) continue;
      if (!waiting.get(key)?.push(old)) waiting.set(key, [old]);
    }
    for (const index of news) {
      const old = waiting.get(keyOf(after[index]))?.pop();
      if (old !== undefined) match(index, old);
    }
  }

  function matchSimilar(): void {
    const membersOf = (item: unknown): string[] =>
      entriesOf(item).map((entry) => fingerprint(entry, rules));
    const earlier = [...olds].map((old) => ({ old, members: new Set(membersOf(before[old])) }));
    const pairs = [...news].flatMap((index) => {
      const own = membersOf(after[index]);
      const countIn = (members: Set<string>): number => own.filter((m) => members.has(m)).length;
      return earlier.map(({ old, members }) => ({ index, old, common: countIn(members) }));
    });
    for (const { index, old, common } of pairs.sort((a, b) => b.common - a.common)) {
      if (common > 0 && news.has(index) && olds.has(old)) match(index, old);
    }
  }

  const positions = new Map(
    [...before.entries(), ...stored.entries()].map(([i, item]) => [item, i]),
  );
  matchBy((item) => positions.get(origins.get(item as object) ?? item));
  matchBy(idOfItem);
  // An item with an id of its own is no other item.
  for (const index of news) if (idOfItem(after[index]) !== undefined) news.delete(index);
  for (const old of olds) if (idOfItem(before[old]) !== undefined) olds.delete(old);
  matchBy((item) => fingerprint(item, rules));
  if (olds.size * news.size <= MAX_COMPARISONS) matchSimilar();
  if (olds.size === news.size) matchBy(() => 'left over');
  return matches;
}
