import { copy, eachMember } from '../../engine/data/copy.js';
import { allDistinct } from '../../engine/data/fingerprint.js';
import { has, read } from '../../engine/data/values.js';
import { haltOf, requireSync } from '../../engine/interpreter/halt.js';
import { interpret, outputOf, passes } from '../../engine/interpreter/interpret.js';
import { flatten, skipsAbsent, trait, type Node } from '../../engine/node.js';
import { finder } from '../../engine/search.js';
import type { Cell } from '../graph/cell.js';
import { unsupported } from '../graph/places.js';
import { planOf } from '../graph/plan.js';
import { cellOf, type Tree } from '../graph/tree.js';
import { demandKnownFor } from './checks/known.js';
import { Edit, perform } from './edit.js';
import { admit } from './intake/admit.js';

const findComputed = finder((node) => node.compute);

/** `recompute`, after an operation on a cell. It refuses one that the new values would wipe out. */
export function recomputeAfter(cell: Cell, start: number): unknown[] {
  const { tree } = cell;
  const wasLive = cell.live;
  const end = tree.journal.length;
  const thrown = recompute(tree, start);
  if (!wasLive || cell.live) return thrown;
  const { cell: holder, key } = tree.journal[end];
  const hint = 'A computed value follows from the other keys: change those.';
  return unsupported(holder, key as string, 'no change inside a computed value', hint);
}

/**
 * Brings up to date the `computed` keys in and above the edits from `start` on, innermost first.
 * It gives what the users' functions threw, which counts only if their input turns out valid.
 */
export function recompute(tree: Tree, start: number): unknown[] {
  if (!findComputed(tree.node)) return [];
  const changed = new Set<Cell>();
  const note = (member: unknown): void => {
    const cell = tree.cells.get(member as object);
    if (cell) changed.add(cell);
  };
  const edits = tree.journal.slice(start);
  for (const { added, moved } of edits) if (!moved) added.forEach(note);
  for (const cell of changed) eachMember(cell.raw, note);
  for (const { cell } of edits) changed.add(cell);

  const thrown: unknown[] = [];
  for (const cell of innermostFirst(changed)) {
    // A value that matches no branch of a union is under all of them, those of other types too.
    if (cell.type !== 'object') continue;
    for (const { props = [] } of currentNodes(cell)) {
      for (const [key, member] of props) {
        try {
          if (trait(member, 'compute')) recomputeKey(cell, key, member, props);
        } catch (error) {
          thrown.push(error);
        }
      }
    }
  }
  return thrown;
}

/** The validators of a cell. Its plan may be from before a change of its tag. */
function currentNodes(cell: Cell): readonly Node[] {
  const { nodes } = planOf(cell);
  const unions = nodes.filter((node) => node.select);
  const branches = flatten(unions);
  const planned = (node: Node): boolean => nodes.includes(node);
  const outermost = unions.filter(
    (node) => !branches.some((each) => each.inner?.().includes(node)),
  );
  const chosen = flatten(outermost, (node) => node.select?.(cell.raw, planned) ?? node.inner?.());
  return [...nodes.filter((node) => !branches.includes(node)), ...chosen];
}

function recomputeKey(
  cell: Cell,
  key: string,
  member: Node,
  siblings: Iterable<[string, Node]>,
): void {
  const { raw, tree } = cell;
  const { settings } = tree;
  const present = Object.hasOwn(raw, key);
  const ready = ([name, node]: [string, Node]): unknown =>
    trait(node, 'compute') ||
    (skipsAbsent(node) && !has(raw, name)) ||
    passes(node, read(raw, name), settings);
  if (!present && ![...siblings].every(ready)) return;
  // As a run, so that a promise gets the error that it gets anywhere else.
  const compute = trait(member, 'compute') as (holder: object) => unknown;
  demandKnownFor(tree, raw, compute);
  const computing = { ...member, run: () => requireSync(compute(raw)) };
  const result = outputOf(interpret(computing, raw, settings), settings);
  if (isEqual(raw[key], result, settings.limits.depth)) return;
  // It shares nothing with the rest of the data, so a write below it never lands.
  const detached = copy(result, [member], (value) => !!cellOf(value) || tree.cells.has(value));
  perform(new Edit(cell, key, present ? [raw[key]] : [], [admit(cell, key, detached)]));
}

/** A value that is too deep to compare, as one with a cycle is, counts as another. */
function isEqual(stored: unknown, result: unknown, depth: number): boolean {
  try {
    return !allDistinct([stored, result], depth);
  } catch (thrown) {
    if (haltOf(thrown)) return false;
    throw thrown;
  }
}

/** Cells and all above them, each before those that hold it. */
function innermostFirst(cells: Iterable<Cell>): Cell[] {
  const order: Cell[] = [];
  const seen = new Set<Cell>();
  const todo = [...cells].map((cell): [Cell, boolean] => [cell, false]);
  while (todo.length) {
    const [cell, done] = todo.pop()!;
    if (done) order.push(cell);
    else if (!seen.has(cell)) {
      seen.add(cell);
      todo.push([cell, true]);
      for (const parent of cell.parents()) todo.push([parent, false]);
    }
  }
  return order.reverse();
}
