import type { StandardSchemaV1 } from '@standard-schema/spec';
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
import { haltOf } from './halt.js';
import { Run, type Mode } from './run.js';

export interface Report {
  output: unknown;
  issues: Issue[];
}

/** While a run goes on, a guard in the data answers for undeclared keys as plain data does. */
export const runs = shared('runs', { active: 0 });

export const parseMode = (settings: Settings): Mode => ({
  parsing: true,
  coerce: settings.coerce ? {} : undefined,
});

/** Takes a run through a value from start to end. */
export function execute(run: Run, node: Node, value: unknown, hides?: Hides): Report {
  const { settings, path } = run;
  if (settings.context !== current.context)
    return withContext(settings.context, execute, run, node, value, hides);
  const { cells } = run.mode;
  const skip = path.length;
  let output: unknown;
  let stop;
  runs.active++;
  try {
    output = run.visit(node, value);
  } catch (thrown) {
    stop = haltOf(thrown);
    if (!stop) throw thrown;
    run.faults = [];
    run.pending = 0;
    run.reject(
      stop,
      stop === 'TOO_DEEP' ? `depth <= ${settings.limits.depth}` : 'parseAsync',
      undefined,
    );
  } finally {
    runs.active--;
  }
  const faults = run.faults.slice(0, settings.limits.issues);
  if (faults.length) hides ??= hidesInData([node], skip, value, cells);
  const issues = faults.map((fault) => toIssue(fault, settings, hides));
  // This is a mistake in the program, not in the data: even `is` and `safeParse` throw it, and it has
  // no `issues`, by which tRPC and others know to try `parseAsync`.
  if (stop === 'ASYNC_RULE')
    throw own(Object.assign(new TypeError(issues[0].message), { code: stop }));
  return { output, issues };
}

export const interpret = (
  node: Node,
  value: unknown,
  settings: Settings,
  mode: Mode = {},
): Report => execute(new Run(settings, mode), node, value);

/** The value of a report, or its error. */
export function outputOf({ output, issues }: Report, settings: Settings): unknown {
  if (issues.length) throw toError(issues, settings);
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
) => Report | Promise<Report>;

/** A validator within this one that may have to wait for a promise. */
export const findAsync = finder((node) => node.parseAsync);

/** Parses, and gives a promise only if it has to wait. `parse` is a faster way, where none is needed. */
export function parseMaybeAsync(
  node: Node,
  input: unknown,
  settings: Settings,
  parse = (): Report => interpret(node, input, settings, parseMode(settings)),
): Report | Promise<Report> {
  return findAsync(node)?.parseAsync!(node, input, settings) ?? parse();
}

/** Standard Schema V1. */
export function standard(
  parse: (input: unknown) => Report | Promise<Report>,
): StandardSchemaV1.Props {
  const result = ({ output, issues }: Report): StandardSchemaV1.Result<unknown> =>
    issues.length ? { issues } : { value: output };
  return {
    version: 1,
    vendor: 'holdtrue',
    validate(input) {
      const report = parse(input);
      return 'then' in report ? report.then(result) : result(report);
    },
  };
}
