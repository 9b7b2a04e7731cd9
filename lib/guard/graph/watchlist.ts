/*
 * Each kind of operation looks at all that was assigned since the last of its kind, which is paid for
 * by those assignments, and at the most recent others, up to a number of members.
 */
const EXTRA_MEMBERS = { write: 32, batch: 1024, all: Infinity };

export type Scope = keyof typeof EXTRA_MEMBERS;

/** What looking at a container costs, beside its members. */
export const COST_PER_CONTAINER = 4;

/** Something that the caller still holds, and may change behind the writer's back. */
export interface Watched<T> {
  /** What a look at it costs, counted in members. */
  readonly cost: number;
  serial: number;
  older: T | undefined;
  newer: T | undefined;
  differs(): boolean;
}

/** A list from the newest to the oldest, which knows how far each kind of operation has looked. */
export class Watchlist<T extends Watched<T>> {
  newest: T | undefined = undefined;
  /** The serial number of the last one that was added. */
  serial = 0;
  private readonly lookedAt = { write: 0, batch: 0, all: 0 };

  protected enlist(item: T): void {
    item.serial = ++this.serial;
    item.older = this.newest;
    if (this.newest) this.newest.newer = item;
    this.newest = item;
  }

  protected unlist(item: T): void {
    const { older, newer } = item;
    if (older) older.newer = newer;
    if (newer) newer.older = older;
    else if (this.newest === item) this.newest = older;
    item.older = undefined;
    item.newer = undefined;
  }

  /** Those in a scope that the caller has changed, oldest first. */
  findChanged(scope: Scope): T[] | undefined {
    const lookedAt = this.lookedAt[scope];
    let extra = EXTRA_MEMBERS[scope];
    let changed: T[] | undefined;
    for (let item = this.newest; item; item = item.older) {
      extra -= item.cost;
      if (extra < 0 && item.serial <= lookedAt) break;
      if (item.differs()) (changed ??= []).push(item);
    }
    this.lookedAt[scope] = this.serial;
    return changed?.reverse();
  }
}
