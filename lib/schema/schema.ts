import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { Options } from '../../types/options.js';
import type { ParseResult, Schema } from '../../types/schema.js';
import { checker } from '../engine/compiler/checker.js';
import { describable, NODE } from '../engine/define.js';
import {
  outputOf,
  parseMaybeAsync,
  standard,
  type Report,
} from '../engine/interpreter/interpret.js';
import { createReader, createWriter, isGuardable } from '../guard/create.js';
import { catchUp } from '../guard/edits/catch-up.js';
import { exportData } from '../guard/export-data.js';
import { cellBehind, demandGuard } from '../guard/identify.js';
import { demand, toError } from '../issues/error.js';
import { defaults, resolveSettings, settingsResolver, type Settings } from '../issues/settings.js';
import { atAsyncCaller, atCaller, entryPoint, type Callee } from '../issues/stack.js';
import { nodeOf } from '../validators/spec.js';

const SETTINGS = Symbol.for('holdtrue.settings.2');

/** The settings that a schema works with now. Any other validator has the defaults. */
export const settingsOf = (spec: Spec): Settings =>
  (spec as { [SETTINGS]?: () => Settings })[SETTINGS]?.() ?? defaults.settings;

type Finish<T> = (report: Report, settings: Settings, method: Callee) => T;

const resultOf: Finish<ParseResult<unknown>> = ({ output, issues }, settings, method) =>
  issues.length
    ? { success: false, error: atAsyncCaller(toError(issues, settings), method) }
    : { success: true, data: output };

export function createSchema<S extends Spec>(
  spec: S,
  options?: Options,
): Schema<Infer<S>, InferInput<S>> {
  const node = nodeOf(spec);
  demand(options === undefined || typeof options === 'object', 'options', options);
  const { passes, explain, parse } = checker(node);
  const settingsFor = settingsResolver(options);

  const assert = (value: unknown, settings: Settings): unknown =>
    passes(value, settings) ? value : outputOf(explain(value, settings), settings);

  const eventually = (input: unknown, settings: Settings): Report | Promise<Report> =>
    parseMaybeAsync(node, input, settings, () => parse(input, settings));

  function call(value: unknown, options?: Options): unknown {
    try {
      return assert(value, settingsFor(options));
    } catch (thrown) {
      throw atCaller(thrown, call);
    }
  }

  function is(value: unknown): boolean {
    try {
      return passes(value, settingsFor());
    } catch (thrown) {
      throw atCaller(thrown, is);
    }
  }

  /** A method that parses, in the form that `finish` gives to the report. */
  const parser = <T>(finish: Finish<T>) =>
    function method(input: unknown, options?: Options): T {
      try {
        const settings = settingsFor(options);
        return finish(parse(input, settings), settings, method);
      } catch (thrown) {
        throw atCaller(thrown, method);
      }
    };
  const asyncParser = <T>(finish: Finish<T>) =>
    async function method(input: unknown, options?: Options): Promise<T> {
      try {
        const settings = settingsFor(options);
        const report = eventually(input, settings);
        return finish('then' in report ? await report : report, settings, method);
      } catch (thrown) {
        throw atAsyncCaller(thrown, method);
      }
    };

  function verify(guard: unknown, options?: Options): unknown {
    // What `read` and `write` give back as it is, such as a primitive, is verified as it is.
    if (!cellBehind(guard) && !isGuardable(node, guard) && is(guard)) return guard;
    const cell = demandGuard(guard);
    catchUp(cell.tree, 'all');
    const { node: guarded, settings } = cell.tree;
    assert(cell.raw, guarded === node ? resolveSettings(options, settings) : settingsFor(options));
    return exportData(cell);
  }

  const schema = Object.assign(call, {
    [NODE]: node,
    [SETTINGS]: settingsFor,
    is,
    check: entryPoint((value: unknown, options?: Options) => {
      const settings = settingsFor(options);
      return passes(value, settings) ? [] : explain(value, settings).issues;
    }),
    parse: parser(outputOf),
    safeParse: parser(resultOf),
    parseAsync: asyncParser(outputOf),
    safeParseAsync: asyncParser(resultOf),
    read: entryPoint((data: unknown, options?: Options) => {
      const settings = settingsFor(options);
      return createReader(node, data, settings, (raw) =>
        settings.parse ? outputOf(parse(raw, settings), settings) : assert(raw, settings),
      );
    }),
    write: entryPoint((data?: unknown, options?: Options) => {
      const settings = settingsFor(options);
      return createWriter(node, data, settings, (raw) => passes(raw, settings));
    }),
    verify: entryPoint(verify),
    '~standard': standard((input) => eventually(input, settingsFor())),
  });
  return Object.setPrototypeOf(schema, describable) as Schema<Infer<S>, InferInput<S>>;
}
