import { examine, outputOf, passes } from '../validators/engine/examine.js';
import { allDistinct } from '../validators/engine/fingerprint.js';
import { immediate } from '../validators/engine/halt.js';
import { trait } from '../validators/engine/node.js';
import { read } from '../validators/engine/values.js';
import type { Cell } from './cell.js';
import { check } from './check.js';
import { perform } from './edit.js';
import { admit } from './intake.js';
import { planOf, type Plan } from './plan.js';
import type { Tree } from './tree.js';

/** Brings the `computed` keys above the edits from `start` on up to date, innermost first. */
export function derive(tree: Tree, start: number, before: Map<Cell, Plan> | undefined): void {
  const edits = tree.journal.slice(start);
  let checked = false;
  for (const cell of upwards(edits.map((edit) => edit.cell))) {
    const { raw } = cell;
    for (const { props = [] } of planOf(cell).containers) {
      for (const [key, member] of props) {
        const compute = trait(member, 'compute');
        if (!compute) continue;
        // A function of the user's is owed valid and complete siblings.
        if (!checked) check(tree, edits, before, { deferring: true });
        checked = true;
        const ready = ([name, node]: [string, typeof member]): unknown =>
          trait(node, 'compute') || passes(node, read(raw, name), tree.settings);
        if (tree.partial && ![...props].every(ready)) continue;
        // As a run, so that a promise gets the error that it gets anywhere else.
        const computing = { ...member, run: () => immediate(compute(raw as never)) };
        const value = admit(
          cell,
          key,
          outputOf(examine(computing, raw, tree.settings), tree.settings),
        );
        if (allDistinct([raw[key], value], tree.settings.limits.depth)) {
          perform({
            cell,
            key,
            removed: Object.hasOwn(raw, key) ? [raw[key]] : [],
            added: [value],
          });
        }
      }
    }
  }
}

/** Cells and all above them, each before those that hold it. */
function upwards(cells: Cell[]): Cell[] {
  const order: Cell[] = [];
  const seen = new Set<Cell>();
  const todo = cells.map((cell): [Cell, boolean] => [cell, false]);
  for (let next; (next = todo.pop());) {
    const [cell, done] = next;
    if (done) order.push(cell);
    else if (!seen.has(cell)) {
      seen.add(cell);
      todo.push([cell, true]);
      for (const parent of cell.parents()) todo.push([parent, false]);
    }
  }
  return order.reverse();
}
