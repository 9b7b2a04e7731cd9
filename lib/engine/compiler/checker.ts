import type { Settings } from '../../issues/settings.js';
import { current, withContext } from '../context.js';
import {
  interpret,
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
}

export function checker(node: Node): Checker {
  const testing = lazyProgram(node, false);
  const parsing = lazyProgram(node, true);
  let tests: Program | undefined;
  let test: Test = (value, remainingDepth) => {
    tests = testing();
    if (tests) test = tests.get(node) as Test;
    return (tests ? test : node.test)(value, remainingDepth);
  };
  let build: Shortcut | undefined;

  function passes(value: unknown, settings: Settings): boolean {
    if (settings.context !== current.context)
      return withContext(settings.context, passes, value, settings);
    try {
      return test(value, settings.limits.depth);
    } catch (thrown) {
      return verdictAfterThrow(thrown, node, value, settings);
    }
  }

  function parse(input: unknown, settings: Settings): Report {
    if (settings.context !== current.context)
      return withContext(settings.context, parse, input, settings);
    const shortcuts = settings.coerce || settings.strip ? undefined : parsing();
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

  return {
    passes,
    explain: (value, settings) => interpret(node, value, settings, { shortcuts: tests }),
    parse,
  };
}
