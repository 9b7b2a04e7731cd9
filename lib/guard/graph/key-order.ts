import { isMap, isObject } from '../../engine/data/values.js';
import { shared } from '../../issues/shared.js';

/*
 * A key that is put back goes to the end. To restore its place, the keys of a container get ranks at
 * its first delete: their positions then, and larger numbers for those that are added later.
 */
export const ranks = shared('ranks', new WeakMap<object, Map<unknown, number>>());
const counter = shared('rank', { next: 2 ** 32 });

type Collection = Map<unknown, unknown> & Set<unknown>;

const keysOf = (raw: object): unknown[] =>
  isObject(raw) ? Reflect.ownKeys(raw) : [...(raw as Collection).keys()];

/** Notes that a key is about to be deleted, and gives its rank. */
export function unrank(raw: object, key: unknown): number {
  if (!ranks.get(raw)?.has(key)) ranks.set(raw, new Map(keysOf(raw).map((each, i) => [each, i])));
  const rank = ranks.get(raw)!.get(key)!;
  ranks.get(raw)!.delete(key);
  return rank;
}

/** Notes that a key is added, or put back with the rank that it had. */
export function rank(raw: object, key: unknown, value = counter.next++): void {
  ranks.get(raw)?.set(key, value);
}

/** Brings the keys of a container into the order of the ranks in `original`: itself, or what it is a shadow of. */
export function reorder(raw: object, original: object): void {
  const known = ranks.get(original)!;
  const ranked = keysOf(raw).map((key) => ({ key, rank: known.get(key) ?? counter.next }));
  for (const { key } of ranked.sort((a, b) => a.rank - b.rank)) {
    if (isObject(raw)) {
      const descriptor = Object.getOwnPropertyDescriptor(raw, key as string)!;
      if (Reflect.deleteProperty(raw, key as string))
        Object.defineProperty(raw, key as string, descriptor);
    } else {
      const collection = raw as Collection;
      const value = isMap(raw) ? raw.get(key) : key;
      collection.delete(key);
      if (isMap(raw)) collection.set(key, value);
      else collection.add(key);
    }
  }
}
