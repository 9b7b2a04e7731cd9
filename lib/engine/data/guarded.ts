import { shared } from '../../issues/shared.js';

/** What the engine may ask about an object that is under a guard. */
export interface Guarded {
  readonly raw: object;
  readonly guard: object | undefined;
  /** Whether it is part of the guarded data. */
  readonly live: boolean;
  /** Whether its member at a key is secret. With no key: whether it is as a whole. */
  keepsSecret(path: [key?: unknown], value: unknown): boolean;
}

/** What is behind each guard that is not a Proxy. */
export const facades = shared('facades', new WeakMap<object, Guarded>());

/** Where the library's copies of objects with secrets came from, so that messages mask them too. */
export const secretSources = shared('secretSources', new WeakMap<object, Guarded>());

/*
 * A Proxy is told apart without a table, which would double the cost of a guard: asked whether it
 * has this key, it says no and leaves its handler in `identified`. Whoever else asks learns nothing.
 */
export const IDENTIFY = Symbol.for('holdtrue.guard.2');
export const identified = shared<{ handler: Guarded | undefined }>('identified', {
  handler: undefined,
});

/** What is behind a guard. */
export function guardedBy(value: unknown): Guarded | undefined {
  if (typeof value !== 'object' || value === null || IDENTIFY in value) return undefined;
  const { handler } = identified;
  identified.handler = undefined;
  return handler?.guard === value ? handler : facades.get(value);
}
