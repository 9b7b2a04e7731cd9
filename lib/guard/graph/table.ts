import type { Cell } from './cell.js';

/** Finds the cell of a raw object. */
export interface Table {
  /** `key` is where the caller has found it, which spares a search for its place. */
  get(raw: object, key?: unknown): Cell | undefined;
  /** As `get`, but it makes no cell for an object that has had no need of one. */
  peek(raw: object): Cell | undefined;
  has(raw: object): boolean;
  /** Enters a cell that is part of the data. */
  hold(cell: Cell): void;
  /** Enters a cell that is not: it stays for as long as its raw object does, and no longer. */
  remember(cell: Cell): void;
}

/** A reader is not told when an object leaves the data, so all its cells are held weakly. */
export class ReaderTable extends WeakMap<object, Cell> implements Table {
  peek(raw: object): Cell | undefined {
    return this.get(raw);
  }

  hold(cell: Cell): void {
    this.set(cell.raw, cell);
  }

  remember(cell: Cell): void {
    this.hold(cell);
  }
}
