import type { Node } from '../engine/node.js';
import type { Settings } from '../issues/settings.js';
import type { Entry } from './entry.js';
import { readFile } from './files/read.js';
import { merge } from './merge.js';
import type { ConfigOptions } from './options.js';
import { Refusal, refuse, type Problem } from './problem.js';
import { receivers, takesObject, takesOnlyObjects } from './shape.js';
import { tidy } from './tidy.js';
import { findConflicts, type Variable } from './variable-names.js';
import { assignmentsOf, variableLayers, type Assignments } from './variables.js';

const MAX_FILE_SIZE = 10 * 1024 * 1024;

export interface Gathered {
  layers: Entry;
  problems: Problem[];
  /** Every file could be read. */
  complete: boolean;
}

/** Reads the files and the variables, and merges them in order. */
export function gatherLayers(
  root: Node,
  variables: readonly Variable[],
  { files = [], env, prefix = '', maxFileSize = MAX_FILE_SIZE }: ConfigOptions,
  { depth, issues }: Settings['limits'],
): Gathered {
  const nodes = receivers([root]);
  const problems: Problem[] = [];
  let layers: Entry = { origin: {}, ...(nodes.some(takesObject) && { members: new Map() }) };
  let complete = true;
  let conflicts: Problem[] | undefined;

  function report(problem: Problem): void {
    if (problems.length < issues) problems.push(problem);
  }

  function assign(assignments: Assignments): void {
    conflicts ??= findConflicts(variables);
    for (const layer of variableLayers(assignments, { variables, prefix, depth, report })) {
      layers = merge(layers, layer, nodes);
    }
  }

  for (const file of files) {
    try {
      const { data, assignments } = readFile(file, { maxFileSize, depth, report });
      // A later layer would replace such a file without a word.
      if (data && !data.members && takesOnlyObjects(nodes)) {
        refuse('INVALID_TYPE', data.origin, 'Expected keys with values at the top level', 'Object');
      }
      if (data) layers = merge(layers, tidy(data, nodes), nodes);
      if (assignments) assign(assignments);
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      report(thrown.problem);
      complete = false;
    }
  }
  if (env) assign(assignmentsOf(env));
  return { layers, problems: [...(conflicts ?? []), ...problems], complete };
}
