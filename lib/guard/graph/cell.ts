import type { Fields } from '../../engine/data/values.js';
import type { Plan } from './plan.js';
import type { Tree } from './tree.js';

/**
 * What is known about one raw object: its guard, and the places that hold it. A cell is also the
 * Proxy handler of its guard, so no member here may have the name of a trap.
 */
export abstract class Cell {
  declare readonly tree: Tree;
  declare readonly raw: Fields;
  declare guard: object | undefined;
  /** The guard again, if it is a Proxy. Any other has to be refreshed before it is handed out. */
  declare proxy: object | undefined;
  /** The one place that holds it. The key is a hint: items move, and `placesOf` finds them again. */
  declare parent: Cell | undefined;
  declare key: unknown;
  /** Takes over from `parent` and `key` while more than one place holds it. */
  declare places: Map<Cell, unknown[]> | undefined;
  declare plan: Plan | undefined;
  /** The member that was read last, which is often the next one too. */
  declare recent: Cell | undefined;
  /** No cell was ever linked to it, so its members need no search. */
  declare childless: boolean;

  constructor(tree: Tree, raw: object) {
    this.tree = tree;
    this.raw = raw as Fields;
    this.guard =
      this.proxy =
      this.parent =
      this.key =
      this.places =
      this.plan =
      this.recent =
        undefined;
    this.childless = true;
  }

  /** Whether it is part of the data. One that was removed is under no rule. */
  get live(): boolean {
    return !!(this.parent ?? this.places) || this === this.tree.root;
  }

  keysIn(parent: Cell): unknown[] | undefined {
    return this.parent === parent ? [this.key] : this.places?.get(parent);
  }

  parents(): Iterable<Cell> {
    return this.places?.keys() ?? (this.parent ? [this.parent] : []);
  }

  link(parent: Cell, key: unknown): void {
    parent.childless = false;
    if (this.parent) this.places = new Map([[this.parent, [this.key]]]);
    this.parent = this.places ? undefined : parent;
    this.key = this.places ? undefined : key;
    if (this.places && !this.places.get(parent)?.push(key)) this.places.set(parent, [key]);
  }

  unlink(parent: Cell): void {
    parent.recent = undefined;
    const { places } = this;
    if (this.parent === parent) this.parent = this.key = undefined;
    if (!places) return;
    const keys = places.get(parent);
    keys?.pop();
    if (!keys?.length) places.delete(parent);
    const [last] = places;
    if (places.size === 1 && last[1].length === 1) [this.parent, [this.key]] = last;
    if (this.parent || !last) this.places = undefined;
  }

  /** A member as it is handed out: a container gets its guard. */
  abstract wrap(member: unknown, key: unknown): unknown;

  abstract keepsSecret(path: [key?: unknown], value: unknown): boolean;

  /** The guard, which is made on first use. */
  abstract open(): object;

  /** Calls a mutating method of an array, Map, Set or Date. */
  abstract mutate(method: string, args: unknown[]): unknown;
}

/** A cell, and all that hold it at any height. */
export function withAncestors(cell: Cell): Set<Cell> {
  const cells = new Set([cell]);
  for (const each of cells) for (const parent of each.parents()) cells.add(parent);
  return cells;
}
