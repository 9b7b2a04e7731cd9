import { trait } from '../../engine/node.js';
import { isConverter, isLiteral, leaves, takesList, takesObject } from '../../engine/receivers.js';
import type { Field } from '../field.js';
import type { Shape } from '../shape.js';
import { readList } from './list.js';
import { readObject } from './object.js';
import type { Reader, Reading } from './reading.js';

export const ABSENT: Reading = { value: undefined, misfits: 0 };
export const MISSING: Reading = { value: undefined, misfits: 1 };

function isCheckbox({ typed }: Shape): boolean {
  return !!typed && [true, false].every((value) => typed.test(value, 1));
}

/** A list of plain values, as a group of checkboxes or a `<select multiple>` gives it. */
function isGroup(shape: Shape): boolean {
  const { typed } = shape;
  if (!typed || !takesList(typed) || typed.prefix?.length) return false;
  return !leaves(shape.member(0).nodes).some((item) => takesList(item) || takesObject(item));
}

/** A conversion from `opt` has its own idea of what absence means. */
const convertsAbsence = ({ nodes }: Shape): boolean =>
  nodes.some((node) => isConverter(node) && trait(node.source!, 'optional'));

/** Reads a field that is blank or was not sent, where a value is required or has a default. */
export function readAbsent(reader: Reader, shape: Shape, field?: Field): Reading {
  if (convertsAbsence(shape)) return ABSENT;
  const { typed } = shape;
  // An unticked box sends nothing. If a default took its place, it could never be unticked.
  const isUnticked = !field && (isCheckbox(shape) || isGroup(shape));
  if (!isUnticked && shape.fills) return ABSENT;
  if (!isUnticked && shape.takesNull) return { value: null, misfits: 0 };
  if (!typed) return MISSING;
  if (isCheckbox(shape)) return { value: false, misfits: 0 };
  if (takesList(typed)) return readList(reader, shape, field);
  // Each key of a required object is reported at its own field.
  if (takesObject(typed) && typed.child) return readObject(reader, shape, field);
  const value = isLiteral(typed)
    ? ['', null, false].find((each) => typed.test(each, 1))
    : undefined;
  return value === undefined ? MISSING : { value, misfits: 0 };
}
