import type { Settings } from '../../issues/settings.js';
import { current, withContext } from '../context.js';
import {
  interpret,
  outputOf,
  parseMode,
  rethrowUnexpected,
  verdictAfterThrow,
  type Report,
} from '../interpreter/interpret.js';
import { FAILED, type Shortcut } from '../interpreter/run.js';
import type { Node, Test } from '../node.js';
import { lazyProgram, type Program } from './program.js';

/** A validator with its generated code: the code answers success, and the interpreter all else. */
export interface Checker {
  passes: (value: unknown, settings: Settings) => boolean;
  /** The issues of a value that did not pass. */
  explain: (value: unknown, settings: Settings) => Report;
  parse: (input: unknown, settings: Settings) => Report;
  /** The same value, or throws. */
  assert: (value: unknown, settings: Settings) => unknown;
  /** As `assert`, but under the option `parse` it gives the parsed value. */
  accept: (input: unknown, settings: Settings) => unknown;
  /** The generated code of `passes`, once it has some. */
  testCode: () => Shortcut | undefined;
  /** The generated code of `parse`, once it has some, if it serves these settings. */
  parseCode: (settings: Settings) => Shortcut | undefined;
}

const needsInterpreter = (settings: Settings): boolean => !!(settings.coerce || settings.strip);

export function checker(node: Node): Checker {
  const testing = lazyProgram(node, false);
  const parsing = lazyProgram(node, true);
  let tests: Program | undefined;
  let test: Test | undefined;
  let build: Shortcut | undefined;

  function warmUp(value: unknown, remainingDepth: number): boolean {
    tests = testing();
    test = tests?.get(node) as Test | undefined;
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

  function parse(input: unknown, settings: Settings): Report {
    if (settings.context !== current.context)
      return withContext(settings.context, parse, input, settings);
    const shortcuts = needsInterpreter(settings) ? undefined : parsing();
    if (shortcuts) {
      try {
        build ??= shortcuts.get(node)!;
        const output = build(input, settings.limits.depth);
        if (output !== FAILED) return { output, issues: [] };
      } catch (thrown) {
        rethrowUnexpected(thrown);
      }
    }
    return interpret(node, input, settings, { ...parseMode(settings), shortcuts });
  }

  const explain = (value: unknown, settings: Settings): Report =>
    interpret(node, value, settings, { shortcuts: tests });

  const assert = (value: unknown, settings: Settings): unknown =>
    passes(value, settings) ? value : outputOf(explain(value, settings), settings);

  const accept = (input: unknown, settings: Settings): unknown =>
    settings.parse ? outputOf(parse(input, settings), settings) : assert(input, settings);

  return {
    passes,
    explain,
    parse,
    assert,
    accept,
    testCode: () => test,
    parseCode: (settings) => (needsInterpreter(settings) ? undefined : build),
  };
}
