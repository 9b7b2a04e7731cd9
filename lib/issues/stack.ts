export type Callee = (...args: never[]) => unknown;

/** The last error of the library's own, until the function that the user called has claimed it. */
let unclaimed: Error | undefined;

/** Marks an error as the library's own. What a user's function throws keeps its stack. */
export function own<E extends Error>(error: E): E {
  unclaimed = error;
  return error;
}

/** Gives an error advice that its message has no room for: in `hint`, and where its stack is printed. */
export function withHint<E extends Error>(error: E, hint: string): E {
  Object.defineProperty(error, 'hint', { value: hint, configurable: true, writable: true });
  extendHeading(error, `\n${hint}`);
  return error;
}

/** An error whose stack `atCaller` will supply. Taking a stack costs more than all the rest of a failure. */
export function withoutStack(Class: ErrorConstructor, message: string): Error {
  const { stackTraceLimit } = Error;
  // The limit is read-only where the built-ins are frozen.
  if (!Error.captureStackTrace || !stackTraceLimit || !Reflect.set(Error, 'stackTraceLimit', 0))
    return new Class(message);
  try {
    return new Class(message);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function extendHeading(error: Error, text: string): void {
  const { stack, message } = error;
  if (stack) error.stack = stack.replace(message, () => message + text);
}

/**
 * Makes the stack of an error of the library's own start at the line that called `callee`, where
 * the engine can. Each function that users call rethrows through this.
 */
export function atCaller<E>(thrown: E, callee: Callee, functionName?: string): E {
  if (!unclaimed || thrown !== unclaimed) return thrown;
  const error: Error & { hint?: string } = unclaimed;
  unclaimed = undefined;
  if (!Error.captureStackTrace) return thrown;
  Error.captureStackTrace(error, callee);
  if (error.hint) extendHeading(error, `\n${error.hint}`);
  if (functionName) extendHeading(error, ` (in ${functionName})`);
  return thrown;
}

/** A frame of Node's event loop. After an `await` those come first, and the caller's own below them. */
const EVENT_LOOP = /\n +at (runMicrotasks|.*\(node:internal\/process\/task_queues).*/g;

/** As `atCaller`, for an async function that has awaited something. */
export function atAsyncCaller<E>(thrown: E, callee: Callee, functionName?: string): E {
  const error = thrown === unclaimed ? unclaimed : undefined;
  atCaller(thrown, callee, functionName);
  if (error?.stack) error.stack = error.stack.replace(EVENT_LOOP, '');
  return thrown;
}

/** `fn` as a function that users call. Hot paths rethrow through `atCaller` themselves. */
export function entryPoint<A extends unknown[], R>(fn: (...args: A) => R): (...args: A) => R {
  return function entry(...args) {
    try {
      return fn(...args);
    } catch (thrown) {
      throw atCaller(thrown, entry);
    }
  };
}
