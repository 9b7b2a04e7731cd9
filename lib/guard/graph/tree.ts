import { guardedBy } from '../../engine/data/guarded.js';
import type { Node } from '../../engine/node.js';
import type { Settings } from '../../issues/settings.js';
import type { Edit } from '../edits/edit.js';
import type { Cell } from './cell.js';
import type { Plan } from './plan.js';
import type { Scope, Shadows } from './shadows.js';
import type { Table } from './table.js';

/** What the guards from one call of `read` or `write` have in common. */
export abstract class Tree {
  root!: Cell;
  abstract readonly cells: Table;
  abstract readonly writable: boolean;
  /** Some object may have a symbol key or one that is not enumerable, which a for-in loop would miss. */
  abstract hasHiddenKeys: boolean;
  /** What is assigned is copied or parsed, so the caller does not hold what is stored. */
  readonly isolates: boolean;
  /** The initial data lacked required keys. */
  partial = false;
  hasTrackers = false;
  /** An operation is under way, and code that it calls must not start another. */
  busy = false;
  /** The edits that are not committed yet. */
  journal: Edit[] = [];
  transaction: Transaction | undefined = undefined;
  /** `watch`, `snapshot` and `history` add themselves here, so that nobody else pays for them. */
  observers: Observer[] = [];
  /** The listeners that are running were called for an undo or a redo, or for an answer to one. */
  answersReplay = false;
  /** How many items were searched for their index since an array was last indexed anew. */
  searched = 0;
  /** For each container that held guards when it was assigned: the copy that was stored for it. */
  storedCopies: WeakMap<object, object> | undefined = undefined;
  /** Only a writer has them. */
  declare readonly shadows: Shadows;

  constructor(
    readonly node: Node,
    readonly settings: Settings,
    readonly Cell: new (tree: Tree, raw: object) => Cell,
  ) {
    this.isolates = !!(settings.copy || settings.parse);
  }

  setRoot(data: object): Cell {
    this.root = new this.Cell(this, data);
    this.cells.hold(this.root);
    return this.root;
  }

  /** What the data has for a value that a caller searches for. */
  storedFor(value: unknown): unknown {
    const copy = this.storedCopies?.get(value as object);
    return copy && !this.cells.get(value as object)?.live ? copy : rawOf(value);
  }

  /** Called when a read meets a member at a place where it is not linked. */
  abstract discover(parent: Cell, key: unknown, member: object): void;

  /** Takes in what the caller did to objects that it had just assigned, or undoes it and throws. */
  abstract catchUp(scope: Scope): void;

  /** The data of a cell, at any depth, without the edits that have yet to be taken in. */
  abstract knownValue(cell: Cell): object;
}

/** The plans of the cells with rules of their own, in and above a change, from before it. */
export type PlansBefore = Map<Cell, Plan>;

/**
 * Who makes the edits of a transaction. A user's writes are checked one by one. The others are checked
 * only at the end, and the library's own values need no shadows, since no caller holds them.
 */
export type Author = 'user' | 'catch-up' | 'library';

export interface Transaction {
  readonly before: PlansBefore;
  author: Author;
  /** The quick checks could not vouch for some edit, so the interpreter has to see them all. */
  needsFullCheck: boolean;
  /** A secret may have been put where the schema expects none, so no message shows a value. */
  redacts: boolean;
}

/** Says that a change is an undo or a redo: by which history, and of a step with which origin. */
export interface Replay {
  by: Observer;
  origin: unknown;
}

export interface Observer {
  /** Called before an edit is made, and before it is undone. */
  editing(edit: Edit, undoing: boolean): void;
  /** Called when an edit is made and its objects have their places, and before they are checked. */
  edited?(): void;
  committed?(origin: unknown, replay: Replay | undefined): void;
  /** It may put removed objects back, so those that were just assigned keep their shadows. */
  readonly keepsRemoved?: boolean;
}

/** The cell behind a guard. */
export const cellOf = guardedBy as (value: unknown) => Cell | undefined;

/** The raw object of a guard; any other value as it is. */
export const rawOf = (value: unknown): unknown => cellOf(value)?.raw ?? value;
