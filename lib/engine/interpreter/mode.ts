import type { Guarded } from '../data/guarded.js';
import type { Node, Words } from '../node.js';
import type { CallLog } from './calls.js';
import type { Focus } from './focus.js';

/** What generated code gives for a value that it does not accept. */
export const FAILED = Symbol.for('holdtrue.failed');

/** Generated code: gives the parsed value, or `FAILED`. */
export type Shortcut = (value: unknown, remainingDepth: number, calls?: CallLog) => unknown;

/** The words of the option `coerce`. */
export const USUAL_WORDS: Words = {};

/** How a run treats what it meets. */
export interface Mode {
  /** Build a new value, with defaults and conversions. */
  parsing?: boolean | undefined;
  /** Read text as the value that is wanted. */
  coerce?: Words | undefined;
  /** An absent required key is counted in `missingKeys`, and is no fault. */
  lenient?: boolean | undefined;
  focus?: Focus | undefined;
  /** Within a transaction: rules that span keys wait for its end. */
  deferring?: boolean | undefined;
  /** The focus is on one operation, not on a transaction. */
  single?: boolean | undefined;
  /** What a writer knows of the objects that it holds already. Parsing does not convert those again. */
  cells?: { get(value: object): Guarded | undefined } | undefined;
  /** The question is only whether a key is missing, so the first such ends the run. */
  probing?: boolean | undefined;
  shortcuts?: ReadonlyMap<Node, Shortcut> | undefined;
  /** A member that `keepsValid` and passes its test needs no visit. A run that watches each visit lacks this. */
  skipsValid?: boolean | undefined;
}

/** A mode with some changes. All that it makes have one shape; a spread would take several times as long. */
export function modeWith(base: Mode, changes: Mode): Mode {
  const mode: Mode = {
    parsing: base.parsing,
    coerce: base.coerce,
    lenient: base.lenient,
    focus: base.focus,
    deferring: base.deferring,
    single: base.single,
    cells: base.cells,
    probing: base.probing,
    // Shortcuts are made for one mode, and do not carry over.
    shortcuts: undefined,
    skipsValid: base.skipsValid,
  };
  return Object.assign(mode, changes);
}
