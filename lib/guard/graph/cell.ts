import type { Rule, Tracker } from '../../engine/bounds/rule.js';
import { containerType, type ContainerType } from '../../engine/data/copy.js';
import type { Guarded } from '../../engine/data/guarded.js';
import type { Fields } from '../../engine/data/values.js';
import type { Plan } from './plan.js';
import type { Shadow } from './shadow.js';
import type { Tree } from './tree.js';

/**
 * What is known about one raw object: its guard, and the places that hold it. A cell is also the
 * Proxy handler of its guard, so no member here may have the name of a trap.
 */
export abstract class Cell implements Guarded {
  // The fields are set in the constructor, which is faster than defining them for each subclass.
  declare readonly tree: Tree;
  declare readonly raw: Fields;
  declare readonly type: ContainerType;
  /** It is an object such as a literal makes, or an array of no subclass. */
  declare readonly isOrdinary: boolean;
  declare guard: object | undefined;
  /** The one place that holds it. The key is a hint: items move, and `keysIn` finds them again. */
  declare parent: Cell | undefined;
  declare key: unknown;
  /** Takes over from `parent` and `key` while more than one place holds it. */
  declare places: Map<Cell, unknown[]> | undefined;
  /** For an array: how far its items have moved from their hints, as by `unshift`. */
  declare offset: number;
  declare plan: Plan | undefined;
  /** The member that was read last, which is often the next one too. */
  declare recent: Cell | undefined;
  /** No cell was ever linked to it, so its members need no search. */
  declare childless: boolean;
  /** For an array: all its items are known to be deletable, as shortening it needs. */
  declare canShrink: boolean;
  /** While an edit is linked: the edit removes this cell from its one place, or has put it back elsewhere. */
  declare transit: 'leaving' | 'moved' | undefined;
  declare trackers: Map<Rule, Tracker> | undefined;
  /** The shadow of `raw`, while the caller can reach that. */
  declare shadow: Shadow | undefined;
  /** The shadow of the caller's container, where `raw` is a copy of that. */
  declare sourceShadow: Shadow | undefined;
  declare snapshot: CachedSnapshot | undefined;

  constructor(tree: Tree, raw: object) {
    this.tree = tree;
    this.raw = raw as Fields;
    const prototype: unknown = Object.getPrototypeOf(raw);
    const isOrdinaryObject = prototype === Object.prototype && !Array.isArray(raw);
    this.type = isOrdinaryObject ? 'object' : containerType(raw);
    this.isOrdinary = prototype === (this.type === 'array' ? Array.prototype : Object.prototype);
    this.guard = undefined;
    this.parent = undefined;
    this.key = undefined;
    this.places = undefined;
    this.offset = 0;
    this.plan = undefined;
    this.recent = undefined;
    this.childless = true;
    this.canShrink = false;
    this.transit = undefined;
    this.trackers = undefined;
    this.shadow = undefined;
    this.sourceShadow = undefined;
    this.snapshot = undefined;
  }

  /** Whether it is part of the data. One that was removed is under no rule. */
  get live(): boolean {
    return this.parent !== undefined || this.places !== undefined || this === this.tree.root;
  }

  /** Whether its guard is a Proxy. That of a Map, Set or Date is a facade. */
  get isProxied(): boolean {
    return this.type === 'object' || this.type === 'array';
  }

  /** The members as the writer knows them: without changes to the raw object that it has yet to see. */
  get contents(): object {
    return this.shadow ? this.shadow.seen : this.raw;
  }

  get isWatched(): boolean {
    return this.shadow !== undefined || this.sourceShadow !== undefined;
  }

  isIn(parent: Cell): boolean {
    return this.parent === parent || !!this.places?.has(parent);
  }

  parents(): Iterable<Cell> {
    return this.places?.keys() ?? (this.parent ? [this.parent] : []);
  }

  link(parent: Cell, key: unknown): void {
    const hint = parent.type === 'array' && typeof key === 'number' ? key - parent.offset : key;
    parent.childless = false;
    if (this.parent) {
      this.places = new Map([[this.parent, [this.key]]]);
      this.parent = undefined;
      this.key = undefined;
    }
    if (!this.places) {
      this.parent = parent;
      this.key = hint;
    } else if (this.places.has(parent)) this.places.get(parent)!.push(hint);
    else this.places.set(parent, [hint]);
  }

  /** Takes away one of its places in `parent`. */
  unlink(parent: Cell): void {
    parent.recent = undefined;
    const { places } = this;
    if (!places) return this.unlinkAll();
    const hints = places.get(parent)!;
    hints.pop();
    if (!hints.length) places.delete(parent);
    if (places.size > 1) return;
    const [[lastParent, lastHints]] = places;
    if (lastHints.length > 1) return;
    this.parent = lastParent;
    this.key = lastHints[0];
    this.places = undefined;
  }

  unlinkAll(): void {
    this.parent = undefined;
    this.key = undefined;
    this.places = undefined;
  }

  /** A member as it is handed out: a container gets its guard. */
  abstract wrap(member: unknown, key: unknown): unknown;

  abstract keepsSecret(path: [key?: unknown], value: unknown): boolean;

  /** The guard, which is made on first use. */
  abstract open(): object;

  /** Calls a mutating method of an array, Map, Set or Date. */
  abstract mutate(method: string, args: unknown[]): unknown;
}

/** The last snapshot of a cell. */
export interface CachedSnapshot {
  /** The cell has left the data, where nobody tells of changes to its members. */
  release(): void;
}
