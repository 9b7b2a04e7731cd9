import { put } from '../../engine/data/values.js';
import { passesTest } from '../../engine/receivers.js';
import { isBlank } from '../blank.js';
import type { Field } from '../field.js';
import type { Shape } from '../shape.js';
import { OTHER_SORT, type Reading } from './reading.js';

function membersAsSent(field: Field): object {
  const filled = [...field.members].filter(([, member]) => member.isFilled);
  const isList = filled.length > 0 && filled.every(([key], index) => key === String(index));
  if (isList) return filled.map(([, member]) => asSent(member));
  const object = {};
  for (const [key, member] of filled) put(object, key, asSent(member));
  return object;
}

/** A field as its names and values describe it, for a validator that wants no type or another one. */
export function asSent(field: Field): unknown {
  const values = field.values.filter((value) => !isBlank(value));
  if (field.hasFilledMembers || !field.parent) {
    return values.length ? [...values, membersAsSent(field)] : membersAsSent(field);
  }
  return field.isList || values.length > 1 ? values : values[0];
}

/** Text that stays text is left as it was sent, for `parse` to change. */
function convert(shape: Shape, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (shape.defaultOn.includes(value)) return value;
  const converted = shape.typed?.fromText?.(shape.change(value), shape.words);
  return converted === undefined || typeof converted === 'string' ? value : converted;
}

function misfitsOf(shape: Shape, value: unknown): number {
  if (value === null && shape.takesNull) return 0;
  const changed = typeof value === 'string' ? shape.change(value) : value;
  return shape.testedLeaves.every((leaf) => passesTest(leaf, changed)) ? 0 : 1;
}

/** Reads the one value of a field, which is not blank. */
export function readOnlyValue(shape: Shape, sent: unknown): Reading {
  const value = convert(shape, sent);
  return { value, misfits: misfitsOf(shape, value) };
}

/** Reads a field for a validator that wants neither a list nor an object. */
export function readValue(shape: Shape, field: Field): Reading {
  const wantsOne = !!shape.typed || shape.leaves.some((leaf) => leaf.readsJSON);
  if (field.hasFilledMembers || !field.parent)
    return { value: asSent(field), misfits: wantsOne ? OTHER_SORT : 0 };
  const sent = field.values.filter((value) => !shape.isBlank(value));
  const values = sent.map((value) => convert(shape, value));
  // A hidden field that says "no" often stands beside a checkbox of the same name.
  if (sent.length === 2 && values.includes(true) && values.includes(false))
    return { value: true, misfits: misfitsOf(shape, true) };
  if (sent.length !== 1) return { value: sent, misfits: wantsOne ? OTHER_SORT : 0 };
  if (field.isList && !wantsOne && !misfitsOf(shape, sent)) return { value: sent, misfits: 0 };
  return { value: values[0], misfits: misfitsOf(shape, values[0]) + (field.isList ? 1 : 0) };
}

/** For a container that was sent as something else, or as a finished value such as a `Set`. */
export function readOther(shape: Shape, field: Field): Reading {
  const value = asSent(field);
  return { value, misfits: value === null && shape.takesNull ? 0 : OTHER_SORT };
}
