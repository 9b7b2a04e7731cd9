import type { Path } from '../../types/issue.js';
import { put } from '../engine/data/values.js';
import type { Problem } from './problem.js';

/** Where something was written, and what is known of the text that it was read from. */
export interface Origin {
  file?: string;
  line?: number;
  variable?: string;
  flag?: string;
  /** Names a `{ data }` layer, such as `files[1]`. */
  layer?: string;
  /** The variables that `expand` put into the text. */
  references?: readonly string[];
  /** The text still has the quotes that were meant to enclose it. */
  keptQuotes?: boolean;
  /** The text seems to run on into another assignment, which may be that of a secret. */
  runsOn?: boolean;
}

/** A value as a file or a variable has it: an object of `members`, a list of `items`, or a `value`. */
export interface Entry {
  origin: Origin;
  members?: ReadonlyMap<string, Entry>;
  items?: readonly Entry[];
  value?: unknown;
  /** The text of a variable, which has no type until the schema gives it one. */
  untyped?: boolean;
  /** How a number or a boolean was written: `1.10` is not `1.1` to its author. */
  spelling?: string;
  /** What the value means to a validator that wants that type, such as `true` for YAML's `yes`. */
  alternative?: boolean | bigint;
  /** Why the value could be misread, and how to write it instead. */
  ambiguity?: string;
  /** Why the value could not be expanded. That matters only if no later layer replaces it. */
  problem?: Problem;
  /** A YAML key with nothing after it. */
  blank?: boolean;
  /** A YAML value that is there for aliases to refer to. */
  template?: boolean;
}

/** An integer of a file. One that a number cannot hold stays a bigint. */
export function integerEntry(exact: bigint, spelling: string, origin: Origin): Entry {
  const value = Number.isSafeInteger(Number(exact)) ? Number(exact) : exact;
  return { origin, value, spelling, alternative: exact };
}

/** The members or items of an entry, each with its key. */
export const childrenOf = (entry: Entry): Iterable<[Path[number], Entry]> =>
  entry.members ?? entry.items?.entries() ?? [];

export function toData({ members, items, value }: Entry): unknown {
  if (items) return items.map(toData);
  if (!members) return value;
  const data = {};
  for (const [key, member] of members) put(data, key, toData(member));
  return data;
}

/** Whether an entry, or any within it, holds a single value that is `wanted`. */
export function holds(entry: Entry, wanted: (value: Entry) => boolean): boolean {
  if (!entry.members && !entry.items) return wanted(entry);
  return [...childrenOf(entry)].some(([, child]) => holds(child, wanted));
}

/** The last entry on the way to a path, and how many keys of the path lie beyond it. */
export function nearest(root: Entry, path: Readonly<Path>): [entry: Entry, beyond: number] {
  let entry = root;
  for (const [depth, key] of path.entries()) {
    const child = entry.members?.get(String(key)) ?? entry.items?.[key as number];
    if (!child) return [entry, path.length - depth];
    entry = child;
  }
  return [entry, 0];
}

/** An origin as people read it: `config.yaml:3`, or the name of a variable or a flag. */
export function sourceOf({ file, line, variable, flag, layer }: Origin): string | undefined {
  return file !== undefined && line ? `${file}:${line}` : (file ?? variable ?? flag ?? layer);
}
