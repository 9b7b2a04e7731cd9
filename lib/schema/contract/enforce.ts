import type { Checker } from '../../engine/compiler/checker.js';
import { FastPath } from '../../engine/compiler/fast-path.js';
import { tagOf } from '../../engine/data/values.js';
import { isThenable } from '../../engine/interpreter/halt.js';
import { findAsync, rethrowUnexpected } from '../../engine/interpreter/interpret.js';
import { skipsAbsent } from '../../engine/node.js';
import { fail } from '../../issues/error.js';
import type { Settings } from '../../issues/settings.js';
import { atAsyncCaller, atCaller } from '../../issues/stack.js';
import type { Gate } from './gate.js';

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** The terms of a contract, ready for use. */
export interface Gates {
  args: readonly Gate[];
  rest: Gate | undefined;
  result: Gate | undefined;
  /** Tests all arguments at once, unless the function gets others in their place. */
  allArgs: Checker | undefined;
  currentSettings: () => Settings;
}

/** The gate of an argument, or none if there is nothing to assert. Throws for one too many. */
function gateAt(
  gates: Gates,
  args: unknown[],
  index: number,
  settings: Settings,
): Gate | undefined {
  const gate = gates.args[index] ?? gates.rest;
  if (gate) return index >= args.length && skipsAbsent(gate.node) ? undefined : gate;
  if (args[index] === undefined) return undefined;
  const english = `Expected at most ${index} argument${index === 1 ? '' : 's'}`;
  return fail(
    { code: 'ARRAY_TOO_LONG', path: ['arguments', index], expected: 'no argument', english },
    settings,
  );
}

/** Asserts the arguments, and puts what stands for each in its place. */
function admitArguments(gates: Gates, args: unknown[], settings: Settings): void {
  for (let i = 0; i < Math.max(gates.args.length, args.length); i++) {
    const value = gateAt(gates, args, i, settings)?.admit(args[i], settings, i);
    if (value !== args[i]) args[i] = value;
  }
}

/** As `admitArguments`. What is wrong for sure throws at once, and the rest is left to the promises. */
function startAdmitting(gates: Gates, args: unknown[], settings: Settings): Promise<void>[] {
  const promises: Promise<void>[] = [];
  for (let i = 0; i < Math.max(gates.args.length, args.length); i++) {
    const keep = ([value]: [unknown]): void => {
      if (value !== args[i]) args[i] = value;
    };
    const admitted = gateAt(gates, args, i, settings)?.admitEventually(args[i], settings, i);
    if (!admitted) continue;
    if (Array.isArray(admitted)) keep(admitted);
    else promises.push(admitted.then(keep));
    // If another argument fails first, nothing will wait for this one.
    promises.at(-1)?.catch(() => {});
  }
  return promises;
}

/** The function that stands for `fn` under a contract. Its errors have `name` in their stack. */
export function enforce(gates: Gates, fn: Method, name = fn.name): Method {
  const { result: resultGate, allArgs, currentSettings } = gates;
  const isAsync = tagOf(fn) === '[object AsyncFunction]';
  // Found out on first use, since a lazy validator may not be ready before.
  let waits: boolean | undefined;
  const forArgs = new FastPath();
  const forResult = new FastPath();

  async function deliver(promise: PromiseLike<unknown>, settings: Settings): Promise<unknown> {
    const result = await promise;
    try {
      const admitted = resultGate!.admitEventually(result, settings);
      return (Array.isArray(admitted) ? admitted : await admitted)[0];
    } catch (thrown) {
      throw atAsyncCaller(thrown, deliver, name);
    }
  }

  async function callAfter(
    promises: Promise<void>[],
    self: unknown,
    args: unknown[],
  ): Promise<unknown> {
    try {
      for (const promise of promises) await promise;
    } catch (thrown) {
      throw atAsyncCaller(thrown, callAfter, name);
    }
    return fn.apply(self, args);
  }

  /** Asserts the arguments off the fast path, and calls `fn`. */
  function callInFull(self: unknown, args: unknown[]): unknown {
    const settings = currentSettings();
    let promises: Promise<void>[] | undefined;
    try {
      waits ??= isAsync && [...gates.args, gates.rest].some((gate) => gate && findAsync(gate.node));
      if (waits) promises = startAdmitting(gates, args, settings);
      else if (settings.parse || !allArgs?.passes(args, settings))
        admitArguments(gates, args, settings);
      else forArgs.open(allArgs.testCode(), settings);
    } catch (thrown) {
      throw atCaller(thrown, guarded, name);
    }
    return promises?.length ? callAfter(promises, self, args) : fn.apply(self, args);
  }

  /** Asserts the result off the fast path. */
  function admitResult(gate: Gate, result: unknown): unknown {
    const settings = currentSettings();
    if (isThenable(result)) return deliver(result, settings);
    try {
      if (!settings.parse) forResult.open(gate.checker.testCode(), settings);
      return gate.admit(result, settings);
    } catch (thrown) {
      throw atCaller(thrown, guarded, name);
    }
  }

  function argsPass(args: unknown[]): unknown {
    try {
      return forArgs.isOpen() && forArgs.code(args, forArgs.depth);
    } catch (thrown) {
      return rethrowUnexpected(thrown);
    }
  }

  function resultPasses(result: unknown): unknown {
    try {
      return forResult.isOpen() && !isThenable(result) && forResult.code(result, forResult.depth);
    } catch (thrown) {
      return rethrowUnexpected(thrown);
    }
  }

  function guarded(this: unknown, ...args: unknown[]): unknown {
    const result = argsPass(args) ? fn.apply(this, args) : callInFull(this, args);
    return !resultGate || resultPasses(result) ? result : admitResult(resultGate, result);
  }

  return Object.defineProperties(guarded, {
    name: { value: fn.name },
    length: { value: fn.length },
  });
}
