import { withContext } from '../../engine/context.js';
import { sameItems } from '../../engine/data/copy.js';
import { lacksKeys } from '../../engine/interpreter/focus.js';
import { Run } from '../../engine/interpreter/run.js';
import { childNodes, flatten, type Node } from '../../engine/node.js';
import type { Cell } from './cell.js';
import { placesOf } from './places.js';
import { eachObjectIn } from './traversal.js';
import type { Tree } from './tree.js';

/** The validators that apply to a cell, from all of its places. A cell has one only if its parents do. */
export interface Plan {
  nodes: readonly Node[];
  /** Those of `nodes` that have members. */
  containers: readonly Node[];
  /** Those of `nodes` that a change below can break, each after those that it relies on. */
  spanning: readonly Node[];
  /** Those of `spanning` that wait, since the value lacks required keys. */
  unfinished: readonly Node[];
  /** This cell or one above has spanning validators, so the key alone does not settle a change. */
  spans: boolean;
  /** This cell or one above may switch to another branch, so what these validators refuse may stand. */
  branches: boolean;
  /** Some spanning validator here or above waits, or has no quick check. */
  needsFullCheck: boolean;
  /** How many containers its members may nest. */
  remainingDepth: number;
  /** The plans of members by their validator, to be shared: all rows of a table have one, or one a branch. */
  members: Map<Node | undefined, Plan[]> | undefined;
}

export function planOf(cell: Cell): Plan {
  if (cell.plan) return cell.plan;
  if (cell.parent?.plan && cell !== cell.tree.root) {
    cell.plan = makePlan(cell);
    return cell.plan;
  }
  const unplanned = new Set([cell]);
  let aliased = false;
  for (const each of unplanned) {
    aliased ||= !!each.places || (each === each.tree.root && !!each.parent);
    for (const parent of each.parents()) if (!parent.plan) unplanned.add(parent);
  }
  // Where data shares objects or has cycles, no order has all parents first: repeat until it settles.
  const order = [...unplanned].reverse();
  let grew = replan(order);
  while (aliased && grew) grew = replan(order);
  return cell.plan!;
}

/** Gives each cell a new plan, and tells whether any has more to it than the old one. */
function replan(cells: Cell[]): boolean {
  let grew = false;
  for (const cell of cells) {
    const old = cell.plan;
    const plan = makePlan(cell);
    cell.plan = plan;
    grew ||=
      !old ||
      plan.nodes.length > old.nodes.length ||
      plan.spans > old.spans ||
      plan.branches > old.branches;
  }
  return grew;
}

/** What a user's test throws is for the validation of a change to report, not for a plan. */
function falseIfThrows(question: () => unknown): boolean {
  try {
    return !!question();
  } catch {
    return false;
  }
}

const sameNodes = (a: readonly Node[], b: readonly Node[]): boolean =>
  sameItems(a as Node[], b as Node[]);

/** Whether the plan of a cell is still the one that it would get now. */
export function hasCurrentPlan(cell: Cell): boolean {
  const { plan } = cell;
  if (!plan) return false;
  const fresh = makePlan(cell);
  return sameNodes(plan.nodes, fresh.nodes) && sameNodes(plan.unfinished, fresh.unfinished);
}

function makePlan(cell: Cell): Plan {
  const { tree, raw } = cell;
  const { context } = tree.settings;
  const { depth } = tree.settings.limits;
  const declared = cell === tree.root ? [tree.node] : [];
  let spans = false;
  let branches = false;
  let needsFullCheck = false;
  let remainingDepth = depth - 1;
  for (const [{ plan }, key] of placesOf(cell)) {
    if (!plan) continue;
    const nodes = childNodes(plan.containers, key, raw);
    declared.push(...nodes);
    spans ||= plan.spans;
    branches ||= plan.branches;
    needsFullCheck ||= plan.needsFullCheck;
    if (nodes.length) remainingDepth = Math.min(remainingDepth, plan.remainingDepth - 1);
  }
  const above = cell !== tree.root && declared.length < 2 ? cell.parent?.plan : undefined;
  const siblings = above?.members?.get(declared[0]) ?? [];
  if (siblings.length && !dependsOnValue(siblings[0], tree)) return siblings[0];

  // A plan outlasts an edit that the caller has made to the raw data, if that is then refused.
  let known: object | undefined;
  const valueFor = (node: Node): object => (node.spans ? (known ??= tree.knownValue(cell)) : raw);
  const matches = (node: Node): boolean =>
    falseIfThrows(() => withContext(context, node.test, known ?? raw, depth));
  const isIncomplete = (node: Node): boolean =>
    falseIfThrows(() =>
      withContext(context, () => lacksKeys(node, valueFor(node), new Run(tree.settings, {}))),
    );
  const nodes = flatten(
    declared,
    (node) => node.select?.(valueFor(node), matches) ?? node.inner?.(),
  );
  const unfinished = tree.partial ? nodes.filter((node) => node.spans && isIncomplete(node)) : [];
  const same = siblings.find(
    (plan) => sameNodes(plan.nodes, nodes) && sameNodes(plan.unfinished, unfinished),
  );
  if (same) return same;

  const spanning = innerFirst(nodes).filter((node) => node.spans);
  const plan: Plan = {
    nodes,
    containers: nodes.filter((node) => node.child),
    spanning,
    unfinished,
    spans: spans || spanning.length > 0,
    branches: branches || spanning.some((node) => node.select),
    needsFullCheck:
      needsFullCheck || unfinished.length > 0 || spanning.some((node) => node.run && !node.recheck),
    remainingDepth,
    members: undefined,
  };
  if (above) (above.members ??= new Map()).set(declared[0], [...siblings, plan]);
  return plan;
}

const dependsOnValue = ({ nodes, spanning }: Plan, tree: Tree): boolean =>
  nodes.some((node) => node.select) || (tree.partial && spanning.length > 0);

/** The nodes in the order in which they are asked about a value. */
function innerFirst(nodes: readonly Node[]): Node[] {
  const unvisited = new Set(nodes);
  const order: Node[] = [];
  function visit(node: Node): void {
    if (!unvisited.delete(node)) return;
    node.inner?.().forEach(visit);
    order.push(node);
  }
  nodes.forEach(visit);
  return order;
}

/** Drops the plan of a cell, and so those of all below it. */
export function invalidatePlan(cell: Cell): void {
  if (!cell.plan) return;
  const stale: Cell[] = [];
  dropPlan(cell.raw, undefined, cell, stale);
  for (const each of stale) if (!each.childless) eachObjectIn(each, dropPlan, stale);
}

function dropPlan(member: object, _key: unknown, { tree }: Cell, stale: Cell[]): void {
  const cell = tree.cells.peek(member);
  if (!cell?.plan) return;
  // Its next plan will be made from data that is not known to be valid. A rule above it is asked anyway.
  const { spanning, branches } = cell.plan;
  if (tree.transaction && (spanning.length || branches)) tree.transaction.needsFullCheck = true;
  cell.plan = undefined;
  stale.push(cell);
}

/** The validators of a member of a cell, in any branch. */
export const nodesAt = (cell: Cell, key: unknown, member?: unknown): Node[] =>
  flatten(childNodes(planOf(cell).containers, key, member));
