import type { Signal } from '../../types/events.js';
import { Subscriptions, type Subscription } from './subscriptions.js';

/** `*`, `a:*` and `a:b:*` for `a:b:c`. */
function patternsFor(event: string): string[] {
  const patterns = ['*'];
  for (let colon = event.indexOf(':'); colon >= 0; colon = event.indexOf(':', colon + 1)) {
    patterns.push(`${event.slice(0, colon)}:*`);
  }
  return patterns;
}

/** The listeners of an emitter without a table. Its names are not known, so an emit matches patterns. */
export class OpenSubscriptions extends Subscriptions {
  /** Listeners are called in the order of these numbers. */
  private readonly ranks = new WeakMap<Subscription, number>();
  private additions = 0;

  override hearing(event: string): readonly Subscription[] {
    const selectors = [event, ...patternsFor(String(event))];
    const audience = selectors.flatMap((selector) => this.under(selector));
    return audience.sort((a, b) => this.ranks.get(a)! - this.ranks.get(b)!);
  }

  override add(added: Subscription, first: boolean, signal?: Signal): void {
    this.additions++;
    this.ranks.set(added, first ? -this.additions : this.additions);
    super.add(added, first, signal);
  }
}
