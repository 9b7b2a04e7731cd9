import type { History } from '../../types/guard.js';
import { followHistory } from '../frameworks/history.js';
import { isSameResult } from './same-result.js';
import type { Selector } from './subscriber.js';

type Getter = () => { value: unknown };

/** What one call of the hook keeps across renders, where it is given a history. */
export class HistorySubscriber {
  private snapshot: History | undefined;
  private last: { value: unknown } | undefined;

  constructor(private readonly history: History) {}

  readonly subscribe = (notify: () => void): (() => void) => followHistory(this.history, notify);

  /** The getter for one render, which serves a server too. The selector runs once for each snapshot. */
  gettersFor(selector: Selector | undefined): [client: Getter, server: Getter] {
    let seen: History | undefined;
    let result: { value: unknown };
    const get: Getter = () => {
      const snapshot = this.currentSnapshot();
      if (snapshot === seen) return result;
      const value = selector ? selector(snapshot as never) : snapshot;
      if (!this.last || !isSameResult(this.last.value, value)) this.last = { value };
      seen = snapshot;
      result = this.last;
      return result;
    };
    return [get, get];
  }

  private currentSnapshot(): History {
    const { history, snapshot } = this;
    if (snapshot?.canUndo === history.canUndo && snapshot.canRedo === history.canRedo)
      return snapshot;
    this.snapshot = Object.freeze({ ...history });
    return this.snapshot;
  }
}
