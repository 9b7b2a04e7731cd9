import type { Reader } from './guard.js';
import type { Atom, Flat } from './infer.js';

/**
 * The id of a record of one model. It is a type error where another model's id goes.
 *
 * @example
 * function greet(id: Id<'user'>) {}
 */
export type Id<Name extends string> = string & { readonly '~model': Name };

/** An id of this model, or a plain string. */
export type IdInput<Name> = string & { readonly '~model'?: Name };

/** What `idOf` takes after the name. */
export interface IdOptions {
  /** With `false` the id need not exist, and no removal follows it. */
  enforce?: boolean | undefined;
  /** The key of the other model that refers back, or `false` if none does. */
  inverse?: string | false | undefined;
}

/** What the repository keeps about each record. */
export interface Stamps {
  readonly createdAt: Date;
  readonly updatedAt: Date;
  readonly createdBy?: string;
  readonly updatedBy?: string;
}

/**
 * A record as the repository gives it: a reader, with its stamps.
 *
 * @example
 * function show(record: Stored<Infer<typeof post>>) {}
 */
export type Stored<T> = T extends unknown ? Reader<Flat<T & Stamps>> : never;

/** Data in which a plain string may stand for each id. */
export type WithPlainIds<T> = T extends { readonly '~model': infer Name }
  ? IdInput<Name>
  : T extends Atom | Date
    ? T
    : T extends Map<infer K, infer V>
      ? Map<WithPlainIds<K>, WithPlainIds<V>>
      : T extends Set<infer V>
        ? Set<WithPlainIds<V>>
        : T extends object
          ? { [K in keyof T]: WithPlainIds<T[K]> }
          : T;

/** The stamps of a record that comes back. After JSON its times are ISO text. */
export type GivenStamps = {
  readonly [Name in keyof Stamps]?: Reader<Stamps[Name]> | string;
};

export type Input<T> = Reader<WithPlainIds<T>>;
