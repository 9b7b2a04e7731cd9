import type { View } from './view.js';

/** A framework's means to tell who has read a key, and to run them again. */
export interface Signals {
  track(key: unknown): void;
  trigger(key: unknown): void;
}

/** What views need of a framework that tracks reads. */
export interface Framework {
  /**
   * A framework that knows when a signal has readers calls `retain` for that time, and then what it
   * gives. Any other has to retain the views by itself.
   */
  createSignals(retain?: () => () => void): Signals;
  /** Runs `act` with no read tracked, and no effect run before its end. */
  batch<T>(act: () => T): T;
  /** For a proxy of the framework's own state: the container to copy in its place. */
  contentsOfState(value: object): object | undefined;
  /** What a view has under a key by which the framework tells its own objects. Nothing for other keys. */
  markOf(view: View, key: string | symbol): unknown;
  /** The keys of the marks that the view of a Map, Set or Date needs. */
  readonly markKeys: readonly string[];
}
