import type { Issue, MessageForm, Path } from '../../../types/issue.js';
import type { Fault } from '../../issues/fault.js';
import type { Settings } from '../../issues/settings.js';
import type { Rule } from '../bounds/rule.js';
import { MANY_MEMBERS, nameWithOnly, upperBounds } from '../bounds/rules.js';
import type { Guarded } from '../data/guarded.js';
import { trait, type Node, type Words } from '../node.js';
import { Calls, type CallLog } from './calls.js';
import type { Focus } from './focus.js';
import { descend, requireSync } from './halt.js';

/** What generated code gives for a value that it does not accept. */
export const FAILED = Symbol.for('holdtrue.failed');

/** Generated code: gives the parsed value, or `FAILED`. */
export type Shortcut = (value: unknown, remainingDepth: number, calls?: CallLog) => unknown;

/** The words of the option `coerce`. */
export const USUAL_WORDS: Words = {};

/** Below this depth a shortcut that fails would read the same data too many times. */
const SHORTCUT_DEPTH = 8;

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

/** What came of a validator that was tried without consequence. */
export interface Outcome {
  output: unknown;
  faults: Fault[];
  missingKeys: number;
  pending: number;
}

/** One pass of the interpreter over a value: it explains failures, and parses. */
export class Run {
  faults: Fault[] = [];
  /** Absent required keys, in a lenient run. */
  missingKeys = 0;
  /** Results that an asynchronous run still waits for. */
  pending = 0;
  conversions = 0;
  /** A key that is costly to name is given as a function, which only a fault calls. */
  readonly path: (Path[number] | (() => Path[number]))[] = [];

  protected calls: Calls | undefined;

  /** `log` has the calls of earlier attempts at this parse, and gets those of this one. */
  constructor(
    readonly settings: Settings,
    public mode: Mode,
    log?: CallLog,
  ) {
    this.calls = log && new Calls(log);
  }

  /** It has as many faults as are reported. */
  get isFull(): boolean {
    return this.faults.length >= this.settings.limits.issues;
  }

  get remainingDepth(): number {
    return this.settings.limits.depth - this.path.length;
  }

  /** Grows whenever a value turns out invalid, incomplete or not yet known. A rule runs only if it did not. */
  get problemCount(): number {
    return this.faults.length + this.missingKeys + this.pending;
  }

  get here(): Path {
    return this.path.map((key) => (typeof key === 'function' ? key() : key));
  }

  /** Applies a validator to the value at the current path, and gives the parsed value. */
  visit(node: Node, value: unknown): unknown {
    const { parsing, coerce, cells, shortcuts } = this.mode;
    if (shortcuts && this.path.length && this.path.length < SHORTCUT_DEPTH) {
      const output = shortcuts.get(node)?.(value, this.remainingDepth) ?? FAILED;
      if (output !== FAILED && (parsing || output)) return parsing ? output : value;
    }
    if (parsing && cells?.get(value as object)) return value;
    if (parsing && coerce) value = this.coerce(node, value, coerce);
    if (node.run) return node.run(value, this);
    if (!(node.spans && this.defers(value)) && !this.passes(node, value)) {
      this.reject(
        node.code ?? 'INVALID_TYPE',
        node.name,
        value,
        node.allowed && { allowed: node.allowed },
      );
    }
    return value;
  }

  /** A test that spans may be the user's own. */
  private passes({ test, spans }: Node, value: unknown): unknown {
    const { calls, remainingDepth } = this;
    return calls && spans
      ? calls.make(test, value, value, remainingDepth)
      : test(value, remainingDepth);
  }

  private coerce({ fromText, fromNumber }: Node, value: unknown, words: Words): unknown {
    const readsText = fromText && typeof value === 'string';
    const readsNumber = fromNumber && words.loose && typeof value === 'number';
    if (!readsText && !readsNumber) return value;
    this.conversions++;
    return readsText ? fromText(value, words) : fromNumber!(value as number);
  }

  /** Visits in another mode. */
  visitAs(mode: Mode, node: Node, value: unknown): unknown {
    const outer = this.mode;
    this.mode = modeWith(outer, mode);
    const output = this.visit(node, value);
    this.mode = outer;
    return output;
  }

  /** Steps to each key of a container, or with a focus only to those that matter. */
  each<Key>(
    container: unknown,
    keys: () => Iterable<Key>,
    step: (key: Key) => void,
    label?: (key: Key) => Run['path'][number],
  ): void {
    descend(this.remainingDepth);
    const { mode } = this;
    const touched = mode.focus?.get(container)?.keys as Map<Key, boolean> | undefined;
    const whole = mode.focus ? modeWith(mode, { focus: undefined }) : mode;
    for (const key of touched?.keys() ?? keys()) {
      if (this.isFull || (mode.probing && this.missingKeys)) break;
      this.mode = touched?.get(key) === false ? mode : whole;
      this.path.push(label ? label(key) : (key as Path[number]));
      step(key);
      this.path.pop();
    }
    this.mode = mode;
  }

  /** Reports the first bound that a value breaks, or each. `members` is how those turned out. */
  bounds(node: Node, value: unknown, members: 'valid' | 'incomplete' | 'invalid' = 'valid'): void {
    if (!node.rules?.length || this.defers(value)) return;
    const touch = this.mode.focus?.get(value);
    const applies = ({ spans, needsComplete, count }: Rule): boolean => {
      if (!spans) {
        // Only a container that shrank can have become too small.
        return !touch || !!(count === 'min' ? touch.shrunk : touch.changed);
      }
      if (members === 'invalid') return false;
      return !needsComplete || (members === 'valid' && !this.waits(node, [node], value));
    };
    const holds = (rule: Rule): boolean =>
      touch
        ? touch.satisfies(rule, this.remainingDepth)
        : rule.test(value as never, this.remainingDepth);
    let isBroken = false;
    for (const rule of node.rules) {
      if ((isBroken && rule.isDependent) || !applies(rule) || holds(rule)) continue;
      this.rejectBound(node, rule, value);
      if (!this.settings.everyBound) return;
      isBroken = true;
    }
  }

  private rejectBound(node: Node, bound: Rule, value: unknown): void {
    // Where each bound has an issue, each issue names its own.
    const name = this.settings.everyBound
      ? () => nameWithOnly(bound, node.name(), node.rules!)
      : node.name;
    this.reject(bound.code, name, value, { bound, message: bound.message });
  }

  /** Reports a container that has many members and too many, so that these need not be visited. */
  refusesSize(node: Node, value: unknown, count: number): boolean {
    if (count <= MANY_MEMBERS || this.defers(value) || this.mode.focus?.has(value)) return false;
    const bound = upperBounds(node.rules).find(({ limit }) => count > (limit as number));
    if (bound) this.rejectBound(node, bound, value);
    return !!bound;
  }

  /** Records a fault at the current path, and gives the value back. */
  reject(
    code: Issue['code'],
    expected: Fault['expected'],
    value: unknown,
    more?: Partial<Fault>,
  ): unknown {
    this.faults.push(Object.assign({ code, path: this.here, expected, value }, more));
    return value;
  }

  /** Reports that the key at the current path, which `member` describes, has no value. */
  rejectMissing(member: Node, form?: MessageForm): void {
    const { label, message, missing } = trait(member, 'wording') ?? {};
    this.reject('MISSING_REQUIRED', member.name, undefined, {
      form,
      label,
      message: missing ?? message,
    });
  }

  /** Tries a validator and records nothing. */
  trial(node: Node, value: unknown, mode?: Mode): Outcome {
    const { faults, missingKeys, pending } = this;
    // Who tries a validator wants to know of its faults, also of those behind a missing key.
    if (this.mode.probing) mode = { probing: false, ...mode };
    this.faults = [];
    this.missingKeys = this.pending = 0;
    const output = mode ? this.visitAs(mode, node, value) : this.visit(node, value);
    const outcome = {
      output,
      faults: this.faults,
      missingKeys: this.missingKeys,
      pending: this.pending,
    };
    this.faults = faults;
    this.missingKeys = missingKeys;
    this.pending = pending;
    return outcome;
  }

  /** Records what a trial found. The faults are copied, since wrappers reword them. */
  accept(outcome: Outcome): unknown {
    for (const fault of outcome.faults) this.faults.push({ ...fault });
    this.missingKeys += outcome.missingKeys;
    this.pending += outcome.pending;
    return outcome.output;
  }

  /** Whether the rules on a value wait for the end of a transaction, since it can still change. */
  defers(value: unknown): boolean {
    return !!this.mode.deferring && typeof value === 'object' && value !== null;
  }

  /** Whether `rule` must wait: for the end of a transaction, or until `subject` is complete. */
  waits(rule: Node, subject: readonly Node[], value: unknown): boolean {
    if (this.defers(value)) return true;
    return (
      !!this.mode.focus?.get(value)?.unfinished.includes(rule) &&
      subject.some((node) => this.lacksKeys(node, value))
    );
  }

  /** Whether a value lacks required keys, at any depth. */
  lacksKeys(node: Node, value: unknown): boolean {
    return (
      this.trial(node, value, { focus: undefined, lenient: true, probing: true }).missingKeys > 0
    );
  }

  /**
   * Calls a user's function, for a validator that was given `input`. In an asynchronous run its result
   * may be `pending`.
   */
  call(fn: (argument: never) => unknown, argument: unknown, input: unknown): unknown {
    return requireSync(this.invoke(fn, argument, input));
  }

  /** The same, where nothing waits for a promise, or the result is data whatever it looks like. */
  invoke(fn: (argument: never) => unknown, argument: unknown, input: unknown): unknown {
    return this.calls ? this.calls.make(fn, argument, input) : fn(argument as never);
  }

  /** Whether `call` can wait for a promise. */
  get isAsync(): boolean {
    return false;
  }
}
