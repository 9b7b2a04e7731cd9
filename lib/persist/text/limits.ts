import type { PersistError } from '../../../types/persist.js';
import { eachMember, isContainer } from '../../engine/data/copy.js';
import { persistError } from '../error.js';

/** devalue recurses, and this is also as deep as a schema goes by default. */
const MAX_DEPTH = 512;
const MAX_VALUES = 5_000_000;
const MAX_CHARACTERS = 50_000_000;

const pastLimit = (limit: string): PersistError =>
  persistError('E_LIMIT', `The data has more than ${limit}`);

export const tooDeep = (): PersistError => pastLimit(`${MAX_DEPTH} levels`);

export function demandLength(text: string): string {
  if (text.length > MAX_CHARACTERS) throw pastLimit(`${MAX_CHARACTERS} characters`);
  return text;
}

/**
 * Throws unless data is within the limits. A shared object counts at each of its places, and a hole
 * counts as an item: a short text can hold billions of either, and validation would visit them all.
 */
export function demandExtent(root: unknown): void {
  const sizes = new Map<object, number>();
  let total = 0;

  function add(count: number): void {
    total += count;
    if (total > MAX_VALUES) throw pastLimit(`${MAX_VALUES} values`);
  }

  function visit(value: unknown, depth: number): void {
    if (!isContainer(value)) return;
    if (sizes.has(value)) return add(sizes.get(value)!);
    if (depth > MAX_DEPTH) throw tooDeep();
    const before = total;
    const isList = Array.isArray(value);
    // A cycle adds nothing.
    sizes.set(value, 0);
    if (isList) add(value.length);
    eachMember(value, (member) => {
      if (!isList) add(1);
      visit(member, depth + 1);
    });
    sizes.set(value, total - before);
  }

  visit(root, 1);
}
