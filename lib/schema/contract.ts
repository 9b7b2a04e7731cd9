import type { Delivered, Passed, Received, Returned, Terms } from '../../types/contract.js';
import type { Path } from '../../types/issue.js';
import { checker } from '../engine/compiler/checker.js';
import { isObject } from '../engine/data/values.js';
import { isThenable } from '../engine/interpreter/halt.js';
import { execute, outputOf, parseMode } from '../engine/interpreter/interpret.js';
import { Run } from '../engine/interpreter/run.js';
import { createReader } from '../guard/create.js';
import { demand, fail } from '../issues/error.js';
import { settingsResolver, type Settings } from '../issues/settings.js';
import { nodeOf } from '../validators/spec.js';

/** Asserts one argument or the result, and gives what stands for it from there on. */
type Gate = (value: unknown, settings: Settings, index?: number) => unknown;

function gate(spec: unknown, place: Path, readonly?: boolean): Gate {
  const node = nodeOf(spec, place);
  const { passes, parse } = checker(node);

  function admit(value: unknown, settings: Settings, index?: number): unknown {
    if (settings.parse) {
      const { output, issues } = parse(value, settings);
      if (!issues.length) return output;
    } else if (passes(value, settings)) return value;
    const run = new Run(settings, settings.parse ? parseMode(settings) : {});
    run.path.push(...(index === undefined ? ['result'] : ['arguments', index]));
    return outputOf(execute(run, node, value), settings);
  }

  return readonly
    ? (value, settings, index) =>
        createReader(node, value, settings, (raw) => admit(raw, settings, index))
    : admit;
}

/**
 * A function that asserts its arguments and its result, and otherwise is `fn`.
 *
 * @example
 * const repeat = contract({ args: [string, integer.min(0)], returns: string }, (text, n) => text.repeat(n));
 */
export function contract<const C extends Terms, R extends Returned<C>, This = unknown>(
  terms: C,
  fn: (this: This, ...args: Received<C>) => R,
): (this: This, ...args: Passed<C>) => Delivered<C, R>;
export function contract(
  terms: Terms,
  fn: (...args: never[]) => unknown,
): (...args: unknown[]) => unknown {
  demand(isObject(terms) && Array.isArray(terms.args), 'contract terms', terms);
  demand(typeof fn === 'function', 'function', fn);
  const { args: specs, rest, returns, readonly, ...options } = terms as Terms;
  const gates = Array.from(specs, (spec, index) => gate(spec, ['args', index], readonly));
  const restGate = rest === undefined ? undefined : gate(rest, ['rest'], readonly);
  const resultGate = returns === undefined ? undefined : gate(returns, ['returns']);
  const currentSettings = settingsResolver(options);

  function guarded(this: unknown, ...args: unknown[]): unknown {
    const settings = currentSettings();
    for (let i = 0; i < gates.length; i++) {
      const value = gates[i](args[i], settings, i);
      if (value !== args[i]) args[i] = value;
    }
    for (let i = gates.length; i < args.length; i++) {
      if (restGate) args[i] = restGate(args[i], settings, i);
      else refuseSurplus(i, args[i], settings);
    }
    const result = fn.apply(this, args as never[]);
    if (!resultGate) return result;
    if (!isThenable(result)) return resultGate(result, settings);
    return Promise.resolve(result).then((value) => resultGate(value, settings));
  }

  return Object.defineProperties(guarded, {
    name: { value: fn.name },
    length: { value: fn.length },
  });
}

function refuseSurplus(index: number, value: unknown, settings: Settings): void {
  if (value === undefined) return;
  const english = `Expected at most ${index} argument${index === 1 ? '' : 's'}`;
  fail(
    { code: 'ARRAY_TOO_LONG', path: ['arguments', index], expected: 'no argument', english },
    settings,
  );
}
