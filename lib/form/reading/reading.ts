import type { Field } from '../field.js';
import type { Limits } from '../limits.js';
import type { Positions } from '../positions.js';
import type { Shape } from '../shape.js';

/** What a field is for one shape. No function of the user's is called to find out. */
export interface Reading {
  /** `undefined` if it is absent. */
  value: unknown;
  /** How much of it the validators will refuse, by which a union picks its branch. */
  misfits: number;
  /** How many placeholders it reads as blank. Of equal branches, one that takes them is picked. */
  dropped?: number;
}

/** The misfits of a field that is not even the right sort: a value for an object, or the reverse. */
export const OTHER_SORT = Infinity;

/** What a member adds to the misfits of its container. */
export const weightOf = ({ misfits }: Reading): number => Math.min(misfits, 1);

/** The reading of one form. */
export interface Reader {
  readonly limits: Limits;
  readonly positions: Positions;
  /** How deep the validators may look. */
  readonly remainingDepth: number;
  /** How many more positions that no field was sent for may be filled in. */
  remainingGaps: number;
  /** `field` is `undefined` if the form did not send it. */
  read(shape: Shape, field: Field | undefined): Reading;
}
