import type { Reader } from '../../types/guard.js';
import type { Infer, Spec } from '../../types/infer.js';
import { execute } from '../engine/interpreter/interpret.js';
import { createReader } from '../guard/create.js';
import type { Fault } from '../issues/fault.js';
import { settingsOf } from '../schema/schema.js';
import { nodeOf } from '../validators/spec.js';
import { findDoubts } from './doubts.js';
import { toData } from './entry.js';
import { remember } from './explain.js';
import { gatherLayers } from './layers.js';
import { checkOptions, type ConfigOptions } from './options.js';
import type { Problem } from './problem.js';
import { configError, faultIssue, problemIssue } from './report.js';
import { ConfigRun } from './run.js';
import { variablesOf } from './variable-names.js';

/**
 * Reads defaults, files and variables, in that order, into a reader. Throws one error that lists
 * every problem with its source.
 *
 * @example
 * const config = loadConfig(server, { files: ['config.yaml'], env: process.env, prefix: 'APP_' });
 */
export function loadConfig<S extends Spec>(spec: S, options: ConfigOptions = {}): Reader<Infer<S>> {
  const root = nodeOf(spec);
  checkOptions(options);
  const settings = settingsOf(spec);
  const variables = variablesOf(root, options.prefix ?? '');
  const gathered = gatherLayers(root, variables, options, settings.limits);
  const { layers, complete } = gathered;
  const problems = [...gathered.problems, ...findDoubts(layers, root, settings.limits.issues)];

  const run = new ConfigRun(settings, layers);
  const { output } = execute(run, root, toData(layers));
  if (problems.length || run.faults.length) {
    const issues = run.faults
      .filter((fault) => !problems.some((problem) => obscures(problem, fault)))
      .map((fault) => faultIssue(fault, { root, settings, variables, layers }))
      // What is absent may well be in the file that could not be read.
      .filter((issue) => complete || (issue.source && issue.code !== 'MISSING_REQUIRED'));
    throw configError([...problems.map(problemIssue), ...issues], settings);
  }

  const reader = createReader(root, output, settings, (data) => data);
  remember(reader, { layers, replaced: run.replaced });
  return reader as Reader<Infer<S>>;
}

const obscures = ({ obscures, path = [] }: Problem, fault: Fault): boolean =>
  !!obscures && path.every((key, i) => key === fault.path[i]);
