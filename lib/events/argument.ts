import { render } from '../issues/render.js';

/** Throws for a mistake of the program. The error has no issues, since no payload is at fault. */
export function expectArgument(
  condition: unknown,
  what: string,
  value: unknown,
): asserts condition {
  if (condition) return;
  throw Object.assign(new TypeError(`Invalid ${what} ${render(value)}`), { code: 'E_EMITTER' });
}
