import type { Issue, MessageForm, Path } from '../../../types/issue.js';
import type { Fault } from '../../issues/fault.js';
import type { Settings } from '../../issues/settings.js';
import type { Rule } from '../bounds/rule.js';
import { MANY_MEMBERS, nameWithOnly, upperBounds } from '../bounds/rules.js';
import { trait, type Node, type Words } from '../node.js';
import { Calls, type CallLog } from './calls.js';
import { descend, requireSync } from './halt.js';
import { FAILED, modeWith, type Mode } from './mode.js';

/** Below this depth a shortcut that fails would read the same data too many times. */
const SHORTCUT_DEPTH = 8;

/** What came of a validator that was tried without consequence. */
export interface Outcome {
  output: unknown;
  faults: Fault[];
  missingKeys: number;
  pending: number;
}

type Members = 'valid' | 'incomplete' | 'invalid';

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
    // A test that spans may be the user's own.
    if (!(node.spans && this.defers(value)) && !this.passes(node.test, value, node.spans)) {
      this.reject(
        node.code ?? 'INVALID_TYPE',
        node.name,
        value,
        node.allowed && { allowed: node.allowed },
      );
    }
    return value;
  }

  private passes(test: Rule['test'], value: unknown, callsUser = false, input = value): unknown {
    const { calls, remainingDepth } = this;
    return calls && callsUser
      ? calls.make(test, value, input, remainingDepth)
      : test(value as never, remainingDepth);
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

  /**
   * Reports the first bound that a value breaks, or each. `members` is how those turned out, and `input`
   * is what the value was parsed from.
   */
  bounds(node: Node, value: unknown, members: Members = 'valid', input = value): void {
    if (!node.rules?.length || this.defers(value)) return;
    const touch = this.mode.focus?.get(value);
    let isBroken = false;
    for (const rule of node.rules) {
      if (isBroken && rule.isDependent) continue;
      if (members === 'invalid' ? rule.spans : members === 'incomplete' && rule.needsComplete)
        continue;
      const holds =
        touch?.keeps(rule, node, this) ?? this.passes(rule.test, value, rule.callsUser, input);
      if (holds) continue;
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
    return this.defers(value) || !!this.mode.focus?.get(value)?.waits(rule, subject, this);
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
