import { copy, isContainer } from '../engine/data/copy.js';
import { flatten, type Node } from '../engine/node.js';
import type { Settings } from '../issues/settings.js';
import type { Cell } from './graph/cell.js';
import { invalidatePlan } from './graph/plan.js';
import { ReaderTable } from './graph/table.js';
import { cellOf, rawOf, Tree } from './graph/tree.js';
import { ReaderCell } from './handlers/reader.js';

/** A reader links each member when it is read, and nothing is ever assigned to it. */
class ReaderTree extends Tree {
  readonly cells = new ReaderTable();
  readonly writable = false;
  hasHiddenKeys = true;

  discover(parent: Cell, key: unknown, member: object): void {
    const cell = this.cells.get(member)!;
    invalidatePlan(cell);
    cell.link(parent, key);
  }

  catchUp(): void {}

  knownValue(cell: Cell): object {
    return cell.raw;
  }
}

/** Whether a value gets a guard when it is the whole of the data. */
export function isGuardable(node: Node, data: unknown): data is object {
  return isContainer(data, () => flatten([node]));
}

/** Gives a reader of what `validate` makes of the data. A reader of a guard shows that guard's data. */
export function createReader(
  node: Node,
  given: unknown,
  settings: Settings,
  validate: (data: unknown) => unknown,
): unknown {
  const source = cellOf(given);
  source?.tree.catchUp('batch');
  const data = validate(
    settings.copy ? copy(given, [node], (value) => !!cellOf(value)) : rawOf(given),
  );
  if (!source && !isGuardable(node, data)) return data;
  if (typeof data !== 'object' || !data) return data;
  const own = source?.tree.settings.copy ? { ...settings, copy: true } : settings;
  return new ReaderTree(node, own, ReaderCell).setRoot(data).open();
}
