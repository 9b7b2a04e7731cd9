import { takesList, takesObject } from '../../engine/receivers.js';
import { isPlaceholder } from '../blank.js';
import type { Field } from '../field.js';
import type { Limits } from '../limits.js';
import type { Positions } from '../positions.js';
import type { Shape } from '../shape.js';
import { ABSENT, MISSING, readAbsent } from './absent.js';
import { readChoice } from './choice.js';
import { readList } from './list.js';
import { readObject } from './object.js';
import type { Reader, Reading } from './reading.js';
import { readOnlyValue, readValue } from './value.js';

/** A function given to `lazy` can make required objects without end, so only so many are opened unasked. */
const MAX_UNSENT_DEPTH = 12;

function isAbsent(shape: Shape, field: Field): boolean {
  if (!field.parent) return false;
  if (!field.isFilled) return true;
  const { values, members } = field;
  if (field.hasFilledMembers) {
    const isMemberAbsent = ([key, each]: [string, Field]): boolean =>
      isAbsent(shape.member(key), each);
    return field.hasOnlyPlaceholders && [...members].every(isMemberAbsent);
  }
  // Whether an item of a list is blank is for the validator of the items to say.
  if (field.isList && values.some(isPlaceholder)) return false;
  return values.length > 0 && values.every((each) => shape.isBlank(each));
}

/** Whether a field is one piece of text, for a validator of one plain type. Nearly every field is. */
function isPlainText({ typed, choices }: Shape, { values, members, isList }: Field): boolean {
  if (values.length !== 1 || typeof values[0] !== 'string' || members.size || isList) return false;
  return !!typed && !choices.length && !takesList(typed) && !takesObject(typed);
}

/** Reads the fields of one form as their shapes want them. */
export class FormReader implements Reader {
  readonly positions: Positions = new Map();
  remainingGaps: number;
  private readonly readings = new Map<Shape, Map<Field | undefined, Reading>>();
  private unsentDepth = 0;

  constructor(
    readonly limits: Limits,
    readonly remainingDepth: number,
  ) {
    this.remainingGaps = limits.maxFields;
  }

  read(shape: Shape, field: Field | undefined): Reading {
    if (field && isPlainText(shape, field) && !shape.isBlank(field.values[0]))
      return readOnlyValue(shape, field.values[0]);
    // Nothing comes back to the whole form.
    if (field && !field.parent && !shape.choices.length) return this.readSent(shape, field);
    if (!this.readings.has(shape)) this.readings.set(shape, new Map());
    const known = this.readings.get(shape)!;
    if (!known.has(field)) {
      // This is what a recursion finds that comes back to itself without a field.
      known.set(field, MISSING);
      known.set(field, field ? this.readSent(shape, field) : this.readUnsent(shape));
    }
    return known.get(field)!;
  }

  private readUnsent(shape: Shape): Reading {
    if (shape.optional && !shape.fills) return ABSENT;
    if (this.unsentDepth >= MAX_UNSENT_DEPTH) return MISSING;
    this.unsentDepth++;
    const reading = shape.choices.length ? readChoice(this, shape) : readAbsent(this, shape);
    this.unsentDepth--;
    return reading;
  }

  private readSent(shape: Shape, field: Field): Reading {
    if (field.fileList && shape.takes(field.fileList)) return { value: field.fileList, misfits: 0 };
    if (isAbsent(shape, field)) return this.readBlank(shape, field);
    const reading = this.readFilled(shape, field);
    // An unticked box is `false`, but that alone does not bring an object into being.
    const isLeftOut = reading.misfits && field.members.size && field.hasOnlyPlaceholders;
    const mayBeLeftOut = shape.optional || shape.fills || shape.takesNull;
    return isLeftOut && mayBeLeftOut && field.parent ? this.readBlank(shape, field) : reading;
  }

  private readBlank(shape: Shape, field: Field): Reading {
    const dropped = field.hasOnlyPlaceholders ? 1 : 0;
    // Boxes that are not ticked are `false` in a form library, where a browser sends nothing.
    if (field.values.includes(false)) return { ...this.read(shape, undefined), dropped };
    if (shape.optional || shape.fills) return { ...ABSENT, dropped };
    if (shape.choices.length) return readChoice(this, shape, field);
    return { ...readAbsent(this, shape, field), dropped };
  }

  private readFilled(shape: Shape, field: Field): Reading {
    if (shape.choices.length) return readChoice(this, shape, field);
    const { typed } = shape;
    if (typed && takesList(typed)) return readList(this, shape, field);
    if (typed && takesObject(typed)) return readObject(this, shape, field);
    return readValue(shape, field);
  }
}
