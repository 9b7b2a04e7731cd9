import type { Issue, Path } from '../../../types/issue.js';
import { isSchemaError, toError } from '../../issues/error.js';
import { toIssue } from '../../issues/fault.js';
import type { Hides } from '../../issues/render.js';
import { defaults, type Settings } from '../../issues/settings.js';
import { shared } from '../../issues/shared.js';
import { own } from '../../issues/stack.js';
import { current, withContext } from '../context.js';
import { hidesInData } from '../masking.js';
import type { Node } from '../node.js';
import { finder } from '../search.js';
import type { CallLog } from './calls.js';
import { haltOf } from './halt.js';
import { USUAL_WORDS, type Mode } from './mode.js';
import { Run } from './run.js';

export interface Report {
  output: unknown;
  issues: Issue[];
}

/** While a run goes on, a guard in the data answers for undeclared keys as plain data does. */
export const runs = shared('runs', { active: 0 });

export const parseMode = (settings: Settings): Mode => ({
  parsing: true,
  coerce: settings.coerce ? USUAL_WORDS : undefined,
});

/** Takes a run through a value from start to end. Gives nothing if it meets a promise that it cannot wait for. */
export function executeUnlessAsync(
  run: Run,
  node: Node,
  value: unknown,
  hides?: Hides,
): Report | undefined {
  const { settings, path } = run;
  if (settings.context !== current.context)
    return withContext(settings.context, executeUnlessAsync, run, node, value, hides);
  const { cells } = run.mode;
  const skip = path.length;
  let output: unknown;
  runs.active++;
  try {
    output = run.visit(node, value);
  } catch (thrown) {
    const stop = haltOf(thrown);
    if (!stop) throw thrown;
    run.faults = [];
    run.pending = 0;
    if (stop === 'ASYNC_RULE') return undefined;
    run.reject(stop, `depth <= ${settings.limits.depth}`, undefined);
  } finally {
    runs.active--;
  }
  if (!run.faults.length) return { output, issues: [] };
  const hidden = hides ?? hidesInData([node], skip, value, cells);
  const faults = run.isFull ? run.faults.slice(0, settings.limits.issues) : run.faults;
  return { output, issues: faults.map((fault) => toIssue(fault, settings, hidden)) };
}

/** Takes a run through a value from start to end. */
export function execute(run: Run, node: Node, value: unknown, hides?: Hides): Report {
  const skip = run.path.length;
  const report = executeUnlessAsync(run, node, value, hides);
  if (report) return report;
  const fault = { code: 'ASYNC_RULE', path: run.here, expected: 'parseAsync' };
  const { message } = toIssue(fault, run.settings, hides ?? hidesInData([node], skip, value));
  // This is a mistake in the program, not in the data: even `is` and `safeParse` throw it, and it has
  // no `issues`, by which tRPC and others know to try `parseAsync`.
  throw own(Object.assign(new TypeError(message), { code: fault.code }));
}

export const interpret = (
  node: Node,
  value: unknown,
  settings: Settings,
  mode: Mode = {},
): Report => execute(new Run(settings, mode), node, value);

/** The value of a report, or its error. */
export function outputOf(
  { output, issues }: Report,
  settings: Settings,
  willBeClaimed = false,
): unknown {
  if (issues.length) throw toError(issues, settings, willBeClaimed);
  return output;
}

/** Rethrows what a test threw, unless a run can make sense of it: a halt, or a guard in the data. */
export function rethrowUnexpected(thrown: unknown): void {
  const strictGuard = isSchemaError(thrown) && thrown.name === 'ReferenceError';
  if (!strictGuard && !haltOf(thrown)) throw thrown;
}

/** The verdict on a value whose test threw. */
export function verdictAfterThrow(
  thrown: unknown,
  node: Node,
  value: unknown,
  settings: Settings,
): boolean {
  rethrowUnexpected(thrown);
  return haltOf(thrown) !== 'TOO_DEEP' && !interpret(node, value, settings).issues.length;
}

/** The verdict of the interpreter. */
export function passes(
  node: Node,
  value: unknown,
  settings: Settings = defaults.settings,
): boolean {
  if (settings.context !== current.context)
    return withContext(settings.context, passes, node, value, settings);
  try {
    return node.test(value, settings.limits.depth);
  } catch (thrown) {
    return verdictAfterThrow(thrown, node, value, settings);
  }
}

/** Where a value stands, and what to do with it, if it is not the root and is not simply parsed. */
export interface Errand {
  mode: Mode;
  path: Path;
  hides: Hides;
}

export type AsyncParser = (
  node: Node,
  input: unknown,
  settings: Settings,
  errand?: Errand,
  log?: CallLog,
) => Report | Promise<Report>;

/** A validator within this one that may have to wait for a promise. */
export const findAsync = finder((node) => node.parseAsync);

/** One that is meant to wait, so that an attempt without waiting would be wasted. */
export const findSurelyAsync = finder((node) => node.isAsync);
