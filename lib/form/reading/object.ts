import { put } from '../../engine/data/values.js';
import type { Field } from '../field.js';
import type { Shape } from '../shape.js';
import { weightOf, type Reader, type Reading } from './reading.js';
import { readOther } from './value.js';

const DROPPED: Reading = { value: undefined, misfits: 0, dropped: 1 };

/** Reads the fields below a name as an object or a `Map`. */
export function readObject(reader: Reader, shape: Shape, field?: Field): Reading {
  if (field?.values.some((value) => !shape.isBlank(value))) return readOther(shape, field);
  const keys = shape.declaredKeys;
  for (const [key, member] of field?.members ?? []) if (member.isFilled) keys.add(key);

  const entries = new Map<string, unknown>();
  let misfits = 0;
  let dropped = 0;
  for (const key of keys) {
    const member = field?.members.get(key);
    const isUndeclared = shape.leaves.some((leaf) => leaf.child && !leaf.child(key));
    // The controls of another branch of a union may be on the page too.
    const isLeftOver = isUndeclared && member?.hasOnlyPlaceholders;
    const reading = isLeftOver ? DROPPED : reader.read(shape.member(key), member);
    dropped += reading.dropped ?? 0;
    misfits += isUndeclared && reading.value !== undefined ? 1 : weightOf(reading);
    if (reading.value !== undefined) entries.set(key, reading.value);
  }
  if (shape.typed!.valueType === 'map') return { value: entries, misfits, dropped };
  const value = {};
  for (const [key, member] of entries) put(value, key, member);
  return { value, misfits, dropped };
}
