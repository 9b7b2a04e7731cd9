import { onDestroy, untrack } from 'svelte';
import { createSubscriber } from 'svelte/reactivity';
import type { Framework } from '../frameworks/views/framework.js';
import type { View } from '../frameworks/views/view.js';
import { createSignals } from './signals.js';

function whileMounted(start: () => () => void): void {
  let isTracking = false;
  // In a derived value or an effect, it lasts as long as that does.
  createSubscriber(() => {
    isTracking = true;
    return start();
  })();
  if (isTracking) return;
  const stop = start();
  try {
    onDestroy(stop);
  } catch {
    // There is no component, and no other way to ask.
  }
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
  whileMounted,
  batch: untrack,
  contentsOfState,
  readThrough: (_, member) => member,
  markOf,
  markKeys: [],
};
