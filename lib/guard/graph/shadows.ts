import { countMembers, sameFields, sameMembers, shallowCopy } from '../../engine/data/copy.js';
import type { Fields } from '../../engine/data/values.js';
import type { Cell } from './cell.js';
import { COST_PER_CONTAINER, Watchlist, type Watched } from './watchlist.js';

/*
 * No trap sees what a caller does to an object that it has just assigned, as in
 * `(w.tags ??= []).push(x)`. So until the next microtask a writer keeps a shadow of each such
 * container, a shallow copy, and compares the two. `edits/catch-up.ts` acts on a difference.
 */

export class Shadow implements Watched<Shadow> {
  /** The members of `source` when the writer last looked. */
  seen!: object;
  size = 0;
  /** A large container is copied anew after so many more edits through the writer, and no more. */
  editsLeft = 8;
  serial = 0;
  older: Shadow | undefined = undefined;
  newer: Shadow | undefined = undefined;

  /** `source` is the object that the caller holds: the raw one of `cell`, or the one that was copied. */
  constructor(
    readonly cell: Cell,
    readonly source: object,
    seen?: object,
  ) {
    this.update(seen);
  }

  get cost(): number {
    return this.size + COST_PER_CONTAINER;
  }

  /** Whether a look at it costs no more than a write does. */
  get isSmall(): boolean {
    return this.size <= 64;
  }

  /** Whether a for-in loop meets all the members of the source. */
  private get isEnumerable(): boolean {
    const { cell, source } = this;
    return (
      source === cell.raw && cell.type === 'object' && cell.isOrdinary && !cell.tree.hasHiddenKeys
    );
  }

  /** Takes the source as it is now for seen, or an earlier copy of it. */
  update(seen = this.copySource()): void {
    this.seen = seen;
    this.size = countMembers(seen);
  }

  private copySource(): object {
    const { source } = this;
    if (Array.isArray(source)) return (source as unknown[]).slice();
    return this.isEnumerable ? { ...source } : shallowCopy(source);
  }

  differs(): boolean {
    const { cell, source, seen, size } = this;
    const isSame = this.isEnumerable
      ? sameFields(source as Fields, seen as Fields, size)
      : sameMembers(source, seen);
    return !isSame && cell.live;
  }
}

/** A value that was assigned, and the copy that was stored for it. */
export interface CopiedValue {
  holder: Cell;
  given: object;
  stored: unknown;
}

/** The shadows of one writer. */
export class Shadows extends Watchlist<Shadow> {
  /** Under `copy` and `parse`: the keys that were just read and had nothing, as `??=` does. */
  emptyReads: [Cell, PropertyKey][] = [];
  /** The operation at hand is such a `??=`, so the caller goes on with the value that it assigns. */
  followsCopies = false;
  /** Some shadow is of a value that was copied, so even a read has to catch up. */
  hasCopies = false;
  /** The copies that the operation at hand has made. */
  copied: CopiedValue[] | undefined = undefined;
  /** The error for a difference that a read has found, for the next operation to throw. */
  refusal: { error: unknown } | undefined = undefined;
  private scheduled = false;

  constructor(private readonly lastLook: () => void) {
    super();
  }

  add(shadow: Shadow): void {
    this.enlist(shadow);
    this.schedule();
  }

  /** Starts to watch a cell, through the object that the caller has for it. */
  watch(cell: Cell, source: object, seen?: object): void {
    if (cell.shadow) this.drop(cell.shadow);
    cell.shadow = new Shadow(cell, source, seen);
    this.add(cell.shadow);
  }

  drop(shadow: Shadow): void {
    this.unlist(shadow);
    if (shadow.cell.shadow === shadow) shadow.cell.shadow = undefined;
  }

  /** Has the next operation look at a shadow, however old it is. */
  promote(shadow: Shadow): void {
    this.unlist(shadow);
    this.add(shadow);
  }

  /** Brings the shadow of a cell up to date with an edit that the writer made. */
  edited(shadow: Shadow): void {
    if (shadow.source !== shadow.cell.raw) return;
    if (!shadow.isSmall && shadow.editsLeft-- <= 0) return this.drop(shadow);
    shadow.update();
    this.promote(shadow);
  }

  schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    // Not `queueMicrotask`, which fake timers replace.
    void Promise.resolve().then(() => {
      this.scheduled = false;
      this.lastLook();
    });
  }
}
