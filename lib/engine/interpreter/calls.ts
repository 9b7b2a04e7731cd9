import { exactKey } from '../data/values.js';

/*
 * A user's function is called once in a parse, though the parse may start again: in the interpreter,
 * to explain a failure, or in an asynchronous run, once a function has returned a promise. So each
 * attempt logs its calls, and the next takes their results from the log.
 */

/**
 * Three entries for each call: the function, the input of the validator that called it, and the result.
 * The argument itself would not do, since each attempt parses it into a new object.
 */
export type CallLog = unknown[];

type Unary = (argument: never) => unknown;
type Callee = (argument: never, remainingDepth: number) => unknown;

/** Makes the calls of one attempt. Each result of an earlier attempt is used once. */
export class Calls {
  private earlier: Map<unknown, Map<unknown, unknown[]>> | undefined;

  constructor(private readonly log: CallLog) {
    for (let i = log.length - 3; i >= 0; i -= 3) {
      this.earlier ??= new Map();
      const byInput = this.earlier.get(log[i]) ?? new Map<unknown, unknown[]>();
      const input = exactKey(log[i + 1]);
      this.earlier.set(log[i], byInput);
      if (!byInput.get(input)?.push(log[i + 2])) byInput.set(input, [log[i + 2]]);
    }
  }

  /** Only the test of a validator takes a `remainingDepth`. */
  make(fn: Callee, argument: unknown, input: unknown, remainingDepth?: number): unknown {
    const results = this.earlier?.get(fn)?.get(exactKey(input));
    if (results?.length) return results.pop();
    const result =
      remainingDepth === undefined
        ? (fn as Unary)(argument as never)
        : fn(argument as never, remainingDepth);
    this.log.push(fn, input, result);
    return result;
  }
}
