import type { Cell } from '../guard/graph/cell.js';
import { isSnapshot } from '../guard/graph/snapshot-mark.js';
import { snapshotOf } from '../state/snapshot/index.js';
import type { FormerParts } from './former-parts.js';
import { hasLostKey, keysTo } from './keys-to.js';
import { isSameResult } from './same-result.js';
import { hydratedSnapshot, listen } from './store.js';
import { Tracker } from './tracker.js';

export type Selector = (snapshot: never) => unknown;

/**
 * What React gets for a render. React drops a render in which it gets the same again, and with it the
 * new subscription and getters. So an equal value gets a new `Result` if it is from another part or place.
 */
interface Result {
  value: unknown;
  /** The keys that led to the part. */
  keys: unknown[];
  /** How often a former part had been put back. */
  returns: number;
}

/** What React gets in place of a result that is out of date. It then renders again, and asks anew. */
const OUTDATED: Result = { value: undefined, keys: [], returns: 0 };

/** What one call of the hook keeps across renders. */
export class Subscriber {
  private readonly tracker = new Tracker();
  private notify: (() => void) | undefined;
  private hydrated: object | undefined;
  private last: Result | undefined;

  constructor(
    private readonly cell: Cell,
    private readonly formerParts: FormerParts,
  ) {}

  readonly subscribe = (notify: () => void): (() => void) => {
    const { cell, formerParts } = this;
    const onAdded = formerParts.isEmpty
      ? undefined
      : (added: readonly unknown[]) => formerParts.noteAdded(added) && notify();
    const stop = listen(cell, notify, onAdded, this.hydrated);
    this.notify = notify;
    return () => {
      this.notify = undefined;
      stop();
    };
  };

  /**
   * The two getters for one render. The first call gives the newest value, and so fixes what the render
   * shows. Later ones are React's checks whether that still holds.
   */
  gettersFor(selector: Selector | undefined): [client: () => Result, server: () => Result] {
    const { cell } = this;
    const select = selector ?? ((snapshot: object) => snapshot);
    let shown: { snapshot: object; result: Result } | undefined;

    const show = (snapshot: object): Result => {
      this.formerParts.noteRender(cell);
      shown = { snapshot, result: this.resultFor(select(snapshot as never)) };
      return shown.result;
    };
    const getCurrent = (): Result => {
      const snapshot = snapshotOf(cell);
      if (!shown) return show(snapshot);
      const { result } = shown;
      if (this.mayBeReplaced(result)) return OUTDATED;
      if (shown.snapshot === snapshot) return result;
      return this.holds(result.value, select(snapshot as never)) ? result : OUTDATED;
    };
    const getHydrated = (): Result => {
      if (shown) return shown.result;
      this.hydrated = hydratedSnapshot(cell) ?? snapshotOf(cell);
      return show(this.hydrated);
    };
    return [getCurrent, getHydrated];
  }

  /** A value as the component gets it: a snapshot notes what is read from it. */
  track(value: unknown): unknown {
    return isSnapshot(value) ? this.tracker.track(value) : value;
  }

  /** The value keeps its identity while the selector builds the same again. */
  private resultFor(selected: unknown): Result {
    const { last } = this;
    const isSame = last && isSameResult(last.value, selected);
    const keys = keysTo(this.cell);
    if (isSame && !this.mayBeReplaced(last) && keys.length === last.keys.length) return last;
    this.last = { value: isSame ? last.value : selected, keys, returns: this.formerParts.returns };
    return this.last;
  }

  /** Whether another part may now be where the component looks for this one. Only a render can tell. */
  private mayBeReplaced({ keys, returns }: Result): boolean {
    return returns !== this.formerParts.returns || hasLostKey(keys, keysTo(this.cell));
  }

  private holds(shown: unknown, next: unknown): boolean {
    if (isSameResult(shown, next)) return true;
    if (!isSnapshot(shown) || !isSnapshot(next) || this.tracker.differs(shown, next)) return false;
    // A child that renders on its own may yet read a key that has changed. It must not be told in its render.
    this.tracker.onNextRead(() => void Promise.resolve().then(() => this.notify?.()));
    return true;
  }
}
