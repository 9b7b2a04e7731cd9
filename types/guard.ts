import type { Atom } from './infer.js';

/**
 * Data as a reader or a snapshot shows it: `readonly` at every depth.
 *
 * @example
 * function connect(config: Reader<Infer<typeof configSchema>>) {}
 */
export type Reader<T> = T extends Atom
  ? T
  : T extends Date
    ? Readonly<Date>
    : T extends ReadonlyMap<infer K, infer V>
      ? ReadonlyMap<Reader<K>, Reader<V>>
      : T extends ReadonlySet<infer V>
        ? ReadonlySet<Reader<V>>
        : T extends object
          ? { readonly [K in keyof T]: Reader<T[K]> }
          : T;

/**
 * Data as a writer shows it. A key that partial data still lacks reads as `undefined`.
 *
 * @example
 * function rename(state: Writer<Infer<typeof person>>) { state.name = 'Ada'; }
 */
export type Writer<T> = T;

/** One operation of JSON Patch (RFC 6902). */
export type Patch =
  | { op: 'add' | 'test'; path: string; value: unknown }
  | { op: 'replace'; path: string; value: unknown; sameAs?: string }
  | { op: 'remove'; path: string }
  | { op: 'move' | 'copy'; path: string; from: string };

/** What a listener of `watch` gets: the patches that redo the change, and those that undo it. */
export interface Change {
  patches: Patch[];
  inverse: Patch[];
}
