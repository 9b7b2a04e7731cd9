import type { Issue } from '../../../types/issue.js';
import type { Message } from '../../../types/validator.js';
import type { Emitter } from '../compiler/emitter.js';

/** A bound, such as `.min(1)`. It is only asked about values of the right type. */
export interface Rule<T = never> {
  code: Issue['code'];
  /** How `walk` lists it, such as `minLength`. */
  name: string;
  limit: unknown;
  /** What it adds to the name of the validator: the subject (`with length`), then the rest. */
  subject?: string;
  text: string;
  test: (value: T, remainingDepth: number) => boolean;
  /** The same test as an expression. */
  source?: ((v: string, g: Emitter) => string) | undefined;
  /** The user's own words for its issue. */
  message?: Message<never> | undefined;
  /** It is only asked about values that satisfy the bounds before it. */
  isDependent?: boolean;
  /** It looks inside the members of the value. */
  spans?: boolean;
  /** Its test calls a function of the user's, so a parse must not run it twice. */
  callsUser?: boolean;
  /** It waits while members lack required keys. */
  needsComplete?: boolean;
  /** It bounds the number of members, from this side. */
  count?: 'min' | 'max';
  /** It wants the items of a list to be distinct: by their key, or without one as a whole. */
  distinct?: { keyOf: KeyOf | undefined };
  /** Where `test` reads all of a container: what a writer keeps beside a large one instead. */
  track?: ((value: T) => Tracker) | undefined;
}

/** Gives what tells an item from the others in its list. */
export type KeyOf = (item: unknown) => unknown;

/** Follows the edits to one container, and so gives the verdict of a rule at the cost of the change. */
export interface Tracker {
  /** Called after each edit, and after one is undone. */
  edited(key: unknown, removed: readonly unknown[], added: readonly unknown[]): void;
  /** Something changed inside this member. */
  changedWithin?(member: object): void;
  holds(remainingDepth: number, willRead: WillRead): boolean;
}

/** Called before a tracker reads from a value, with a function that reads the same. It may throw. */
export type WillRead = (value: unknown, read: (value: never) => unknown) => void;
