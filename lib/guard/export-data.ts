import { copy } from '../engine/data/copy.js';
import type { Cell } from './graph/cell.js';
import { planOf } from './graph/plan.js';

/** The data of a cell as it leaves the guard: the raw object, or under `copy` a copy. */
export function exportData(cell: Cell): object {
  const { tree, raw } = cell;
  tree.catchUp('batch');
  return tree.settings.copy ? copy(raw, planOf(cell).nodes, (value) => tree.cells.has(value)) : raw;
}
