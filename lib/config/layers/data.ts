import { isObject, isPlain } from '../../engine/data/values.js';
import type { Entry, Origin } from '../entry.js';
import { Refusal, tooDeep } from '../problem.js';

/** A program's own data as an entry. A key whose value is `undefined` is not set. */
export function entryOfData(data: unknown, origin: Origin, depth: number): Entry {
  const ancestors = new Set<unknown>();

  function convert(value: unknown): Entry {
    const isList = Array.isArray(value);
    // The data of a layer as a whole may be an instance of a class, and still merges.
    const isSection = isObject(value) && (isPlain(value) || value === data);
    if (!isList && !isSection) return { origin, value };
    if (ancestors.size >= depth || ancestors.has(value)) throw new Refusal(tooDeep(depth, origin));
    ancestors.add(value);
    const entry = isList
      ? { origin, items: Array.from(value, convert) }
      : { origin, members: membersOf(value) };
    ancestors.delete(value);
    return entry;
  }

  function membersOf(object: object): Map<string, Entry> {
    const members = new Map<string, Entry>();
    for (const [key, member] of Object.entries(object)) {
      if (member !== undefined) members.set(key, convert(member));
    }
    return members;
  }

  return convert(data);
}
