import type { Rule } from '../../../engine/bounds/rule.js';
import { current, withContext } from '../../../engine/context.js';
import { countMembers } from '../../../engine/data/copy.js';
import { followsFromParts, type Node } from '../../../engine/node.js';
import type { Cell } from '../../graph/cell.js';
import { planOf, type Plan } from '../../graph/plan.js';
import { eachAncestor, withAncestors } from '../../graph/traversal.js';
import type { PlansBefore, Tree } from '../../graph/tree.js';
import type { Edit } from '../edit.js';
import { demandKnown, demandKnownFor, demandMembersKnown } from './known.js';
import { UniqueIndex } from './unique-index.js';

/* The quick check of the rules that span a change. As in members.ts, `false` only means "not surely". */

/** A container with fewer members is read faster than it is tracked. */
const MIN_TRACKED = 16;

/** Tests a bound of a container, from a tracker where the rule has one and the container is large. */
export function satisfies(cell: Cell, rule: Rule, remainingDepth: number): boolean {
  const { tree } = cell;
  const raw = cell.raw as never;
  let tracker = cell.trackers?.get(rule);
  if (!tracker && rule.spans) demandKnown(tree, [raw]);
  else if (!tracker && cell.type === 'object') demandMembersKnown(cell);
  if (!tracker && (rule.track || rule.distinct) && cell.live && countMembers(raw) >= MIN_TRACKED) {
    tracker = rule.track?.(raw) ?? new UniqueIndex(raw, rule.distinct!.keyOf);
    (cell.trackers ??= new Map()).set(rule, tracker);
    tree.hasTrackers = true;
  }
  if (!tracker) return rule.test(raw, remainingDepth);
  return tracker.holds(remainingDepth, (value, read) => demandKnownFor(tree, value, read));
}

/** Notes the plans of a cell and of those above it that have spanning validators, unless it has them. */
export function notePlans(cell: Cell, before: PlansBefore): PlansBefore {
  eachAncestor(cell, notePlan, before);
  return before;
}

function notePlan(cell: Cell, before: PlansBefore): void {
  const plan = planOf(cell);
  if (plan.spanning.length && !before.has(cell)) before.set(cell, plan);
}

/** Whether the spanning validators above the journal's edits still hold, given that the new members are valid. */
export function rulesHold(tree: Tree, before: PlansBefore): boolean {
  const { context } = tree.settings;
  if (context !== current.context) return withContext(context, rulesHold, tree, before);
  // A rule is only asked about a value whose parts have passed theirs.
  const deepestFirst =
    before.size < 2
      ? before
      : [...before].sort(([, a], [, b]) => a.remainingDepth - b.remainingDepth);
  try {
    for (const [cell, plan] of deepestFirst) {
      if (!cell.live) continue;
      if (cell.plan !== plan || plan.needsFullCheck) return false;
      for (const node of plan.spanning)
        if (!stillHolds(node, cell, plan, tree.journal)) return false;
    }
    return true;
  } catch {
    return false;
  }
}

function stillHolds(node: Node, cell: Cell, plan: Plan, edits: readonly Edit[]): boolean {
  if (node.recheck) {
    if (node.uses && !node.uses.some((key) => changesKey(edits, cell, key))) return true;
    for (const rule of node.rules ?? [])
      if (rule.spans && !satisfies(cell, rule, plan.remainingDepth + 1)) return false;
  }
  return holdsAsWhole(node, cell, plan);
}

/** Asks a spanning validator about a cell whose members and bounds are valid. */
export function holdsAsWhole(node: Node, cell: Cell, plan: Plan): boolean {
  const { raw, tree } = cell;
  if (node.recheck === followsFromParts) return true;
  if (tree.shadows.newest) demandKnownFor(tree, raw, (value) => ask(node, value, plan, tree));
  return ask(node, raw, plan, tree);
}

function ask(node: Node, value: unknown, plan: Plan, { settings }: Tree): boolean {
  const remainingDepth = plan.remainingDepth + 1;
  if (!node.recheck) return node.test(value, remainingDepth);
  return node.recheck(value, remainingDepth, plan.nodes, settings);
}

/** Whether any of the edits is at or below one key of a cell. */
function changesKey(edits: readonly Edit[], cell: Cell, key: string): boolean {
  const member = cell.tree.cells.get(cell.raw[key] as object);
  return edits.some(
    (edit) =>
      (edit.cell === cell && edit.key === key) ||
      (!!member && withAncestors(edit.cell).has(member)),
  );
}
