import { persist, serialize } from 'holdtrue/persist';

/** A synchronous storage that notes what is written. */
export function memory(entries = {}) {
  const items = new Map(Object.entries(entries));
  const writes = [];
  return {
    items,
    writes,
    getItem: (key) => items.get(key) ?? null,
    setItem(key, text) {
      writes.push(key);
      items.set(key, text);
    },
    removeItem: (key) => void items.delete(key),
  };
}

/** An asynchronous storage whose calls end only when `release` is called. */
export function gated(inner) {
  const waiting = [];
  const later =
    (name) =>
    (...args) =>
      new Promise((resolve) => waiting.push(resolve)).then(() => inner[name](...args));
  return {
    waiting,
    getItem: later('getItem'),
    setItem: later('setItem'),
    removeItem: later('removeItem'),
    /** Ends the calls, newest first, until no more come. */
    async release() {
      do {
        waiting.pop()?.();
        await new Promise(setImmediate);
      } while (waiting.length);
    },
  };
}

export const textOf = (state, version = 0) =>
  `{"format":1,"version":${version},"state":${serialize(state)}}`;

/** Persists a writer under the key `k`, and collects what is reported. */
export function open(state, storage, options) {
  const errors = [];
  const saved = persist(state, { key: 'k', storage, onError: (e) => errors.push(e), ...options });
  return { state, saved, errors, codes: () => errors.map(({ code }) => code) };
}
