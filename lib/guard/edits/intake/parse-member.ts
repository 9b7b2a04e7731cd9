import type { Path } from '../../../../types/issue.js';
import {
  execute,
  outputOf,
  parseMode,
  passes,
  type Report,
} from '../../../engine/interpreter/interpret.js';
import { hidesInPart } from '../../../engine/masking.js';
import { childNodes, type Node } from '../../../engine/node.js';
import type { Cell } from '../../graph/cell.js';
import { pathTo } from '../../graph/places.js';
import { planOf } from '../../graph/plan.js';
import { AssignmentRun, type StoredValues } from './stored-values.js';

/**
 * What a parsing writer makes of a value for a key of a cell. With several places or branches, each
 * parses the value as given, and one result stands for all.
 */
export function parseMember(
  cell: Cell,
  key: unknown,
  given: unknown,
  stored: StoredValues,
): unknown {
  const { tree } = cell;
  const { settings, cells } = tree;
  const plan = planOf(cell);

  function attempt(node: Node, start: Path = []): Report {
    const deferring = !!tree.transaction;
    const mode = { ...parseMode(settings), cells, deferring, lenient: deferring };
    const run = new AssignmentRun(settings, mode, stored, start.length);
    run.path.push(...start);
    return execute(run, node, given, hidesInPart(tree.node, start, given, cells));
  }

  const nodes = [...new Set(childNodes(plan.containers, key, given))];
  const reports = nodes.map((node) => attempt(node));
  const outputs = reports.filter(({ issues }) => !issues.length).map(({ output }) => output);
  const hasOtherTakers = outputs.length > 0 || plan.nodes.some((node) => node.select);
  nodes.forEach((node, i) => {
    const { issues } = reports[i];
    if (!issues.length) return;
    // Left to the check of the change: a value of the stored type and not of the input's, and one
    // that another place or branch may take.
    const mayStand = passes(node, given, settings)
      ? issues.every(({ code }) => code === 'INVALID_TYPE')
      : hasOtherTakers;
    // The path is costly to find, so only a refusal parses again to name it.
    if (!mayStand) outputOf(attempt(node, pathTo(cell, key)), settings);
  });

  const fitsAll = (output: unknown): boolean =>
    nodes.every((node) => passes(node, output, settings));
  if (!outputs.length) return given;
  const best = outputs.length > 1 ? outputs.findIndex(fitsAll) : 0;
  return outputs[Math.max(best, 0)];
}
