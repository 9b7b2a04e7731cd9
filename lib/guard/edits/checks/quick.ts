import type { Rule } from '../../../engine/bounds/rule.js';
import { current, withContext } from '../../../engine/context.js';
import { countMembers } from '../../../engine/data/copy.js';
import { skipsAbsent, trait, type Node } from '../../../engine/node.js';
import type { Cell } from '../../graph/cell.js';
import { planOf, type Plan } from '../../graph/plan.js';
import { eachAncestor, withAncestors } from '../../graph/traversal.js';
import type { PlansBefore, Tree } from '../../graph/tree.js';
import type { Edit } from '../edit.js';

/*
 * The success path of a write. Each check says "surely valid", or leaves the verdict and the error
 * to the full check. So it may swallow what a user's test throws: that is thrown again there.
 */

/** A container with fewer members is read faster than it is tracked. */
const MIN_TRACKED = 16;

/** Tests a bound of a container, from a tracker where the rule has one and the container is large. */
export function satisfies(cell: Cell, rule: Rule, remainingDepth: number): boolean {
  const raw = cell.raw as never;
  let tracker = cell.trackers?.get(rule);
  if (!tracker && rule.track && cell.live && countMembers(raw) >= MIN_TRACKED) {
    tracker = rule.track(raw);
    (cell.trackers ??= new Map()).set(rule, tracker);
    cell.tree.hasTrackers = true;
  }
  return tracker ? tracker.holds(remainingDepth) : rule.test(raw, remainingDepth);
}

/** Whether the members that an edit adds are valid, and their container is within its size. */
export function membersHold(edit: Edit, plan: Plan): boolean {
  const { containers, nodes, remainingDepth } = plan;
  const { context } = edit.cell.tree.settings;
  if (context !== current.context) return withContext(context, membersHold, edit, plan);
  if (plan.needsFullCheck) return false;
  if (edit.cell.type === 'date') return !nodes.length;
  try {
    for (const node of containers) if (!acceptsEdit(node, edit, remainingDepth)) return false;
    return true;
  } catch {
    return false;
  }
}

function acceptsEdit(node: Node, edit: Edit, remainingDepth: number): boolean {
  const { cell, key, removed, added } = edit;
  if (edit.shifted && node.prefix) return false;
  if (edit.moved) return true;
  if (cell.type === 'array') {
    for (let i = 0; i < added.length; i++) {
      if (!node.child!((key as number) + i)?.test(added[i], remainingDepth)) return false;
    }
  } else if (cell.type === 'object' && added[0] === undefined) {
    const declared = node.props?.get(key as string);
    // Only a delete is settled here, and only that of a key which may be absent.
    if (added.length || !node.props || (declared && !trait(declared, 'optional'))) return false;
    if (declared && !skipsAbsent(declared) && !declared.test(undefined, remainingDepth))
      return false;
  } else if (added.length) {
    if (cell.type === 'map' && !node.keys?.test(key, remainingDepth)) return false;
    if (!node.child!(key)?.test(added[0], remainingDepth)) return false;
  }
  if (added.length === removed.length) return true;
  if (!node.rules) return false;
  for (const rule of node.rules)
    if (!rule.spans && !satisfies(cell, rule, remainingDepth)) return false;
  return true;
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
  const remainingDepth = plan.remainingDepth + 1;
  if (!node.recheck) return node.test(cell.raw, remainingDepth);
  if (node.uses && !node.uses.some((key) => changesKey(edits, cell, key))) return true;
  for (const rule of node.rules ?? [])
    if (rule.spans && !satisfies(cell, rule, remainingDepth)) return false;
  return node.recheck(cell.raw, remainingDepth, plan.nodes, cell.tree.settings);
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
