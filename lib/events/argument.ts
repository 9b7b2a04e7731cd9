import { render } from '../issues/render.js';
import { own } from '../issues/stack.js';

/** Throws for a mistake of the program. The error has no issues, since no payload is at fault. */
export function expectArgument(
  condition: unknown,
  what: string,
  value: unknown,
): asserts condition {
  if (condition) return;
  const error = new TypeError(`Invalid ${what} ${render(value)}`);
  throw own(Object.assign(error, { code: 'E_EMITTER' }));
}
