import { repositoryError } from '../errors.js';
import { encode } from './encoding.js';

/** The protocol counts parameters in 16 bits, and PGlite reads that number with a sign. */
const MAX_PARAMETERS = 32_767;

/** The values of a statement. Adding one gives the text that stands for it. */
export class Parameters {
  readonly values: unknown[] = [];

  add(value: unknown): string {
    if (this.values.length === MAX_PARAMETERS) {
      const message = `A statement cannot have more than ${MAX_PARAMETERS} values`;
      throw repositoryError('E_ARGUMENT', message, { hint: 'A list, as for $in, counts as one.' });
    }
    this.values.push(value);
    return `$${this.values.length}`;
  }

  /** Adds a value in its stored form. */
  addJson(value: unknown): string {
    return `${this.add(encode(value))}::text::json`;
  }
}
