import type { Cell } from '../../graph/cell.js';
import { unsupported } from '../../graph/places.js';
import { perform } from '../edit.js';
import { NO_ACCESSOR, NOT_FROZEN } from '../intake.js';

/** Whether a class gives its instances an accessor for a key. */
function inheritsAccessor(raw: object, key: PropertyKey): boolean {
  for (
    let above: object | null = raw;
    key !== '__proto__' && (above = Reflect.getPrototypeOf(above));
  ) {
    const found = Reflect.getOwnPropertyDescriptor(above, key);
    if (found) return !('value' in found);
  }
  return false;
}

/** Sets a key of an object to a value that is admitted already. */
export function setKey(cell: Cell, key: string | symbol, value: unknown): void {
  const { raw } = cell;
  const old = Reflect.getOwnPropertyDescriptor(raw, key);
  if (old ? !('value' in old) : inheritsAccessor(raw, key)) unsupported(cell, key, NO_ACCESSOR);
  if (old ? !old.writable : !Object.isExtensible(raw)) unsupported(cell, key, NOT_FROZEN);
  if (!old || !Object.is(old.value, value))
    perform({ cell, key, removed: old ? [old.value] : [], added: [value] });
}

export function deleteKey(cell: Cell, key: string | symbol): void {
  const { raw } = cell;
  const old = Reflect.getOwnPropertyDescriptor(raw, key);
  if (!old) return;
  // Only an ordinary property can be put back as it was.
  if (!(old.writable && old.enumerable && old.configurable && Object.isExtensible(raw))) {
    unsupported(cell, key, NOT_FROZEN);
  }
  perform({ cell, key, removed: [old.value], added: [] });
}
