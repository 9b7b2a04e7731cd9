import { current, withContext } from '../../../engine/context.js';
import { commonEnds } from '../../../engine/data/copy.js';
import type { Fields } from '../../../engine/data/values.js';
import { skipsAbsent, trait, type Node } from '../../../engine/node.js';
import type { Cell } from '../../graph/cell.js';
import { planOf, type Plan } from '../../graph/plan.js';
import type { Tree } from '../../graph/tree.js';
import type { Edit } from '../edit.js';
import { demandKnown, demandMembersKnown } from './known.js';
import { holdsAsWhole, satisfies } from './rules.js';

/*
 * The success path of a write. Each check says "surely valid", or leaves the verdict and the error
 * to the full check. So it may swallow what a user's test throws: that is thrown again there.
 */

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
  const reuses = !!edit.links?.reusesObjects;
  if (cell.type === 'array' && (added.length > 1 || removed.length > 1)) {
    const kept = reuses && !node.prefix && wasValid(cell.tree) ? removed : undefined;
    if (!acceptsItems(node, cell, key as number, added, kept, reuses, remainingDepth)) return false;
  } else if (!added.length) {
    if (cell.type === 'object' && !mayLack(node, key as string, remainingDepth)) return false;
  } else if (!acceptsMember(node, cell, key, added[0], removed[0], reuses, remainingDepth))
    return false;
  if (added.length === removed.length) return true;
  if (!node.rules) return false;
  for (const rule of node.rules)
    if (!rule.spans && !satisfies(cell, rule, remainingDepth)) return false;
  return true;
}

/** Whether all that was in the data before the edit at hand is known to be valid and complete. */
const wasValid = ({ partial, transaction }: Tree): boolean =>
  !partial && !transaction?.needsFullCheck;

/** Whether an object may do without a key. */
function mayLack({ props }: Node, key: string, remainingDepth: number): boolean {
  const declared = props?.get(key);
  if (!declared) return !!props;
  if (!trait(declared, 'optional')) return false;
  return skipsAbsent(declared) || declared.test(undefined, remainingDepth);
}

/** Up to this many new items are each tested as an edit of the old one at its index. It does not pay for more. */
const MAX_PAIRED = 32;

/** Tests the items from `start` on, but for those in `kept`, which were in the array before. */
function acceptsItems(
  node: Node,
  list: Cell,
  start: number,
  items: unknown[],
  kept: unknown[] | undefined,
  reuses: boolean,
  remainingDepth: number,
): boolean {
  const [head, tail] = kept ? commonEnds(kept, items) : [0, 0];
  const old = kept && new Set(kept.slice(head, kept.length - tail));
  let tested = 0;
  for (let i = head; i < items.length - tail; i++) {
    if (old?.has(items[i])) continue;
    const former = tested++ < MAX_PAIRED ? kept?.[i] : undefined;
    if (!acceptsMember(node, list, start + i, items[i], former, reuses, remainingDepth))
      return false;
  }
  return true;
}

/** Tests a member that takes the place of `former`. With `reuses`, it may hold objects of the data. */
function acceptsMember(
  node: Node,
  holder: Cell,
  key: unknown,
  member: unknown,
  former: unknown,
  reuses: boolean,
  remainingDepth: number,
): boolean {
  const { tree, type } = holder;
  // Whether a key may be `undefined` is left to the full check.
  if (type === 'object' && member === undefined) return false;
  const child = node.child!(key);
  if (!child) return false;
  if (type === 'map') {
    if (reuses) demandKnown(tree, [key]);
    if (!node.keys?.test(key, remainingDepth)) return false;
  }
  if (reuses) {
    const successor = successorOf(tree, member, former);
    const known = tree.cells.peek(former as object)?.contents ?? former;
    if (successor) return acceptsSuccessor(successor, known as object);
    demandKnown(tree, [member]);
  }
  return child.test(member, remainingDepth);
}

/** The cell of a container that replaces another of its kind, if its validators are surely the same. */
function successorOf(tree: Tree, member: unknown, former: unknown): Cell | undefined {
  if (typeof former !== 'object' || former === null || !wasValid(tree)) return undefined;
  const cell = tree.cells.peek(member as object);
  if (!cell?.parent || cell === tree.root || cell.type === 'date') return undefined;
  if (Object.getPrototypeOf(former) !== Object.getPrototypeOf(member)) return undefined;
  // One that is still in the data may have a difference that nothing has compared.
  if (tree.hasHiddenKeys || tree.cells.peek(former)?.live) return undefined;
  const { needsFullCheck, spanning, containers } = planOf(cell);
  const isSettled = !needsFullCheck && !spanning.some((node) => node.select);
  return isSettled && !containers.some((node) => node.prefix) ? cell : undefined;
}

/** Tests a container as an edit of the one that it replaces, so that the rows that stay cost nothing. */
function acceptsSuccessor(cell: Cell, former: object): boolean {
  const { raw, tree } = cell;
  const plan = planOf(cell);
  const { nodes, containers, spanning, remainingDepth } = plan;
  demandMembersKnown(cell);
  if (remainingDepth < 0) return false;
  for (const node of nodes) {
    const isLeaf = !node.child && !node.inner && !node.spans;
    if (isLeaf && !node.test(raw, remainingDepth + 1)) return false;
  }
  for (const node of containers) {
    if (!node.rules || !acceptsDifference(node, cell, former, remainingDepth)) return false;
    for (const rule of node.rules) {
      if (rule.spans) demandKnown(tree, [raw]);
      if (!rule.test(raw as never, remainingDepth + 1)) return false;
    }
  }
  return spanning.every((node) => holdsAsWhole(node, cell, plan));
}

function acceptsDifference(node: Node, cell: Cell, former: object, depth: number): boolean {
  const raw: object = cell.raw;
  if (Array.isArray(raw)) return acceptsItems(node, cell, 0, raw, former as unknown[], true, depth);
  if (cell.type === 'object') {
    const [now, then] = [raw, former] as Fields[];
    for (const key of Object.keys(now)) {
      const old = Object.hasOwn(then, key) ? then[key] : undefined;
      // A new object is validated, even where its fields are like those of the one that it replaces.
      const isField = node.props?.has(key) && old !== undefined && typeof old !== 'object';
      const stays = !isField && Object.is(old, now[key]) && Object.hasOwn(then, key);
      if (!stays && !acceptsMember(node, cell, key, now[key], old, true, depth)) return false;
    }
    return Object.keys(then).every((key) => Object.hasOwn(now, key) || mayLack(node, key, depth));
  }
  const then = former as Map<unknown, unknown>;
  for (const [key, member] of (raw as typeof then).entries()) {
    const old = cell.type === 'map' ? then.get(key) : undefined;
    const stays = then.has(key) && (cell.type === 'set' || Object.is(old, member));
    if (!stays && !acceptsMember(node, cell, key, member, old, true, depth)) return false;
  }
  return true;
}
