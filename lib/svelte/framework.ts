import { untrack } from 'svelte';
import { createSubscriber } from 'svelte/reactivity';
import type { Framework, Signals } from '../frameworks/views/framework.js';
import type { View } from '../frameworks/views/view.js';

interface Signal {
  track(): void;
  trigger(): void;
}

/** A key has a signal only while an effect or a derived value depends on it. */
function createSignals(retain?: () => () => void): Signals {
  const signals = new Map<unknown, Signal>();

  function trackAnew(key: unknown): void {
    const track = createSubscriber((trigger) => {
      const signal = { track, trigger };
      const release = retain?.();
      signals.set(key, signal);
      return () => {
        if (signals.get(key) === signal) signals.delete(key);
        release?.();
      };
    });
    track();
  }

  return {
    track(key) {
      const signal = signals.get(key);
      if (signal) signal.track();
      else trackAnew(key);
    },
    trigger: (key) => signals.get(key)?.trigger(),
  };
}

/**
 * `$state` wraps any plain object that lacks this symbol, and then keeps writes to itself. With it, a
 * view that is put into `$state` stays a view. Svelte does not export the symbol.
 */
const markOf = (view: View, key: string | symbol): unknown =>
  typeof key === 'symbol' && key.description === '$state' ? view.face : undefined;

/** A proxy of `$state` throws at any attempt to set its prototype, even to the one that it has. */
function contentsOfState(value: object): object | undefined {
  try {
    Reflect.setPrototypeOf(value, Reflect.getPrototypeOf(value));
    return undefined;
  } catch {
    return value;
  }
}

/** Effects never run at once, so a batch has only to keep reads from being tracked. */
export const svelte: Framework = {
  createSignals,
  batch: untrack,
  contentsOfState,
  markOf,
  markKeys: [],
};
