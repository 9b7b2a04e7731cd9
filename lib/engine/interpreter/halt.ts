/**
 * Some findings end a validation and are no verdict: `not(v)` must not turn "too deep to tell"
 * into a pass. They are thrown, and caught where the validation began.
 */
export type Halt = 'TOO_DEEP' | 'ASYNC_RULE';

export function halt(code: Halt): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- never reaches a user, so needs no stack
  throw { holdtrueHalt: code };
}

/** Whether a caught value says that the stack is full. */
export function isOverflow(thrown: unknown): boolean {
  const { name, message } = Object(thrown) as Error;
  return name === 'InternalError' || (name === 'RangeError' && /call stack/.test(message));
}

/** The halt that a caught value stands for. A full stack is one more way of being too deep. */
export const haltOf = (thrown: unknown): Halt | undefined =>
  isOverflow(thrown) ? 'TOO_DEEP' : (thrown as { holdtrueHalt?: Halt } | undefined)?.holdtrueHalt;

/** The depth that remains inside a container. */
export const descend = (remainingDepth: number): number =>
  remainingDepth < 1 ? halt('TOO_DEEP') : remainingDepth - 1;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** The result of a user's function, where nothing can wait for it. */
export function requireSync<T>(result: T): T {
  if (!isThenable(result)) return result;
  // The caller gets an error already; an unhandled rejection would end the process on top of it.
  result.then(undefined, () => {});
  return halt('ASYNC_RULE');
}
