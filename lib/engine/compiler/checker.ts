import type { Options } from '../../../types/options.js';
import { defaults, resolveSettings, type Settings } from '../../issues/settings.js';
import {
  interpret,
  parseMode,
  rethrowUnexpected,
  verdictAfterThrow,
  type Report,
} from '../interpreter/interpret.js';
import { FAILED, type Shortcut } from '../interpreter/run.js';
import type { Node, Test } from '../node.js';
import { lazyProgram } from './program.js';

/** A validator with its generated code: the code answers success, and the interpreter all else. */
export interface Checker {
  /** The verdict under the checker's own options. */
  is: (value: unknown) => boolean;
  passes: (value: unknown, settings: Settings) => boolean;
  /** The issues of a value that did not pass. */
  explain: (value: unknown, settings: Settings) => Report;
  parse: (input: unknown, settings: Settings) => Report;
}

export function checker(node: Node, options?: Options): Checker {
  const testing = lazyProgram(node, false);
  const parsing = lazyProgram(node, true);
  const depth = options?.limits?.depth;
  let tests: ReturnType<typeof testing>;
  let test: Test = (value, remainingDepth) => {
    tests = testing();
    if (tests) test = tests.get(node) as Test;
    return (tests ? test : node.test)(value, remainingDepth);
  };
  let parse: Shortcut | undefined;

  return {
    is(value) {
      try {
        return test(value, depth ?? defaults.settings.limits.depth);
      } catch (thrown) {
        return verdictAfterThrow(thrown, node, value, resolveSettings(options));
      }
    },
    passes(value, settings) {
      try {
        return test(value, settings.limits.depth);
      } catch (thrown) {
        return verdictAfterThrow(thrown, node, value, settings);
      }
    },
    explain: (value, settings) => interpret(node, value, settings, { shortcuts: tests }),
    parse(input, settings) {
      const shortcuts = settings.coerce || settings.strip ? undefined : parsing();
      if (shortcuts) {
        try {
          const output = (parse ??= shortcuts.get(node)!)(input, settings.limits.depth);
          if (output !== FAILED) return { output, issues: [] };
        } catch (thrown) {
          rethrowUnexpected(thrown);
        }
      }
      return interpret(node, input, settings, { ...parseMode(settings), shortcuts });
    },
  };
}
