import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Settings } from '../../issues/settings.js';
import type { CallLog } from '../interpreter/calls.js';
import { findSurelyAsync, rethrowUnexpected, type Report } from '../interpreter/interpret.js';
import { FAILED } from '../interpreter/mode.js';
import type { Node } from '../node.js';
import type { Checker } from './checker.js';
import { FastPath } from './fast-path.js';

type Result = StandardSchemaV1.Result<unknown>;

const resultOf = ({ output, issues }: Report): Result =>
  issues.length ? { issues } : { value: output };

/** Standard Schema V1. `validate` gives a promise only if it has to wait. */
export function standard(
  node: Node,
  { parseEventually, openParsing }: Checker,
  currentSettings: () => Settings,
): StandardSchemaV1.Props {
  const parsing = new FastPath();

  function validateInFull(input: unknown, tried: CallLog | undefined): Result | Promise<Result> {
    const settings = currentSettings();
    if (!tried && !findSurelyAsync(node)) openParsing(parsing, settings);
    const report = parseEventually(input, settings, tried);
    return 'then' in report ? report.then(resultOf) : resultOf(report);
  }

  function validate(input: unknown): Result | Promise<Result> {
    const calls = parsing.begin();
    try {
      const value = calls ? parsing.code(input, parsing.depth, calls) : FAILED;
      if (value !== FAILED) return { value };
    } catch (thrown) {
      rethrowUnexpected(thrown);
    }
    return validateInFull(input, calls);
  }

  return { version: 1, vendor: 'holdtrue', validate };
}
