import { emptyList, toIndex, type Fields } from '../../engine/data/values.js';
import { Cell } from './cell.js';
import { Stamp } from './stamp.js';
import type { Table } from './table.js';
import type { Tree } from './tree.js';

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
  /** Most of the initial data is never touched. Until it is, an object has only its holder here. */
  private readonly held = new Map<object, object>();
  /** The cell that was held last stays out of the Map, which is slow to fill and empty again and again. */
  private latest: Cell | undefined = undefined;
  /** Released objects that take no new field. */
  private readonly frozen = new WeakMap<object, Cell>();
  /** The cells that the change at hand has removed. They are held until its end, since they may come back. */
  readonly departed: Cell[] = [];
  /** Removed cells that are held until the next snapshot, so that what only moves keeps its snapshot. */
  private lingering: Cell[] = [];

  constructor(private readonly tree: Tree) {}

  /** About how many objects the data has. */
  get size(): number {
    return this.held.size;
  }

  private entryOf(raw: object): object | undefined {
    return this.latest?.raw === raw ? this.latest : this.held.get(raw);
  }

  get(raw: object, key?: unknown): Cell | undefined {
    if (typeof raw !== 'object' || raw === null) return undefined;
    const entry = this.entryOf(raw);
    if (entry === undefined) return Released.cellsOf(raw)?.get(this) ?? this.frozen.get(raw);
    return entry instanceof Cell ? entry : this.makeCell(raw, entry, key);
  }

  peek(raw: object): Cell | undefined {
    const entry = this.entryOf(raw);
    return entry instanceof Cell ? entry : undefined;
  }

  /** Whether an object is part of the data. */
  isLive(raw: object): boolean {
    const entry = this.entryOf(raw);
    return entry instanceof Cell ? entry.live : entry !== undefined;
  }

  /** Enters an object of the initial data without a cell. Gives `false` if it has another place. */
  enter(raw: object, holder: object): boolean {
    const { size } = this.held;
    return this.held.set(raw, holder).size > size;
  }

  /** Takes out an object that has no cell, with all that it holds. */
  forget(raw: object, holder: object): void {
    if (this.entryOf(raw) !== holder) return;
    this.held.delete(raw);
    for (const member of Array.isArray(raw) ? (raw as unknown[]) : Object.values(raw as Fields)) {
      if (typeof member === 'object' && member !== null) this.forget(member, raw);
    }
  }

  clear(): void {
    this.held.clear();
  }

  private makeCell(raw: object, holder: object, key: unknown): Cell | undefined {
    const parent = this.isLive(holder) ? this.get(holder) : undefined;
    if (!parent) {
      // It was taken out of the raw data behind the writer's back, and its holder has left since.
      this.held.delete(raw);
      return undefined;
    }
    const cell = new this.tree.Cell(this.tree, raw);
    cell.childless = false;
    cell.link(parent, parent.type === 'array' ? (toIndex(key) ?? key ?? 0) : key);
    this.hold(cell);
    return cell;
  }

  has(raw: object): boolean {
    return this.entryOf(raw) !== undefined || !!this.get(raw);
  }

  hold(cell: Cell): void {
    if (this.latest) this.held.set(this.latest.raw, this.latest);
    this.latest = cell;
  }

  remember(cell: Cell): void {
    const { raw } = cell;
    if (Object.isExtensible(raw)) Released.stamp(raw).set(this, cell);
    else this.frozen.set(raw, cell);
  }

  /** Lets go of what a change has removed, at its end. */
  releaseDeparted(keepsShadows: boolean): void {
    const { shadows } = this.tree;
    for (const cell of this.departed) {
      if (cell.live || (keepsShadows && cell.isWatched && !cell.shadow?.isStuck)) continue;
      shadows.unwatch(cell);
      if (cell.snapshot && !cell.guard) this.lingering.push(cell);
      else this.release(cell);
    }
    emptyList(this.departed);
    if (this.lingering.length) shadows.schedule();
  }

  releaseLingering(): void {
    if (!this.lingering.length) return;
    for (const cell of this.lingering) if (!cell.live && !cell.isWatched) this.release(cell);
    this.lingering = [];
  }

  release(cell: Cell): void {
    if (this.entryOf(cell.raw) !== cell) return;
    if (this.latest === cell) this.latest = undefined;
    this.held.delete(cell.raw);
    // A cell that nothing refers to is as good as a new one.
    if (cell.guard || !cell.isOrdinary) this.remember(cell);
  }
}

/** The table of a tree that is known to be a writer's. */
export const tableOf = (writer: Tree): WriterTable => writer.cells as WriterTable;
