import { shared } from '../issues/shared.js';

/**
 * The option `context` of the validation that is under way. A test takes no settings, so that it
 * stays fast; whoever starts one under another context than this goes through `withContext`.
 */
export const current = shared<{ context: unknown }>('current', { context: undefined });

export function withContext<Args extends unknown[], Result>(
  context: unknown,
  act: (...args: Args) => Result,
  ...args: Args
): Result {
  const outer = current.context;
  current.context = context;
  try {
    return act(...args);
  } finally {
    current.context = outer;
  }
}
