import { SvelteMap } from 'svelte/reactivity';
import type { Signals } from '../frameworks/views/framework.js';

/*
 * Svelte exports no bare signal. `createSubscriber` makes an effect at each read, whose cost grows with
 * the reads before it. A SvelteMap has a signal for each key, but one that is made in a running effect
 * is no dependency of that. So one map serves all views, with a token for each key that was read.
 */
const tokenSignals = new SvelteMap<object, true>();

type Tokens = Map<unknown, object>;

const cleanup = new FinalizationRegistry<Tokens>((tokens) => {
  for (const token of tokens.values()) tokenSignals.delete(token);
});

export function createSignals(): Signals {
  // That is so on a server, where nothing renders twice.
  if (SvelteMap === Map) return { track() {}, trigger() {} };

  const tokens: Tokens = new Map();
  const signals: Signals = {
    track(key) {
      if (!tokens.has(key)) {
        const token = {};
        tokens.set(key, token);
        // The native method, since a read must not count as a change of state.
        Map.prototype.set.call(tokenSignals, token, true);
      }
      tokenSignals.has(tokens.get(key)!);
    },
    trigger(key) {
      const token = tokens.get(key);
      if (!token) return;
      // Whoever has read the key runs again, and gets a new token.
      tokens.delete(key);
      tokenSignals.delete(token);
    },
  };
  cleanup.register(signals, tokens);
  return signals;
}
