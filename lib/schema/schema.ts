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
import { nodeOf } from '../validators/spec.js';

const SETTINGS = Symbol.for('holdtrue.settings.2');

/** The settings that a schema works with now. Any other validator has the defaults. */
export const settingsOf = (spec: Spec): Settings =>
  (spec as { [SETTINGS]?: () => Settings })[SETTINGS]?.() ?? defaults.settings;

const resultOf = ({ output, issues }: Report, settings: Settings): ParseResult<unknown> =>
  issues.length
    ? { success: false, error: toError(issues, settings) }
    : { success: true, data: output };

export function createSchema<S extends Spec>(
  spec: S,
  options?: Options,
): Schema<Infer<S>, InferInput<S>> {
  const node = nodeOf(spec);
  demand(options === undefined || typeof options === 'object', 'options', options);
  const { is, passes, explain, parse } = checker(node, options);
  const settingsFor = settingsResolver(options);

  const assert = (value: unknown, settings: Settings): unknown =>
    passes(value, settings) ? value : outputOf(explain(value, settings), settings);

  const eventually = (input: unknown, settings: Settings): Report | Promise<Report> =>
    parseMaybeAsync(node, input, settings, () => parse(input, settings));

  /** A method that parses, in the form that `finish` gives to the report. */
  const parser =
    <T>(finish: (report: Report, settings: Settings) => T) =>
    (input: unknown, call?: Options): T => {
      const settings = settingsFor(call);
      return finish(parse(input, settings), settings);
    };
  const asyncParser =
    <T>(finish: (report: Report, settings: Settings) => T) =>
    async (input: unknown, call?: Options): Promise<T> => {
      const settings = settingsFor(call);
      return finish(await eventually(input, settings), settings);
    };

  const schema = Object.assign(
    (value: unknown, call?: Options) => assert(value, settingsFor(call)),
    {
      [NODE]: node,
      [SETTINGS]: settingsFor,
      is,
      check(value: unknown, call?: Options) {
        const settings = settingsFor(call);
        return passes(value, settings) ? [] : explain(value, settings).issues;
      },
      parse: parser(outputOf),
      safeParse: parser(resultOf),
      parseAsync: asyncParser(outputOf),
      safeParseAsync: asyncParser(resultOf),
      read(data: unknown, call?: Options) {
        const settings = settingsFor(call);
        return createReader(node, data, settings, (raw) =>
          settings.parse ? outputOf(parse(raw, settings), settings) : assert(raw, settings),
        );
      },
      write(data?: unknown, call?: Options) {
        const settings = settingsFor(call);
        return createWriter(node, data, settings, (raw) => passes(raw, settings));
      },
      verify(guard: unknown, call?: Options) {
        // What `read` and `write` give back as it is, such as a primitive, is verified as it is.
        if (!cellBehind(guard) && !isGuardable(node, guard) && is(guard)) return guard;
        const cell = demandGuard(guard);
        catchUp(cell.tree, 'all');
        const { node: guarded, settings } = cell.tree;
        assert(cell.raw, guarded === node ? resolveSettings(call, settings) : settingsFor(call));
        return exportData(cell);
      },
      '~standard': standard((input) => eventually(input, settingsFor())),
    },
  );
  return Object.setPrototypeOf(schema, describable) as Schema<Infer<S>, InferInput<S>>;
}
