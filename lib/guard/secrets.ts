import { emptyLike, fill, sameMembers } from '../engine/data/copy.js';
import { isObject } from '../engine/data/values.js';
import { hides, holdsSecret, isSecret } from '../engine/masking.js';
import type { Node } from '../engine/node.js';
import { reachable, related } from '../engine/search.js';
import { MASK } from '../issues/render.js';
import { withAncestors, type Cell } from './graph/cell.js';
import { planOf } from './graph/plan.js';

/** Tells which members of a cell are secret at any of its places. With no key: whether it is as a whole. */
export function secretsOf(cell: Cell): (path: [key?: unknown], value: unknown) => boolean {
  const { tree, raw } = cell;
  if (!holdsSecret(tree.node)) return () => false;
  if ([...withAncestors(cell)].some((each) => planOf(each).nodes.some(isSecret))) return () => true;
  // Data that was removed has no place any more, so it may be any container of the schema.
  const isContainer = (node: Node): boolean => related([node]).some((each) => each.child);
  const hidden = hides(
    cell.live ? planOf(cell).nodes : reachable(tree.node).nodes.filter(isContainer),
  );
  const positional = !Array.isArray(raw) && !isObject(raw);
  return (path, value) =>
    hidden(
      path.map((key) => (positional ? 0 : (key as string))),
      value,
    );
}

const lastShown = new WeakMap<Cell, object>();

/** What a log shows of a cell: one level, with guards below, so that it costs what the log prints. */
export function shown(cell: Cell, items = Infinity): unknown {
  const { raw, tree } = cell;
  if (!holdsSecret(tree.node)) return undefined;
  const hidden = secretsOf(cell);
  if (hidden([], raw)) return MASK;
  const level = emptyLike(raw);
  const source = Array.isArray(raw) ? raw.slice(0, items) : raw;
  fill(level, source, (member, key) => (hidden([key], member) ? MASK : cell.wrap(member, key)));
  // A log tells a cycle by meeting the same object again.
  const last = lastShown.get(cell);
  if (last && sameMembers(last, level)) return last;
  lastShown.set(cell, level);
  return level;
}
