import { guardedBy } from '../../engine/data/guarded.js';
import type { Node } from '../../engine/node.js';
import type { Settings } from '../../issues/settings.js';
import { shared } from '../../issues/shared.js';
import type { Edit } from '../edits/edit.js';
import type { Cell } from './cell.js';
import type { Plan } from './plan.js';
import type { Table } from './table.js';

/** What the guards from one call of `read` or `write` have in common. */
export interface Tree {
  node: Node;
  settings: Settings;
  writable: boolean;
  root: Cell;
  cells: Table;
  /** Makes the cell of a raw object. */
  Cell: new (tree: Tree, raw: object) => Cell;
  /** The initial data lacked required keys. */
  partial: boolean;
  /** An operation is under way, and code that it calls must not start another. */
  busy: boolean;
  /** The edits that are not committed yet. */
  journal: Edit[];
  transaction: Transaction | undefined;
  /** `watch` and `snapshot` add themselves here, so that nobody else pays for them. */
  observers: Observer[];
  /** How many items were searched for their index since an array was last indexed anew. */
  searched: number;
}

export interface Transaction {
  /** The plan that each changed container, and each above it, had before its first change. */
  before: Map<Cell, Plan>;
  /** Nothing at all is checked before the end. */
  unchecked: boolean;
}

export interface Observer {
  /** Called before an edit, and before it is undone. What it returns is called afterwards. */
  editing(edit: Edit, undoing: boolean): (() => void) | void;
  committed?(edits: readonly Edit[]): void;
}

/** The containers of all snapshots. A writer takes copies of them, since they are frozen. */
export const snapshots = shared('snapshots', new WeakSet<object>());

/** The cell behind a guard. */
export const cellOf = guardedBy as (value: unknown) => Cell | undefined;

/** The raw object of a guard; any other value as it is. */
export const rawOf = (value: unknown): unknown => cellOf(value)?.raw ?? value;
