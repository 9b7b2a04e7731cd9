import { copy } from '../../engine/data/copy.js';
import type { Node } from '../../engine/node.js';
import { receivers } from '../../engine/receivers.js';
import type { Settings } from '../../issues/settings.js';
import type { Entry } from '../entry.js';
import { MAX_FILE_SIZE, type ConfigFile, type ConfigOptions } from '../options.js';
import type { Contents, Platform } from '../platform.js';
import { problemOf, refuse, type Problem } from '../problem.js';
import { acceptsInput, takesOnlyObjects } from '../shape.js';
import { applyVariables } from '../variables/apply.js';
import { assignmentsOf } from '../variables/assignments.js';
import { Expander } from '../variables/expander.js';
import { findConflicts, indexVariables, type Variable } from '../variables/names.js';
import { entryOfData } from './data.js';
import { expandFile } from './expand.js';
import { applyFlags } from './flags.js';
import { dropIgnoredKeys } from './ignored-keys.js';
import { LayerStack } from './stack.js';

export interface Gathered {
  layers: Entry;
  problems: Problem[];
  /** Every file could be read. */
  complete: boolean;
  /** Whether `expand` made a value from a secret. */
  isDerivedSecret: (value: Entry) => boolean;
}

interface Source extends Contents {
  problems: Problem[];
  failed?: boolean;
}

/** Reads the files, the variables and the flags, and merges them in order. */
export function gatherLayers(
  root: Node,
  declared: readonly Variable[],
  options: ConfigOptions<object>,
  limits: Settings['limits'],
  platform: Platform,
): Gathered {
  const { files = [], env, argv, prefix = '', allowUnknownVariables = false } = options;
  // All are read first, since a file may refer to a variable that a later one sets.
  const sources = files.map((file, index) => readSource(file, index, root, limits, platform));
  if (env) sources.push({ assignments: assignmentsOf(env, !!options.unquote), problems: [] });
  const assigning = sources.flatMap(({ assignments }) => assignments ?? []).reverse();

  const stack = new LayerStack(root, limits, platform);
  const variables = indexVariables(declared, prefix);
  const expander = options.expand
    ? new Expander(assigning, variables, stack, options.maxFileSize ?? MAX_FILE_SIZE)
    : undefined;
  const context = { stack, variables, allowUnknownVariables, expander };
  for (const { data, assignments, problems } of sources) {
    for (const problem of problems) stack.report(problem);
    const layer = data && expander ? expandFile(data, expander, stack) : data;
    if (layer) stack.push(layer);
    if (assignments) applyVariables(assignments, context);
  }
  if (argv) applyFlags(argv, declared, stack);

  return {
    layers: stack.merged,
    problems: [...(assigning.length ? findConflicts(declared) : []), ...stack.problems],
    complete: !sources.some(({ failed }) => failed),
    isDerivedSecret: ({ origin }) => !!origin.references?.some((name) => expander?.isSecret(name)),
  };
}

function readSource(
  file: ConfigFile,
  index: number,
  root: Node,
  { depth, issues }: Settings['limits'],
  platform: Platform,
): Source {
  const problems: Problem[] = [];
  function report(problem: Problem): void {
    if (problems.length < issues) problems.push(problem);
  }

  const layer = typeof file === 'string' || file instanceof URL ? { path: file } : file;
  try {
    const contents: Contents =
      'data' in layer
        ? { data: entryOfData(copy(layer.data), { layer: `files[${index}]` }, depth) }
        : platform.readFile(layer, { depth, report });
    if (!contents.data) return { ...contents, problems };
    checkTopLevel(contents.data, root);
    return { data: dropIgnoredKeys(contents.data, root), problems };
  } catch (thrown) {
    report(problemOf(thrown));
    return { problems, failed: true };
  }
}

/** Refuses a file that is no object where one is wanted. A later layer would replace it without a word. */
function checkTopLevel(data: Entry, root: Node): void {
  if (data.members || !takesOnlyObjects(root)) return;
  if (receivers([root]).some((node) => node.replacesInvalid || node.readsJSON)) return;
  if (data.value === null && acceptsInput(root, null)) return;
  refuse('INVALID_TYPE', data.origin, 'Expected keys with values at the top level', 'Object');
}
