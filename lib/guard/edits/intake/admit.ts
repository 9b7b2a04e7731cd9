import type { Path } from '../../../../types/issue.js';
import { upperBounds } from '../../../engine/bounds/rules.js';
import { execute, outputOf, passes } from '../../../engine/interpreter/interpret.js';
import { Run } from '../../../engine/interpreter/run.js';
import { hidesInPart } from '../../../engine/masking.js';
import { childNodes, flatten, type Node } from '../../../engine/node.js';
import { finder } from '../../../engine/search.js';
import type { Cell } from '../../graph/cell.js';
import { pathTo } from '../../graph/places.js';
import { planOf } from '../../graph/plan.js';
import { isSnapshot } from '../../graph/snapshot-mark.js';
import type { Tree } from '../../graph/tree.js';
import { parseMember } from './parse-member.js';
import { AssignmentScan } from './scan.js';
import { findStored, type Replaced } from './stored-values.js';
import { unwrapGuards } from './unwrap-guards.js';

/** A stored value on its way into a key of a cell: with no guard in it, and copied where it must be. */
export function admit(cell: Cell, key: unknown, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const { tree } = cell;
  const scanned = new AssignmentScan(tree, () => refuseTooLarge(cell, key, value)).admit(value);
  if (scanned && !tree.settings.copy) return scanned;
  const anyBranch = (): Node[] => childNodes(flatten(planOf(cell).nodes), key, value);
  return unwrapGuards(tree, value, anyBranch, () => pathTo(cell, key));
}

/** As `admit`, for a value as a caller gives it. A parsing writer wants to know what it will replace. */
export function admitInput(cell: Cell, key: unknown, value: unknown, replaced?: Replaced): unknown {
  const { settings } = cell.tree;
  let stored = admit(cell, key, value);
  if (settings.parse && !isSnapshot(value)) {
    stored = admit(cell, key, parseMember(cell, key, stored, findStored(value, replaced)));
  }
  noteCopy(cell, value, stored);
  return stored;
}

/** Notes that a copy is stored for a value, if the caller may go on with its own. */
export function noteCopy(holder: Cell, given: unknown, stored: unknown): void {
  if (stored === given || typeof given !== 'object' || given === null) return;
  const { shadows, isolates } = holder.tree;
  if (!isolates || shadows.followsCopies) (shadows.copied ??= []).push({ holder, given, stored });
}

/** Refuses a value with a container that is far too large, before its members cost anything. */
function refuseTooLarge(cell: Cell, key: unknown, value: object): void {
  const { tree } = cell;
  const plan = planOf(cell);
  if (plan.branches || tree.transaction) return;
  for (const node of childNodes(plan.containers, key, value)) {
    demandSize(tree, node, value, () => pathTo(cell, key));
  }
}

/** Throws if a value breaks an upper bound on a size. Any other fault is left to the check of the change. */
export function demandSize(
  { settings, node: root, cells }: Tree,
  node: Node,
  value: unknown,
  path: () => Path,
): void {
  if (settings.parse || !findUpperBound(node) || passes(node, value, settings)) return;
  const run = new Run(settings, { lenient: true });
  run.path.push(...path());
  const report = execute(run, node, value, hidesInPart(root, run.here, value, cells));
  if (report.issues.some(({ code }) => /^(ARRAY_TOO_LONG|SIZE_TOO_LARGE)$/.test(code)))
    outputOf(report, settings);
}

const findUpperBound = finder((node) => node.child && upperBounds(node.rules).length);
