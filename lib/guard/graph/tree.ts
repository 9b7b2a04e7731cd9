import { guardedBy } from '../../engine/data/guarded.js';
import type { Node } from '../../engine/node.js';
import type { Settings } from '../../issues/settings.js';
import type { Edit } from '../edits/edit.js';
import { Arrivals } from './arrivals.js';
import type { Cell } from './cell.js';
import type { Plan } from './plan.js';
import { Shadows } from './shadows.js';
import { ReaderTable, WriterTable, type Table } from './table.js';

/** What the guards from one call of `read` or `write` have in common. */
export class Tree {
  root!: Cell;
  readonly cells: Table;
  /** What is assigned is copied or parsed, so the caller does not hold what is stored. */
  readonly isolates: boolean;
  /** The initial data lacked required keys. */
  partial = false;
  /** Some object may have a symbol key or one that is not enumerable, which a for-in loop would miss. */
  hasHiddenKeys: boolean;
  hasTrackers = false;
  /** An operation is under way, and code that it calls must not start another. */
  busy = false;
  /** The edits that are not committed yet. */
  journal: Edit[] = [];
  transaction: Transaction | undefined = undefined;
  /** `watch`, `snapshot` and `history` add themselves here, so that nobody else pays for them. */
  observers: Observer[] = [];
  /** How many items were searched for their index since an array was last indexed anew. */
  searched = 0;
  readonly shadows: Shadows;
  readonly arrivals = new Arrivals(this);

  constructor(
    readonly node: Node,
    readonly settings: Settings,
    readonly writable: boolean,
    readonly Cell: new (tree: Tree, raw: object) => Cell,
    lastLook: (tree: Tree) => void,
  ) {
    this.cells = writable ? new WriterTable(this) : new ReaderTable();
    this.isolates = !!(settings.copy || settings.parse);
    this.hasHiddenKeys = !writable;
    this.shadows = new Shadows(() => lastLook(this));
  }

  /** Whether the caller may have changed something that it assigned, or has yet to hear of a refusal. */
  get mayBeBehind(): boolean {
    const { arrivals, shadows } = this;
    return (
      arrivals.newest !== undefined || shadows.newest !== undefined || shadows.refusal !== undefined
    );
  }
}

/** The plans of the cells with rules of their own, in and above a change, from before it. */
export type PlansBefore = Map<Cell, Plan>;

export interface Transaction {
  readonly before: PlansBefore;
  /** Nothing at all is checked before the end. */
  unchecked: boolean;
  /** The quick checks could not vouch for some edit, so the interpreter has to see them all. */
  needsFullCheck: boolean;
  /** A secret may have been put where the schema expects none, so no message shows a value. */
  redacts: boolean;
}

export interface Observer {
  /** Called before an edit is made, and before it is undone. */
  editing(edit: Edit, undoing: boolean): void;
  committed?(origin: unknown): void;
}

/** The cell behind a guard. */
export const cellOf = guardedBy as (value: unknown) => Cell | undefined;

/** The raw object of a guard; any other value as it is. */
export const rawOf = (value: unknown): unknown => cellOf(value)?.raw ?? value;
