import { eachMember } from '../../engine/data/copy.js';
import { Run } from '../../engine/interpreter/run.js';
import { childNodes, flatten, type Node } from '../../engine/node.js';
import type { Cell } from './cell.js';
import { placesOf } from './places.js';

/** The validators that apply to a cell, from all of its places. A cell has one only if its parents do. */
export interface Plan {
  nodes: readonly Node[];
  /** Those of `nodes` that have members. */
  containers: readonly Node[];
  /** Those of `nodes` whose rule waits, since the value lacks required keys. */
  unfinished: readonly Node[];
  /** A change here can break a rule or union at this cell or above, so the key alone does not settle it. */
  spans: boolean;
  /** How many containers its members may nest. */
  remainingDepth: number;
  /** The plans of members, where they do not depend on the value: all rows of a table have one. */
  members: Map<Node | undefined, Plan> | undefined;
}

export function planOf(cell: Cell): Plan {
  if (cell.plan) return cell.plan;
  const unplanned = new Set([cell]);
  let aliased = false;
  for (const each of unplanned) {
    aliased ||= !!each.places || (each === each.tree.root && !!each.parent);
    for (const parent of each.parents()) if (!parent.plan) unplanned.add(parent);
  }
  // Where data shares objects or has cycles, no order has all parents first: repeat until it settles.
  const order = [...unplanned].reverse();
  for (let grew = true; grew; grew &&= aliased) {
    grew = false;
    for (const each of order) {
      const { plan: old } = each;
      const plan = (each.plan = draw(each));
      grew ||= !old || plan.nodes.length > old.nodes.length || plan.spans > old.spans;
    }
  }
  return cell.plan!;
}

/** What a user's test throws is for the validation of a change to report, not for a plan. */
function quietly(question: () => unknown): boolean {
  try {
    return !!question();
  } catch {
    return false;
  }
}

/** Whether the plan of a cell is still the one that it would get now. */
export function isCurrent(cell: Cell): boolean {
  const same = (a: readonly Node[], b: readonly Node[]): boolean =>
    a.length === b.length && a.every((node, i) => node === b[i]);
  const { plan } = cell;
  const fresh = plan && draw(cell);
  return !!fresh && same(plan.nodes, fresh.nodes) && same(plan.unfinished, fresh.unfinished);
}

function draw(cell: Cell): Plan {
  const { tree, raw } = cell;
  const { depth } = tree.settings.limits;
  const declared = cell === tree.root ? [tree.node] : [];
  let spans = false;
  let remainingDepth = depth - 1;
  for (const [{ plan }, key] of placesOf(cell)) {
    if (!plan) continue;
    const nodes = childNodes(plan.containers, key, raw);
    declared.push(...nodes);
    spans ||= plan.spans;
    if (nodes.length) remainingDepth = Math.min(remainingDepth, plan.remainingDepth - 1);
  }
  const above = cell !== tree.root && declared.length < 2 ? cell.parent?.plan : undefined;
  const known = above?.members?.get(declared[0]);
  if (known) return known;

  const matches = (node: Node): boolean => quietly(() => node.test(raw, depth));
  const lacksKeys = (node: Node): boolean =>
    quietly(() => new Run(tree.settings, {}).lacksKeys(node, raw));
  const nodes = flatten(declared, (node) => node.select?.(raw, matches) ?? node.inner?.());
  const spanning = nodes.filter((node) => node.spans);
  const plan: Plan = {
    nodes,
    containers: nodes.filter((node) => node.child),
    unfinished: tree.partial ? spanning.filter(lacksKeys) : [],
    spans: spans || spanning.length > 0,
    remainingDepth,
    members: undefined,
  };
  if (above && !spanning.length) (above.members ??= new Map()).set(declared[0], plan);
  return plan;
}

/** Drops the plan of a cell, and so those of all below it. */
export function invalidatePlan(cell: Cell): void {
  if (!cell.plan) return;
  const stale = new Set([cell]);
  for (const each of stale) {
    each.plan = undefined;
    if (each.childless) continue;
    eachMember(each.raw, (member) => {
      const child = cell.tree.cells.get(member as object);
      if (child?.plan) stale.add(child);
    });
  }
}

/** The validators of a member of a cell, in any branch. */
export const nodesAt = (cell: Cell, key: unknown, member?: unknown): Node[] =>
  flatten(childNodes(planOf(cell).containers, key, member));
