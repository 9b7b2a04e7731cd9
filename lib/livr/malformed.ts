import type { Path } from '../../types/issue.js';
import { render, renderPath } from '../issues/render.js';

/** Throws the error for a mistake of the program. It has no issues, since no data is at fault. */
export function malformed(path: Path, problem: string, options?: ErrorOptions): never {
  const place = path.length ? ` at "${renderPath(path)}"` : '';
  const error = new TypeError(`Invalid LIVR${place}: ${problem}`, options);
  throw Object.assign(error, { code: 'E_LIVR', path });
}

export function expectThat(
  condition: unknown,
  path: Path,
  expected: string,
  actual: unknown,
): asserts condition {
  if (!condition) malformed(path, `expected ${expected} but got ${render(actual)}`);
}
