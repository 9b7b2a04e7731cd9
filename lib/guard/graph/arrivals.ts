import { sameFields, sameItems } from '../../engine/data/copy.js';
import { isOrdinaryObject, type Fields } from '../../engine/data/values.js';
import type { Cell } from './cell.js';
import { join } from './links.js';
import type { WriterTable } from './table.js';
import { eachObjectIn } from './traversal.js';
import type { Tree } from './tree.js';
import { COST_PER_CONTAINER, Watchlist, type Watched } from './watchlist.js';

/*
 * Most of what is assigned is a small record that nothing reads before the next microtask. It needs
 * no cells until then: one note of its members shows whether the caller changes it. When it does, or
 * when the table is asked for an object that it lacks, all arrivals get their cells and shadows.
 */

/** A larger value gets its cells at once, and so does a cycle. */
const MAX_COST = 256;

/** One container of an arrival, as it was assigned. */
interface Part {
  raw: object;
  holder: object;
  seen: object;
  size: number;
}

/** An assigned value of ordinary objects and arrays, none of which the writer has met before. */
class Arrival implements Watched<Arrival> {
  readonly parts: Part[] = [];
  cost = 0;
  serial = 0;
  older: Arrival | undefined = undefined;
  newer: Arrival | undefined = undefined;

  /** In an array, `hint` is the index less the array's offset. */
  constructor(
    readonly parent: Cell,
    readonly hint: string | number,
    readonly value: object,
  ) {}

  /** Notes a container and all that it holds. Gives `false` if the value cannot go without cells. */
  note(raw: object, holder: object, table: WriterTable): boolean {
    this.cost += COST_PER_CONTAINER;
    if (this.cost > MAX_COST || table.hasMet(raw)) return false;
    if (Array.isArray(raw)) return this.noteItems(raw, holder, table);
    return isOrdinaryObject(raw) && this.noteFields(raw, holder, table);
  }

  private noteItems(raw: unknown[], holder: object, table: WriterTable): boolean {
    this.cost += raw.length;
    if (this.cost > MAX_COST || Object.getPrototypeOf(raw) !== Array.prototype) return false;
    for (const item of raw) {
      if (typeof item === 'object' && item !== null && !this.note(item, raw, table)) return false;
    }
    this.parts.push({ raw, holder, seen: raw.slice(), size: raw.length });
    return true;
  }

  private noteFields(raw: Fields, holder: object, table: WriterTable): boolean {
    let size = 0;
    for (const key in raw) {
      if (!Object.prototype.hasOwnProperty.call(raw, key) || ++this.cost > MAX_COST) return false;
      const member = raw[key];
      if (typeof member === 'object' && member !== null && !this.note(member, raw, table))
        return false;
      size++;
    }
    this.parts.push({ raw, holder, seen: { ...raw }, size });
    return true;
  }

  differs(): boolean {
    for (const { raw, seen, size } of this.parts) {
      const isSame = Array.isArray(raw)
        ? sameItems(raw, seen as unknown[])
        : sameFields(raw as Fields, seen as Fields, size);
      if (!isSame) return true;
    }
    return false;
  }

  /** Gives it cells, each with a shadow of the container as it was assigned. */
  link(): void {
    const { parent, hint, parts } = this;
    const joined: Cell[] = [];
    join(this.value, typeof hint === 'number' ? hint + parent.offset : hint, parent, joined);
    for (const cell of joined) {
      const { seen } = parts.find(({ raw }) => raw === cell.raw)!;
      cell.tree.shadows.watch(cell, cell.raw, seen);
      eachObjectIn(cell, join, joined);
    }
  }
}

/** The arrivals of one writer. */
export class Arrivals extends Watchlist<Arrival> {
  private readonly byValue = new Map<object, Arrival>();
  /** The last one stays out of the Map, which is slow to empty again and again, as `pop` would. */
  private unindexed: Arrival | undefined = undefined;

  constructor(private readonly tree: Tree) {
    super();
  }

  /** Takes a new member of a live cell as an arrival. Gives `false` if it needs its cells now. */
  add(parent: Cell, key: unknown, value: object): boolean {
    const { cells, shadows, isolates, hasHiddenKeys } = this.tree;
    if (isolates || hasHiddenKeys || !parent.isProxied || this.find(value)) return false;
    const hint = typeof key === 'number' ? key - parent.offset : (key as string);
    const arrival = new Arrival(parent, hint, value);
    if (!arrival.note(value, parent.raw, cells as WriterTable)) return false;
    parent.childless = false;
    if (this.unindexed) this.byValue.set(this.unindexed.value, this.unindexed);
    this.unindexed = arrival;
    this.enlist(arrival);
    shadows.schedule();
    return true;
  }

  /** Forgets a member that leaves a cell. Gives `false` if it is no arrival. */
  remove(parent: Cell, value: object): boolean {
    const arrival = this.find(value);
    if (arrival?.parent !== parent) return false;
    if (arrival === this.unindexed) this.unindexed = undefined;
    else this.byValue.delete(value);
    this.unlist(arrival);
    return true;
  }

  /** Gives all of them cells and shadows. */
  link(): void {
    for (const arrival of this.takeAll()) if (arrival.parent.live) arrival.link();
  }

  /** Stops watching them. Each object enters the table as one of the initial data does, without a cell. */
  enter(): void {
    const table = this.tree.cells as WriterTable;
    for (const arrival of this.takeAll()) {
      if (arrival.parent.live && !table.enterAll(arrival.parts)) arrival.link();
    }
  }

  private find(value: object): Arrival | undefined {
    return this.unindexed?.value === value ? this.unindexed : this.byValue.get(value);
  }

  private takeAll(): Arrival[] {
    const all = [...this.byValue.values()];
    if (this.unindexed) all.push(this.unindexed);
    if (this.byValue.size) this.byValue.clear();
    this.unindexed = undefined;
    this.newest = undefined;
    return all;
  }
}
