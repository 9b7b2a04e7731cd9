import { put } from '../../engine/data/values.js';
import type { Field } from '../field.js';
import type { Shape } from '../shape.js';
import { weightOf, type Reader, type Reading } from './reading.js';
import { readOther } from './value.js';

const DROPPED: Reading = { value: undefined, misfits: 0, dropped: 1 };

/** Reads the fields below a name as an object or a `Map`. */
export function readObject(reader: Reader, shape: Shape, field?: Field): Reading {
  if (field?.values.some((value) => !shape.isBlank(value))) return readOther(shape, field);
  const keys = [...shape.declaredKeys];
  field?.members.forEach((member, key) => {
    if (member.isFilled && !shape.declaredKeys.has(key)) keys.push(key);
  });

  const value = shape.typed!.valueType === 'map' ? new Map<string, unknown>() : {};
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
    if (reading.value === undefined) continue;
    if (value instanceof Map) value.set(key, reading.value);
    else put(value, key, reading.value);
  }
  return { value, misfits, dropped };
}
