import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { SchemaError } from '../../types/issue.js';
import type { Options } from '../../types/options.js';
import type { ParseResult, Parser } from '../../types/schema.js';
import { checker, type Checker } from '../engine/compiler/checker.js';
import { FastPath } from '../engine/compiler/fast-path.js';
import { standard } from '../engine/compiler/standard.js';
import { describable, NODE } from '../engine/define.js';
import type { CallLog } from '../engine/interpreter/calls.js';
import { outputOf, rethrowUnexpected, type Report } from '../engine/interpreter/interpret.js';
import { FAILED } from '../engine/interpreter/mode.js';
import type { Node } from '../engine/node.js';
import { demand, toError } from '../issues/error.js';
import { settingsResolver, type Settings } from '../issues/settings.js';
import { atAsyncCaller, atCaller, entryPoint, type Callee } from '../issues/stack.js';
import { nodeOf } from '../validators/spec.js';
import { OPTIONS, SETTINGS } from './options.js';

/** Makes the result of a method from a report. The stack of an error is to start at the method's caller. */
type Finish<T> = (report: Report, settings: Settings, method: Callee) => T;

const resultWith =
  (claim: typeof atCaller<SchemaError>): Finish<ParseResult<unknown>> =>
  ({ output, issues }, settings, method) =>
    issues.length
      ? { success: false, error: claim(toError(issues, settings, true), method) }
      : { success: true, data: output };

const resultOf = resultWith(atCaller);

const outputOrThrow: Finish<unknown> = (report, settings) => outputOf(report, settings, true);

/** A parser, and the parts of it that a schema builds its guards on. */
interface Assembly {
  parser: Parser;
  node: Node;
  checks: Checker;
  settingsFor: (call?: Options) => Settings;
}

/**
 * A schema without guards: it asserts, checks and parses, and a bundle with it is far smaller.
 *
 * @example
 * const query = parser({ page: withDefault(coerce(integer), 1) });
 * query.parse({ page: '2' }); // { page: 2 }
 */
export function parser<S extends Spec>(
  spec: S,
  options?: Options,
): Parser<Infer<S>, InferInput<S>> {
  return assembleParser(spec, options).parser as Parser<Infer<S>, InferInput<S>>;
}

export function assembleParser(spec: Spec, options: Options | undefined): Assembly {
  const node = nodeOf(spec);
  demand(options === undefined || typeof options === 'object', 'options', options);
  const checks = checker(node);
  const { passes, explain, assert, testCode } = checks;
  const settingsFor = settingsResolver(options);
  const testing = new FastPath();
  const parsing = new FastPath();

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
  function parseQuickly(input: unknown, calls: CallLog): unknown {
    try {
      return parsing.code(input, parsing.depth, calls);
    } catch (thrown) {
      rethrowUnexpected(thrown);
      return FAILED;
    }
  }

  /** The rest of a method that parses. `tried` is the log of its fast path, and `finish` makes its result. */
  function parseInFull<T>(
    input: unknown,
    options: Options | undefined,
    tried: CallLog | undefined,
    method: Callee,
    finish: Finish<T>,
  ): T {
    try {
      const settings = settingsFor(options);
      if (options === undefined && !tried) checks.openParsing(parsing, settings);
      return finish(checks.parse(input, settings, tried), settings, method);
    } catch (thrown) {
      throw atCaller(thrown, method);
    }
  }

  function parse(input: unknown, options?: Options): unknown {
    const calls = options === undefined ? parsing.begin() : undefined;
    const output = calls ? parseQuickly(input, calls) : FAILED;
    return output === FAILED ? parseInFull(input, options, calls, parse, outputOrThrow) : output;
  }

  function safeParse(input: unknown, options?: Options): ParseResult<unknown> {
    const calls = options === undefined ? parsing.begin() : undefined;
    const data = calls ? parseQuickly(input, calls) : FAILED;
    return data === FAILED
      ? parseInFull(input, options, calls, safeParse, resultOf)
      : { success: true, data };
  }

  function asyncParser<T>(finish: Finish<T>): (input: unknown, options?: Options) => Promise<T> {
    async function method(input: unknown, options?: Options): Promise<T> {
      try {
        const settings = settingsFor(options);
        const report = checks.parseEventually(input, settings);
        return finish('then' in report ? await report : report, settings, method);
      } catch (thrown) {
        throw atAsyncCaller(thrown, method);
      }
    }
    return method;
  }

  const methods = Object.assign(call, {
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
    parseAsync: asyncParser(outputOrThrow),
    safeParseAsync: asyncParser(resultWith(atAsyncCaller)),
    '~standard': standard(node, checks, settingsFor),
  });
  return {
    parser: Object.setPrototypeOf(methods, describable) as Parser,
    node,
    checks,
    settingsFor,
  };
}
