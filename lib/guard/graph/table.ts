import { isOrdinaryObject } from '../../engine/data/values.js';
import type { Cell } from './cell.js';

/** Finds the cell of a raw object. */
export interface Table {
  get(raw: object): Cell | undefined;
  has(raw: object): boolean;
  /** Enters a cell that is part of the data. */
  hold(cell: Cell): void;
  /** Enters a cell that is not: it stays for as long as its raw object does, and no longer. */
  remember(cell: Cell): void;
  /** Notes that a cell has left the data. */
  release(cell: Cell): void;
}

/** A reader is not told when an object leaves the data, so all its cells are held weakly. */
export class ReaderTable extends WeakMap<object, Cell> implements Table {
  hold(cell: Cell): void {
    this.set(cell.raw, cell);
  }

  remember(cell: Cell): void {
    this.hold(cell);
  }

  release(): void {}
}

/** Its constructor returns the object given, so that a subclass puts its fields on that. */
class Identity {
  constructor(raw: object) {
    return raw;
  }
}

/**
 * Gives a raw object a private field, which no program can observe. One big WeakMap would do the
 * same job, but only a full garbage collection clears its entries: a queue of short-lived rows
 * makes it grow by tens of megabytes, and every row several times slower.
 */
class Released extends Identity {
  readonly #cells = new WeakMap<Table, Cell>();

  static cellsOf(raw: object): WeakMap<Table, Cell> | undefined {
    return #cells in raw ? raw.#cells : undefined;
  }
}

export class WriterTable implements Table {
  private readonly live = new Map<object, Cell>();
  /** Released objects that take no new field. */
  private readonly frozen = new WeakMap<object, Cell>();

  get(raw: object): Cell | undefined {
    if (typeof raw !== 'object' || raw === null) return undefined;
    return this.live.get(raw) ?? Released.cellsOf(raw)?.get(this) ?? this.frozen.get(raw);
  }

  has(raw: object): boolean {
    return !!this.get(raw);
  }

  hold(cell: Cell): void {
    this.live.set(cell.raw, cell);
  }

  release(cell: Cell): void {
    const { raw } = cell;
    this.live.delete(raw);
    // A cell that nothing refers to is as good as a new one.
    if (!cell.guard && !cell.snapshot && (cell.type === 'array' || isOrdinaryObject(raw))) return;
    this.remember(cell);
  }

  remember(cell: Cell): void {
    const { raw } = cell;
    if (!Object.isExtensible(raw)) this.frozen.set(raw, cell);
    else (Released.cellsOf(raw) ?? Released.cellsOf(new Released(raw))!).set(this, cell);
  }
}
