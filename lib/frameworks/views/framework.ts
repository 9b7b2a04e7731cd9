import type { View } from './view.js';

/** A framework's means to tell who has read a key, and to run them again. */
export interface Signals {
  track(key: unknown): void;
  trigger(key: unknown): void;
}

/** What views need of a framework that tracks reads. */
export interface Framework {
  createSignals(): Signals;
  /** Calls `start`, and what that gives when the current component ends. Outside any, it never ends. */
  whileMounted(start: () => () => void): void;
  /** Runs `act` with no read tracked, and no effect run before its end. */
  batch<T>(act: () => T): T;
  /** For a proxy of the framework's own state: the container to copy in its place. */
  contentsOfState(value: object): object | undefined;
  /** What to return for a member of a view that is read through `proxy`, a wrapper around that view. */
  readThrough(proxy: unknown, member: unknown): unknown;
  /** Called once for the view of each Map, Set or Date, before it is first returned. */
  prepare?(view: View): void;
  /** What a view has under a key by which the framework tells its own objects. Nothing for other keys. */
  markOf(view: View, key: string | symbol): unknown;
  /** The keys of the marks that the view of a Map, Set or Date needs. */
  readonly markKeys: readonly string[];
}
