import { countMembers } from '../../engine/data/copy.js';
import { isMap, type Fields } from '../../engine/data/values.js';
import type { Cell } from '../graph/cell.js';
import { refreshMirror } from '../graph/mirror.js';
import type { Shadow } from '../graph/shadow.js';
import { budgets } from '../graph/shadows.js';
import { restore, store } from '../graph/store.js';
import type { Edit } from './edit.js';

/*
 * Keeps a shadow in step with the writer's own edits, at the cost of the edit. A container that was
 * copied only because it held guards is still the caller's view of the data, so it gets the edit too.
 */

/** Whether the writer's edits reach the source of a shadow. Under `copy` and `parse` a copy is on its own. */
export const isInStep = ({ cell, source }: Shadow): boolean =>
  source === cell.raw || !cell.tree.isolates;

/** Whether the caller has changed what an edit is about to replace. */
export function conflicts(shadow: Shadow, key: unknown, count: number): boolean {
  if (shadow.size <= budgets.write) return shadow.differs();
  return shadow.differsAt(keyInSource(shadow, key), count);
}

/** An object that is a key of a copied Map or Set is a guard in the source, or was copied itself. */
function keyInSource({ cell, source, seen }: Shadow, key: unknown): unknown {
  if (source === cell.raw || typeof key !== 'object' || key === null) return key;
  const own = cell.tree.cells.get(key);
  const candidates = [key, own?.guard, own?.sourceShadow?.source];
  return candidates.find((each) => each && (seen as Set<unknown>).has(each)) ?? own?.open() ?? key;
}

function membersAt({ cell, seen }: Shadow, key: unknown, count: number): unknown[] {
  if (Array.isArray(seen)) return (seen as unknown[]).slice(key as number, (key as number) + count);
  if (!count) return [];
  if (cell.type === 'object') return [(seen as Fields)[key as string]];
  return [isMap(seen) ? seen.get(key) : cell.type === 'set' ? key : +seen];
}

/** Makes an edit to a shadow that has been made to its cell, or undoes one. */
export function editShadow(shadow: Shadow, edit: Edit, undoing: boolean): void {
  const { cell, source, seen } = shadow;
  const { shadows } = cell.tree;
  if (!isInStep(shadow)) return;
  const key = keyInSource(shadow, edit.key);
  const count = (undoing ? edit.added : edit.removed).length;
  let members = undoing ? edit.removed : edit.added;
  if (source !== cell.raw) {
    if (!Object.isExtensible(source)) return shadows.drop(shadow);
    if (!undoing) edit.displaced = membersAt(shadow, key, count);
    members = (undoing && edit.displaced) || members.map((member) => guardOf(cell, member));
    store(source, cell.type, key, count, members);
  }
  store(seen, cell.type, key, count, members);
  const isCounted = cell.type === 'object';
  shadows.resize(shadow, isCounted ? shadow.size + members.length - count : countMembers(seen));
}

/** What a caller's container holds for a stored member: what the caller gave for it, or its guard. */
function guardOf({ tree }: Cell, member: unknown): unknown {
  const cell = tree.cells.get(member as object);
  return cell ? ((cell.sourceShadow ?? cell.shadow)?.source ?? cell.open()) : member;
}

/** Undoes what the caller did to a container. Gives `false`, and changes nothing, if that is frozen. */
export function revertSource(shadow: Shadow): boolean {
  const { cell, source, seen } = shadow;
  const { shadows } = cell.tree;
  if (!restore(source, seen)) return false;
  if (source === cell.raw && cell.guard && !cell.isProxied) refreshMirror(cell, true);
  shadows.oldestConsumed = Math.min(shadows.oldestConsumed, shadow.serial);
  return true;
}
