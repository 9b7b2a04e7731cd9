import type { Spec } from '../../types/infer.js';
import { execute } from '../engine/interpreter/interpret.js';
import type { Node } from '../engine/node.js';
import { createReader } from '../guard/create.js';
import type { Fault } from '../issues/fault.js';
import type { Settings } from '../issues/settings.js';
import { withHint } from '../issues/stack.js';
import { settingsOf } from '../schema/options.js';
import { nodeOf } from '../validators/spec.js';
import { withDerivedSecrets } from './derived-secrets.js';
import { toData, type Entry } from './entry.js';
import { remember } from './explain.js';
import { gatherLayers } from './layers/gather.js';
import { findUnusableValues } from './layers/unusable-values.js';
import { checkOptions, type ConfigOptions } from './options.js';
import { ConfigRun } from './parsing/run.js';
import type { Platform } from './platform.js';
import { allowsProbe } from './probes.js';
import type { Problem } from './problem.js';
import { hintOnOptions } from './report/hint.js';
import { configError, faultIssue, problemIssue, type ConfigIssue } from './report/issues.js';
import { checkInlined } from './variables/inlined.js';
import { indexVariables, variablesOf } from './variables/names.js';

/** What `allowMissing` lets pass. Even a lenient run reports a key that the input of a converter lacks. */
const ABSENCES = ['MISSING_REQUIRED', 'FILE_NOT_FOUND', 'UNSET_VARIABLE'];

/** Does the work of `loadConfig` on any platform. */
export function loadReader(
  spec: Spec,
  options: ConfigOptions<object>,
  platform: Platform,
): unknown {
  const root = nodeOf(spec);
  checkOptions(options);
  const settings = settingsOf(spec);
  const loaded = load(root, settings, options, platform);
  return readerOf(loaded, settings, options.exitOnError ? platform.exit : undefined);
}

/** What came of a load. It has a reader only if it has no issues. */
export interface Loaded {
  layers: Entry;
  issues: ConfigIssue[];
  hint?: string | undefined;
  reader?: unknown;
}

export function readerOf(
  { issues, hint, reader }: Loaded,
  settings: Settings,
  exit?: Platform['exit'],
): unknown {
  if (!issues.length) return reader;
  const error = configError(issues, settings);
  exit?.(hint ? `${error.message}\n${hint}` : error.message);
  throw hint ? withHint(error, hint) : error;
}

export function load(
  root: Node,
  settings: Settings,
  options: ConfigOptions<object>,
  platform: Platform,
): Loaded {
  const { limits } = settings;
  const { prefix = '', allowMissing = false } = options;
  const variables = variablesOf(root, prefix);
  if (options.inlined) checkInlined(root, indexVariables(variables, prefix), options.env);
  const gathered = gatherLayers(root, variables, options, limits, platform);
  const { layers, complete, isDerivedSecret } = gathered;
  const found = [...gathered.problems, ...findUnusableValues(layers, root, limits.issues)];

  const run = new ConfigRun(settings, layers, allowMissing);
  const { output } = execute(run, root, toData(layers));
  const counts = ({ code }: Problem | Fault): boolean => !allowMissing || !ABSENCES.includes(code);
  const problems = found.filter(counts);
  const faults = run.faults
    .filter(counts)
    .filter((fault) => !found.some((problem) => obscures(problem, fault)));
  if (problems.length || faults.length) {
    const isKnown = complete || !problems.length;
    const issues = faults
      .map((fault) => faultIssue(fault, { root, settings, variables, layers, isDerivedSecret }))
      // What is absent may well be in the file that could not be read.
      .filter((issue) => isKnown || (issue.source && issue.code !== 'MISSING_REQUIRED'));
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
