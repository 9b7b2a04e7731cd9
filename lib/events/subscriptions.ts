import type { Signal } from '../../types/events.js';

export type Callback = (...args: unknown[]) => unknown;

/** One listener, as it was added. */
export interface Subscription {
  /** The name or pattern that it was added with, and the events that this stands for. */
  selector: string;
  events: readonly string[];
  listener: Callback;
  once: boolean;
  /** It is for one event only, and has had it. */
  spent?: boolean;
  /** Lets go of its signal. */
  release?: () => void;
}

type Lists = Map<string, readonly Subscription[]>;

/**
 * The listeners of an emitter. Lists are replaced, never changed, so an emit that holds one is not
 * disturbed. Patterns are resolved when they are added, so an emit matches nothing.
 */
export class Subscriptions {
  private readonly bySelector: Lists = new Map();
  private readonly byEvent: Lists = new Map();

  /** Those that hear an event, in the order of their calls. */
  hearing(event: string): readonly Subscription[] {
    return this.byEvent.get(event) ?? [];
  }

  /** Those that were added with a name or pattern, or else all. */
  under(selector?: string): readonly Subscription[] {
    if (selector === undefined) return [...this.bySelector.values()].flat();
    return this.bySelector.get(selector) ?? [];
  }

  selectors(): string[] {
    return [...this.bySelector.keys()];
  }

  add(added: Subscription, first: boolean, signal?: Signal): void {
    this.revise(added, (list) => (first ? [added, ...list] : [...list, added]));
    if (!signal) return;
    const abort = (): void => this.remove(added);
    signal.addEventListener('abort', abort);
    added.release = () => signal.removeEventListener('abort', abort);
  }

  remove(removed: Subscription): void {
    this.revise(removed, (list) => list.filter((each) => each !== removed));
    removed.release?.();
  }

  /** Whether a listener is due. One for a single event is due once, even if emits overlap. */
  claim(subscription: Subscription): boolean {
    if (!subscription.once) return true;
    if (subscription.spent) return false;
    subscription.spent = true;
    this.remove(subscription);
    return true;
  }

  private revise(
    { selector, events }: Subscription,
    change: (list: readonly Subscription[]) => Subscription[],
  ): void {
    const list = change(this.under(selector));
    if (list.length) this.bySelector.set(selector, list);
    else this.bySelector.delete(selector);
    for (const event of events) this.byEvent.set(event, change(this.hearing(event)));
  }
}
