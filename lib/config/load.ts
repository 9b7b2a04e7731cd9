import type { Reader } from '../../types/guard.js';
import type { Infer, Spec } from '../../types/infer.js';
import { execute } from '../engine/interpreter/interpret.js';
import type { Node } from '../engine/node.js';
import { createReader } from '../guard/create.js';
import type { Fault } from '../issues/fault.js';
import type { Settings } from '../issues/settings.js';
import { atCaller, withHint } from '../issues/stack.js';
import { settingsOf } from '../schema/schema.js';
import { nodeOf } from '../validators/spec.js';
import { withDerivedSecrets } from './derived-secrets.js';
import { toData, type Entry } from './entry.js';
import { remember } from './explain.js';
import { diskWith, type Disk } from './files/disk.js';
import { gatherLayers } from './layers/gather.js';
import { findUnusableValues } from './layers/unusable-values.js';
import { checkOptions, type ConfigOptions } from './options.js';
import { ConfigRun } from './parsing/run.js';
import { allowsProbe } from './probes.js';
import type { Problem } from './problem.js';
import { hintOnOptions } from './report/hint.js';
import { configError, faultIssue, problemIssue, type ConfigIssue } from './report/issues.js';
import { variablesOf } from './variables/names.js';

/**
 * Reads defaults, files, variables and flags, in that order, into a reader. Throws one error that
 * lists every problem with its source.
 *
 * @example
 * const config = loadConfig(server, { files: ['config.yaml'], env: process.env, prefix: 'APP_' });
 */
export function loadConfig<S extends Spec>(spec: S, options: ConfigOptions = {}): Reader<Infer<S>> {
  try {
    const root = nodeOf(spec);
    checkOptions(options);
    const settings = settingsOf(spec);
    return readerOf(load(root, settings, options), settings) as Reader<Infer<S>>;
  } catch (thrown) {
    throw atCaller(thrown, loadConfig);
  }
}

/** What came of a load. It has a reader only if it has no issues. */
export interface Loaded {
  layers: Entry;
  issues: ConfigIssue[];
  hint?: string | undefined;
  reader?: unknown;
}

export function readerOf({ issues, hint, reader }: Loaded, settings: Settings): unknown {
  if (!issues.length) return reader;
  const error = configError(issues, settings);
  throw hint ? withHint(error, hint) : error;
}

export function load(
  root: Node,
  settings: Settings,
  options: ConfigOptions,
  disk: Disk = diskWith(options.maxFileSize),
): Loaded {
  const { limits } = settings;
  const variables = variablesOf(root, options.prefix ?? '');
  const gathered = gatherLayers(root, variables, options, limits, disk);
  const { layers, complete, isDerivedSecret } = gathered;
  const problems = [...gathered.problems, ...findUnusableValues(layers, root, limits.issues)];

  const run = new ConfigRun(settings, layers);
  const { output } = execute(run, root, toData(layers));
  if (problems.length || run.faults.length) {
    const issues = run.faults
      .filter((fault) => !problems.some((problem) => obscures(problem, fault)))
      .map((fault) => faultIssue(fault, { root, settings, variables, layers, isDerivedSecret }))
      // What is absent may well be in the file that could not be read.
      .filter((issue) => complete || (issue.source && issue.code !== 'MISSING_REQUIRED'));
    const hint = hintOnOptions(problems, run.faults, options);
    return { layers, issues: [...problems.map(problemIssue), ...issues], hint };
  }

  const guarded = options.expand ? withDerivedSecrets(root, layers, output, isDerivedSecret) : root;
  const readerSettings = { ...settings, probes: options.probes ?? settings.probes, allowsProbe };
  const reader = createReader(guarded, output, readerSettings, (data) => data);
  remember(reader, { root, layers, replaced: run.replaced });
  return { layers, issues: [], reader };
}

const obscures = ({ obscures, path = [] }: Problem, fault: Fault): boolean =>
  !!obscures && path.every((key, i) => key === fault.path[i]);
