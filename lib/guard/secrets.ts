import { MASK } from '../issues/render.js';
import { emptyLike, fill, sameMembers } from '../engine/data/copy.js';
import type { Node } from '../engine/node.js';
import { made, reachable, related } from '../engine/search.js';
import { isObject, type Fields } from '../engine/data/values.js';
import { hides, holdsSecret, isSecret, type Secrecy } from '../engine/masking.js';
import { withAncestors, type Cell } from './graph/cell.js';
import { planOf } from './graph/plan.js';
import { cellOf } from './graph/tree.js';

/** Tells which members of a cell are secret at any of its places. With no key: whether it is as a whole. */
function secretsOf(cell: Cell): (path: [key?: unknown], value: unknown) => boolean {
  const { tree, raw } = cell;
  if (!holdsSecret(tree.node)) return () => false;
  if ([...withAncestors(cell)].some((each) => planOf(each).nodes.some(isSecret))) return () => true;
  // Data that was removed has no place any more, so it may be any container of the schema.
  const isContainer = (node: Node): boolean => related([node]).some((each) => each.child);
  const hidden = hides(cell.live ? planOf(cell).nodes : reachable(tree.node).filter(isContainer));
  const positional = !Array.isArray(raw) && !isObject(raw);
  return (path, value) =>
    hidden(
      path.map((key) => (positional ? 0 : (key as string))),
      value,
    );
}

/** Adds to what a path tells: an object may be a guard, or be held at a secret place as well. */
export const hidesInData: Secrecy = (nodes, skip = 0, root, cells) => {
  if (!made.secret && !made.lazy) return undefined;
  const byPath = hides(nodes, skip);
  const cellAt = (value: unknown): Cell | undefined =>
    cellOf(value) ?? (cells?.get(value as object) as Cell | undefined);
  return Object.assign((path: (string | number)[], value: unknown): boolean => {
    if (byPath(path, value)) return true;
    const own = cellAt(value);
    if (own?.live && secretsOf(own)([], value)) return true;
    let holder = root;
    for (const key of path.slice(skip, -1))
      holder = ((cellAt(holder)?.raw ?? holder) as Fields | undefined)?.[key];
    const cell = path.length > skip ? cellAt(holder) : undefined;
    return !!cell && (cell.live || !!cell.guard) && secretsOf(cell)([path.at(-1)], value);
  }, byPath);
};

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
