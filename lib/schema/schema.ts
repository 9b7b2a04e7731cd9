import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { SchemaError } from '../../types/issue.js';
import type { Options } from '../../types/options.js';
import type { ParseResult, Schema } from '../../types/schema.js';
import { checker } from '../engine/compiler/checker.js';
import { FastPath } from '../engine/compiler/fast-path.js';
import { describable, NODE } from '../engine/define.js';
import {
  outputOf,
  parseMaybeAsync,
  rethrowUnexpected,
  standard,
  type Report,
} from '../engine/interpreter/interpret.js';
import { FAILED } from '../engine/interpreter/run.js';
import { createOwnWriter, createWriter } from '../guard/create-writer.js';
import { createReader, isGuardable } from '../guard/create.js';
import { exportData } from '../guard/export-data.js';
import { cellBehind, demandGuard } from '../guard/identify.js';
import { demand, toError } from '../issues/error.js';
import { defaults, resolveSettings, settingsResolver, type Settings } from '../issues/settings.js';
import { atAsyncCaller, atCaller, entryPoint, type Callee } from '../issues/stack.js';
import { nodeOf } from '../validators/spec.js';

const SETTINGS = Symbol.for('holdtrue.settings.2');
const OPTIONS = Symbol.for('holdtrue.options.2');

/** The settings that a schema works with now. Any other validator has the defaults. */
export const settingsOf = (spec: Spec): Settings =>
  (spec as { [SETTINGS]?: () => Settings })[SETTINGS]?.() ?? defaults.settings;

/** The options that a schema was made with. */
export const optionsOf = (spec: Spec): Options | undefined =>
  (spec as { [OPTIONS]?: Options })[OPTIONS];

/** Makes the result of a method from a report. `claim` gives an error the stack of the method's caller. */
type Finish<T> = (
  report: Report,
  settings: Settings,
  claim: (error: SchemaError) => SchemaError,
) => T;

const resultOf: Finish<ParseResult<unknown>> = ({ output, issues }, settings, claim) =>
  issues.length
    ? { success: false, error: claim(toError(issues, settings)) }
    : { success: true, data: output };

export function createSchema<S extends Spec>(
  spec: S,
  options?: Options,
): Schema<Infer<S>, InferInput<S>> {
  const node = nodeOf(spec);
  demand(options === undefined || typeof options === 'object', 'options', options);
  const { passes, explain, parse: parseWith, assert, accept, testCode, parseCode } = checker(node);
  const settingsFor = settingsResolver(options);
  const testing = new FastPath();
  const parsing = new FastPath();

  const eventually = (input: unknown, settings: Settings): Report | Promise<Report> =>
    parseMaybeAsync(node, input, settings, () => parseWith(input, settings));

  function call(value: unknown, options?: Options): unknown {
    try {
      return assert(value, settingsFor(options));
    } catch (thrown) {
      throw atCaller(thrown, call);
    }
  }

  function is(value: unknown): boolean {
    if (!testing.isOpen()) return verdict(value);
    try {
      return testing.code(value, testing.depth) as boolean;
    } catch (thrown) {
      rethrowUnexpected(thrown);
      return verdict(value);
    }
  }

  /** The rest of `is`, off its fast path. */
  function verdict(value: unknown): boolean {
    try {
      const settings = settingsFor();
      testing.open(testCode(), settings);
      return passes(value, settings);
    } catch (thrown) {
      throw atCaller(thrown, is);
    }
  }

  /** The output for a valid input, or `FAILED` if it takes the interpreter to tell. */
  function parseQuickly(input: unknown, options: Options | undefined): unknown {
    if (options !== undefined || !parsing.isOpen()) return FAILED;
    try {
      return parsing.code(input, parsing.depth);
    } catch (thrown) {
      rethrowUnexpected(thrown);
      return FAILED;
    }
  }

  /** The rest of a method that parses. `finish` makes its result. */
  function parseInFull<T>(
    input: unknown,
    options: Options | undefined,
    method: Callee,
    finish: Finish<T>,
  ): T {
    const claim = <E>(thrown: E): E => atCaller(thrown, method);
    try {
      const settings = settingsFor(options);
      if (options === undefined) parsing.open(parseCode(settings), settings);
      return finish(parseWith(input, settings), settings, claim);
    } catch (thrown) {
      throw claim(thrown);
    }
  }

  function parse(input: unknown, options?: Options): unknown {
    const output = parseQuickly(input, options);
    return output === FAILED ? parseInFull(input, options, parse, outputOf) : output;
  }

  function safeParse(input: unknown, options?: Options): ParseResult<unknown> {
    const data = parseQuickly(input, options);
    return data === FAILED
      ? parseInFull(input, options, safeParse, resultOf)
      : { success: true, data };
  }

  function asyncParser<T>(finish: Finish<T>): (input: unknown, options?: Options) => Promise<T> {
    const claim = <E>(thrown: E): E => atAsyncCaller(thrown, method);
    async function method(input: unknown, options?: Options): Promise<T> {
      try {
        const settings = settingsFor(options);
        const report = eventually(input, settings);
        return finish('then' in report ? await report : report, settings, claim);
      } catch (thrown) {
        throw claim(thrown);
      }
    }
    return method;
  }

  function verify(guard: unknown, options?: Options): unknown {
    // What `read` and `write` give back as it is, such as a primitive, is verified as it is.
    if (!cellBehind(guard) && !isGuardable(node, guard) && is(guard)) return guard;
    const cell = demandGuard(guard);
    cell.tree.catchUp('all');
    const { node: guarded, settings } = cell.tree;
    assert(cell.raw, guarded === node ? resolveSettings(options, settings) : settingsFor(options));
    return exportData(cell);
  }

  const schema = Object.assign(call, {
    [NODE]: node,
    [SETTINGS]: settingsFor,
    [OPTIONS]: options,
    is,
    check: entryPoint((value: unknown, options?: Options) => {
      const settings = settingsFor(options);
      return passes(value, settings) ? [] : explain(value, settings).issues;
    }),
    parse,
    safeParse,
    parseAsync: asyncParser(outputOf),
    safeParseAsync: asyncParser(resultOf),
    read: entryPoint((data: unknown, options?: Options) => {
      const settings = settingsFor(options);
      return createReader(node, data, settings, (raw) => accept(raw, settings));
    }),
    create: entryPoint((initial: unknown, options?: Options) => {
      const settings = settingsFor(options);
      return createOwnWriter(node, outputOf(parseWith(initial, settings), settings), settings);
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
