import { toIndex } from '../../engine/data/values.js';
import { Cell } from './cell.js';
import { Stamp } from './stamp.js';
import type { Tree } from './tree.js';

/** Finds the cell of a raw object. */
export interface Table {
  /** `key` is where the caller has found it, which spares a search for its place. */
  get(raw: object, key?: unknown): Cell | undefined;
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

/**
 * Gives a raw object a private field, which no program can observe. One big WeakMap would do the
 * same job, but only a full garbage collection clears its entries: a queue of short-lived rows
 * makes it grow by tens of megabytes, and every row several times slower.
 */
class Released extends Stamp {
  readonly #cells = new WeakMap<Table, Cell>();

  static cellsOf(raw: object): WeakMap<Table, Cell> | undefined {
    return #cells in raw ? raw.#cells : undefined;
  }

  /** As `cellsOf`, but it adds the field where there is none. */
  static stamp(raw: object): WeakMap<Table, Cell> {
    return Released.cellsOf(raw) ?? new Released(raw).#cells;
  }
}

export class WriterTable implements Table {
  /** Most of the data is never touched. Until it is, an object has only its holder here. */
  private readonly live = new Map<object, object>();
  /** Released objects that take no new field. */
  private readonly frozen = new WeakMap<object, Cell>();

  constructor(private readonly tree: Tree) {}

  get(raw: object, key?: unknown): Cell | undefined {
    if (typeof raw !== 'object' || raw === null) return undefined;
    const entry = this.live.get(raw);
    if (entry !== undefined) return entry instanceof Cell ? entry : this.makeCell(raw, entry, key);
    const { arrivals } = this.tree;
    if (!arrivals.newest) return this.releasedCell(raw);
    arrivals.link();
    return this.get(raw, key);
  }

  private releasedCell(raw: object): Cell | undefined {
    return Released.cellsOf(raw)?.get(this) ?? this.frozen.get(raw);
  }

  /** Whether an object is in the table, as part of the data or not. One of an arrival is not. */
  hasMet(raw: object): boolean {
    return this.isLive(raw) || this.releasedCell(raw) !== undefined;
  }

  /** Whether an object is part of the data, and of no arrival. */
  isLive(raw: object): boolean {
    return this.live.has(raw);
  }

  /** Enters an object of the initial data without a cell. Gives `false` if it has another place. */
  enter(raw: object, holder: object): boolean {
    const { size } = this.live;
    return this.live.set(raw, holder).size > size;
  }

  /** Enters all of these without a cell, or none if one of them has another place. */
  enterAll(objects: readonly { raw: object; holder: object }[]): boolean {
    for (const [index, { raw, holder }] of objects.entries()) {
      if (this.isLive(raw)) {
        for (const entered of objects.slice(0, index)) this.live.delete(entered.raw);
        return false;
      }
      this.live.set(raw, holder);
    }
    return true;
  }

  clear(): void {
    this.live.clear();
  }

  private makeCell(raw: object, holder: object, key: unknown): Cell | undefined {
    const parent = this.isLive(holder) ? this.get(holder) : undefined;
    if (!parent) {
      // It was taken out of the raw data behind the writer's back, and its holder has left since.
      this.live.delete(raw);
      return undefined;
    }
    const cell = new this.tree.Cell(this.tree, raw);
    cell.childless = false;
    cell.link(parent, parent.type === 'array' ? (toIndex(key) ?? key ?? 0) : key);
    this.hold(cell);
    return cell;
  }

  has(raw: object): boolean {
    return this.isLive(raw) || !!this.get(raw);
  }

  hold(cell: Cell): void {
    this.live.set(cell.raw, cell);
  }

  release(cell: Cell): void {
    const { raw } = cell;
    this.live.delete(raw);
    // A cell that nothing refers to is as good as a new one.
    if (!cell.guard && !cell.snapshot && cell.isOrdinary) return;
    this.remember(cell);
  }

  remember(cell: Cell): void {
    const { raw } = cell;
    if (Object.isExtensible(raw)) Released.stamp(raw).set(this, cell);
    else this.frozen.set(raw, cell);
  }
}
