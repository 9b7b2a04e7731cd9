import type { Edit } from '../../guard/edits/edit.js';

/** The signal for which keys a container has, and in what order. */
export const KEYS = Symbol('keys');
/** The signal for any edit of a container itself. */
export const MEMBERS = Symbol('members');
/** The signal for any edit in or below a container. */
export const DEEP = Symbol('deep');

/** The signals of its container that an edit is about to put out of date. */
export function changedKeys(edit: Edit): unknown[] {
  const { cell, key, removed, added } = edit;
  const resizes = removed.length !== added.length;
  const keys: unknown[] = resizes ? [MEMBERS, KEYS] : [MEMBERS];
  if (cell.type !== 'array') return [...keys, key];

  const start = key as number;
  if (resizes) {
    const end = (cell.raw.length as number) + Math.max(added.length - removed.length, 0);
    for (let index = start; index < end; index++) keys.push(String(index));
    return [...keys, 'length'];
  }
  for (let i = 0; i < added.length; i++) {
    const togglesHole = i in removed !== i in added;
    if (togglesHole) keys.push(KEYS);
    if (togglesHole || !Object.is(removed[i], added[i])) keys.push(String(start + i));
  }
  return keys;
}
