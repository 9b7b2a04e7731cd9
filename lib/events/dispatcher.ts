import type { EmitterOptions } from '../../types/events.js';
import { isThenable } from '../engine/interpreter/halt.js';
import { expectArgument } from './argument.js';
import type { Catalogue } from './catalogue.js';
import type { Subscription, Subscriptions } from './subscriptions.js';

const call = ({ selector, listener }: Subscription, name: string, payload: unknown): unknown =>
  selector === name ? listener(payload) : listener(name, payload);

/** Takes events to their listeners, and deals with what those throw. */
export class Dispatcher {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly subscriptions: Subscriptions,
    private readonly onError: NonNullable<EmitterOptions['onError']> = 'throw',
  ) {
    const known = typeof onError === 'function' || ['throw', 'event', 'silent'].includes(onError);
    expectArgument(known, 'onError', onError);
    if (onError === 'event') catalogue.provide('error');
  }

  emit(name: string, payload: unknown): boolean {
    return this.deliver(name, this.catalogue.admit(name, payload));
  }

  /** Awaits the listeners, `inTurn` or all at once, and gives their results. */
  async deliverAndWait(
    audience: readonly Subscription[],
    name: string,
    payload: unknown,
    inTurn: boolean,
  ): Promise<unknown[]> {
    const results: Promise<unknown>[] = [];
    for (const subscription of audience) {
      if (!this.subscriptions.claim(subscription)) continue;
      results.push(this.attempt(subscription, name, payload));
      if (inTurn) await results.at(-1);
    }
    return Promise.all(results);
  }

  private deliver(name: string, payload: unknown): boolean {
    const audience = this.subscriptions.hearing(name);
    for (const subscription of audience) {
      if (!this.subscriptions.claim(subscription)) continue;
      try {
        const result = call(subscription, name, payload);
        if (this.onError !== 'throw' && isThenable(result)) {
          result.then(undefined, (error) => this.recover(error, name));
        }
      } catch (error) {
        this.recover(error, name);
      }
    }
    return audience.length > 0;
  }

  private async attempt(
    subscription: Subscription,
    name: string,
    payload: unknown,
  ): Promise<unknown> {
    try {
      return await call(subscription, name, payload);
    } catch (error) {
      return this.recover(error, name);
    }
  }

  private recover(error: unknown, name: string): void {
    const { onError } = this;
    if (typeof onError === 'function') onError(error, name);
    else if (onError === 'event') this.announce(error, name);
    else if (onError === 'throw') throw error;
  }

  /** An error that cannot become an event is thrown, so that it is neither lost nor sent in circles. */
  private announce(error: unknown, name: string): void {
    if (name === 'error' || !this.subscriptions.under('error').length) throw error;
    let payload: unknown;
    try {
      payload = this.catalogue.admit('error', error);
    } catch {
      throw error;
    }
    this.deliver('error', payload);
  }
}
