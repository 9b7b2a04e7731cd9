import { useMemo, useSyncExternalStore } from 'react';
import type { Reader } from '../../types/guard.js';
import type { Cell } from '../guard/graph/cell.js';
import { isSnapshot } from '../guard/graph/snapshot-mark.js';
import { demandWriter } from '../guard/identify.js';
import { demand } from '../issues/error.js';
import { atCaller } from '../issues/stack.js';
import { snapshotOf } from '../state/snapshot/index.js';
import { isSameResult } from './same-result.js';
import { hydratedSnapshot, listen } from './store.js';
import { Tracker } from './tracker.js';

type Selector = (snapshot: never) => unknown;

/** What React gets in place of a value that is out of date. It then renders again, and asks anew. */
const OUTDATED = Symbol('outdated');

/** What one call of the hook keeps across renders. */
class Subscriber {
  readonly tracker = new Tracker();
  private notify: (() => void) | undefined;
  private hydrated: object | undefined;
  /** The last result, which keeps its identity while the selector builds the same again. */
  private last: unknown;

  constructor(private readonly cell: Cell) {}

  readonly subscribe = (notify: () => void): (() => void) => {
    const stop = listen(this.cell, notify, this.hydrated);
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
  gettersFor(selector: Selector | undefined): [client: () => unknown, server: () => unknown] {
    const { cell } = this;
    const select = selector ?? ((snapshot: object) => snapshot);
    let shown: { snapshot: object; value: unknown; live: boolean } | undefined;

    const show = (snapshot: object): unknown => {
      shown = { snapshot, value: this.stabilize(select(snapshot as never)), live: cell.live };
      return shown.value;
    };
    const getCurrent = (): unknown => {
      const snapshot = snapshotOf(cell);
      if (!shown) return show(snapshot);
      // A part that has left the data is likely to have another in its place, which a render would find.
      if (shown.live !== cell.live) return OUTDATED;
      if (shown.snapshot === snapshot) return shown.value;
      return this.holds(shown.value, select(snapshot as never)) ? shown.value : OUTDATED;
    };
    const getHydrated = (): unknown => {
      if (shown) return shown.value;
      this.hydrated = hydratedSnapshot(cell) ?? snapshotOf(cell);
      return show(this.hydrated);
    };
    return [getCurrent, getHydrated];
  }

  private stabilize(result: unknown): unknown {
    if (!isSameResult(this.last, result)) this.last = result;
    return this.last;
  }

  private holds(shown: unknown, next: unknown): boolean {
    if (isSameResult(shown, next)) return true;
    if (!isSnapshot(shown) || !isSnapshot(next) || this.tracker.differs(shown, next)) return false;
    // A child that renders on its own may yet read a key that has changed. It must not be told in its render.
    this.tracker.onNextRead(() => void Promise.resolve().then(() => this.notify?.()));
    return true;
  }
}

/**
 * The snapshot of a writer or of a part of one, or what `selector` makes of it. The component renders
 * again only when something that it has read changes.
 *
 * @example
 * const { name } = useSnapshot(state);
 * const count = useSnapshot(state, ({ todos }) => todos.length);
 */
export function useSnapshot<T extends object>(writer: T): Reader<T>;
export function useSnapshot<T extends object, Result>(
  writer: T,
  selector: (snapshot: Reader<T>) => Result,
): Result;
export function useSnapshot(writer: object, selector?: Selector): unknown {
  let cell: Cell;
  try {
    cell = demandWriter(writer);
    demand(selector === undefined || typeof selector === 'function', 'selector', selector);
  } catch (thrown) {
    throw atCaller(thrown, useSnapshot);
  }
  const subscriber = useMemo(() => new Subscriber(cell), [cell]);
  const value = useSyncExternalStore(subscriber.subscribe, ...subscriber.gettersFor(selector));
  return isSnapshot(value) ? subscriber.tracker.track(value) : value;
}
