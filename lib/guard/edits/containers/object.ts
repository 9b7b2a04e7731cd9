import { read } from '../../../engine/data/values.js';
import type { Cell } from '../../graph/cell.js';
import { NO_ACCESSOR, NOT_FROZEN, unsupported } from '../../graph/places.js';
import { Edit, perform } from '../edit.js';
import { admitInput } from '../intake/admit.js';
import { Replaced } from '../intake/stored-values.js';

/** Whether a class gives its instances an accessor for a key. */
function inheritsAccessor(raw: object, key: PropertyKey): boolean {
  if (key === '__proto__') return false;
  for (let above = Reflect.getPrototypeOf(raw); above; above = Reflect.getPrototypeOf(above)) {
    const found = Reflect.getOwnPropertyDescriptor(above, key);
    if (found) return !('value' in found);
  }
  return false;
}

/** Sets a key of an object to a value that is admitted already. */
export function setKey(cell: Cell, key: string | symbol, value: unknown): void {
  const { raw } = cell;
  const old = Reflect.getOwnPropertyDescriptor(raw, key);
  if (old?.writable) {
    const replaced = raw[key];
    if (!Object.is(replaced, value)) perform(new Edit(cell, key, [replaced], [value]));
    return;
  }
  if (old ? !('value' in old) : inheritsAccessor(raw, key)) unsupported(cell, key, NO_ACCESSOR);
  if (old || !Object.isExtensible(raw)) unsupported(cell, key, NOT_FROZEN);
  if (typeof key === 'symbol') cell.tree.hasHiddenKeys = true;
  perform(new Edit(cell, key, [], [value]));
}

/** As `setKey`, for a value as a caller gives it. */
export function setKeyInput(cell: Cell, key: string | symbol, value: unknown): void {
  const replaced = cell.tree.settings.parse ? new Replaced([read(cell.raw, key)]) : undefined;
  setKey(cell, key, admitInput(cell, key, value, replaced));
}

export function deleteKey(cell: Cell, key: string | symbol): void {
  const { raw } = cell;
  const old = Reflect.getOwnPropertyDescriptor(raw, key);
  if (!old) return;
  // Only an ordinary property can be put back as it was.
  if (!(old.writable && old.enumerable && old.configurable && Object.isExtensible(raw))) {
    unsupported(cell, key, NOT_FROZEN);
  }
  perform(new Edit(cell, key, [old.value], []));
}
