import type { Settings } from '../../issues/settings.js';
import { current, withContext } from '../context.js';
import type { CallLog } from '../interpreter/calls.js';
import {
  execute,
  executeUnlessAsync,
  findAsync,
  findSurelyAsync,
  interpret,
  outputOf,
  rethrowUnexpected,
  verdictAfterThrow,
  type Report,
} from '../interpreter/interpret.js';
import { FAILED, modeWith, USUAL_WORDS, type Shortcut } from '../interpreter/mode.js';
import { Run } from '../interpreter/run.js';
import type { Node, Test } from '../node.js';
import { NO_CALLS, type FastPath } from './fast-path.js';
import type { Program } from './generate.js';
import { LazyProgram } from './program.js';

/** A validator with its generated code: the code answers success, and the interpreter all else. */
export interface Checker {
  passes: (value: unknown, settings: Settings) => boolean;
  /** The issues of a value that did not pass. */
  explain: (value: unknown, settings: Settings) => Report;
  /** `tried` is the log of generated code that has failed for this input already. */
  parse: (input: unknown, settings: Settings, tried?: CallLog) => Report;
  /** As `parse`, and gives a promise if it has to wait. */
  parseEventually: (
    input: unknown,
    settings: Settings,
    tried?: CallLog,
  ) => Report | Promise<Report>;
  /** The same value, or throws. */
  assert: (value: unknown, settings: Settings) => unknown;
  /** As `assert`, but under the option `parse` it gives the parsed value. */
  accept: (input: unknown, settings: Settings) => unknown;
  /** The generated code of `passes`, once it has some. */
  testCode: () => Shortcut | undefined;
  /** Opens a fast path to the generated code of `parse`, once that has some for these settings. */
  openParsing: (path: FastPath, settings: Settings) => void;
}

const PARSING = modeWith({}, { parsing: true, skipsValid: true });
const COERCING = modeWith(PARSING, { coerce: USUAL_WORDS });

export function checker(node: Node): Checker {
  const testing = new LazyProgram(node, false);
  /** One for each combination of `coerce` and `strip`. */
  const parsers: LazyProgram[] = [];
  let test: Test | undefined;

  function warmUp(value: unknown, remainingDepth: number): boolean {
    testing.use();
    test = testing.code as Test | undefined;
    return (test ?? node.test)(value, remainingDepth);
  }

  function passes(value: unknown, settings: Settings): boolean {
    if (settings.context !== current.context)
      return withContext(settings.context, passes, value, settings);
    try {
      const { depth } = settings.limits;
      return test === undefined ? warmUp(value, depth) : test(value, depth);
    } catch (thrown) {
      return verdictAfterThrow(thrown, node, value, settings);
    }
  }

  const parserFor = ({ coerce, strip }: Settings): LazyProgram =>
    (parsers[(coerce ? 1 : 0) + (strip ? 2 : 0)] ??= new LazyProgram(node, true, {
      coerce,
      strip,
    }));

  /** Tries the generated code, and leaves the rest to `finish`. */
  function parseWith<T>(
    finish: (input: unknown, settings: Settings, calls?: CallLog, program?: Program) => T,
    input: unknown,
    settings: Settings,
    calls: CallLog | undefined,
  ): Report | T {
    if (settings.context !== current.context)
      return withContext(settings.context, parseWith<T>, finish, input, settings, calls);
    const parser = parserFor(settings);
    const program = parser.use();
    if (program && !calls) {
      calls = program.logsCalls ? [] : NO_CALLS;
      try {
        const output = parser.code!(input, settings.limits.depth, calls);
        if (output !== FAILED) return { output, issues: [] };
      } catch (thrown) {
        rethrowUnexpected(thrown);
      }
    }
    // The interpreter may skip what generated code accepts, unless that would repeat a call.
    return calls === NO_CALLS
      ? finish(input, settings, undefined, program)
      : finish(input, settings, calls);
  }

  function runFor(settings: Settings, calls?: CallLog, shortcuts?: Program): Run {
    const mode = settings.coerce ? COERCING : PARSING;
    return new Run(settings, shortcuts ? modeWith(mode, { shortcuts }) : mode, calls);
  }

  const interpretNow = (
    input: unknown,
    settings: Settings,
    calls?: CallLog,
    program?: Program,
  ): Report => execute(runFor(settings, calls, program), node, input);

  /** Most functions that may return a promise never do, and a run that cannot wait is far faster. */
  function interpretEventually(
    input: unknown,
    settings: Settings,
    calls: CallLog | undefined,
    program?: Program,
  ): Report | Promise<Report> {
    const parseAsync = findAsync(node)?.parseAsync;
    if (!parseAsync) return interpretNow(input, settings, calls, program);
    calls ??= [];
    const report = executeUnlessAsync(runFor(settings, calls), node, input);
    return report ?? parseAsync(node, input, settings, undefined, calls);
  }

  const parse: Checker['parse'] = (input, settings, tried) =>
    parseWith(interpretNow, input, settings, tried);

  const parseEventually: Checker['parseEventually'] = (input, settings, tried) =>
    findSurelyAsync(node)?.parseAsync!(node, input, settings) ??
    parseWith(interpretEventually, input, settings, tried);

  const explain = (value: unknown, settings: Settings): Report =>
    interpret(node, value, settings, { shortcuts: testing.program, skipsValid: true });

  const assert = (value: unknown, settings: Settings): unknown =>
    passes(value, settings) ? value : outputOf(explain(value, settings), settings);

  const accept = (input: unknown, settings: Settings): unknown =>
    settings.parse ? outputOf(parse(input, settings), settings) : assert(input, settings);

  return {
    passes,
    explain,
    parse,
    parseEventually,
    assert,
    accept,
    testCode: () => test,
    openParsing(path, settings) {
      const { code, program } = parserFor(settings);
      path.open(code, settings, program?.logsCalls);
    },
  };
}
